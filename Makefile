# The front door. CMakeLists.txt defines the build, and scripts/ does the rest.

PG_CONFIG ?= pg_config
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
export PG_CONFIG BUILD JOBS

# $(call build,targets,more CMake flags). The server's version is looked up each time, so that a
# build never goes on with the headers of another.
define build
	@cmake -S . -B $(BUILD) -DPG_CONFIG='$(PG_CONFIG)' --log-level=WARNING $(2) $(CMAKE_FLAGS)
	@cmake --build $(BUILD) --parallel $(JOBS) $(if $(1),--target $(1))
endef
MAKEFLAGS += --no-print-directory
PRODUCT := extension command

.PHONY: all install deps demo psql test bench lint format clean
.NOTPARALLEL:

all: ## Build the extension and the command.
	$(call build,$(PRODUCT))

install: all ## Install for the server of PG_CONFIG, under DESTDIR if that is set.
	@DESTDIR='$(DESTDIR)' cmake --install $(BUILD)

deps: ## Install the Debian packages that the build needs.
	@scripts/install-packages build

demo: deps all ## Show the extension at work on a throwaway server.
	@scripts/demo

psql: deps all ## Open psql on a throwaway server.
	@scripts/scratch-psql

test: ## Run every test on throwaway servers.
	@scripts/install-packages build test
	$(call build,$(PRODUCT) unit_tests kernel_benchmarks,-DWAR_TESTS=ON)
	@tests/run

bench: ## Time each case beside its baseline. BENCH names suites, or adds --publish.
	@scripts/install-packages build test bench
	$(call build,$(PRODUCT) kernel_benchmarks,-DWAR_TESTS=ON)
	@tests/bench/run $(BENCH)

lint: ## Run the formatters' checks and the linters.
	@scripts/install-packages build test lint
	@cmake -S . -B $(BUILD) -DPG_CONFIG='$(PG_CONFIG)' --log-level=WARNING -DWAR_TESTS=ON $(CMAKE_FLAGS)
	@scripts/lint

format: ## Format the C++ sources.
	@scripts/lint --fix-format

clean: ## Remove the build.
	rm -rf $(BUILD)
