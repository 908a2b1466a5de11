# The front door. CMakeLists.txt defines the build, and scripts/ does the rest.

PG_CONFIG ?= pg_config
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
FUZZ_SECONDS ?= 600
export PG_CONFIG BUILD JOBS

# $(call build,targets,more CMake flags). It configures each time, so that a change of
# PG_CONFIG takes effect.
define build
	@cmake -S . -B $(BUILD) -DPG_CONFIG='$(PG_CONFIG)' --log-level=WARNING $(2) $(CMAKE_FLAGS)
	@cmake --build $(BUILD) --parallel $(JOBS) $(if $(1),--target $(1))
endef
MAKEFLAGS += --no-print-directory
PRODUCT := extension command

.PHONY: all install deps demo psql test sanitize fuzz sanitized-build installcheck package bench lint format clean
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

sanitize: sanitized-build ## Run the unit tests and replay the fuzzers under ASan and UBSan.
	@tests/run sanitized

fuzz: sanitized-build ## Run the fuzzers for FUZZ_SECONDS.
	@tests/fuzz/run $(FUZZ_SECONDS)

sanitized-build:
	@scripts/install-packages build test sanitize
	@cmake -S . -B $(BUILD)/sanitized -DPG_CONFIG='$(PG_CONFIG)' --log-level=WARNING \
		-DCMAKE_CXX_COMPILER=clang++ -DWAR_TESTS=ON -DWAR_SANITIZE=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/sanitized --parallel $(JOBS) \
		--target fuzz_sketch fuzz_sketch_file fuzz_hash_key unit_tests

installcheck: ## Run the regression tests on the installed extension, in the server that PGHOST names.
	@tests/regress/check

package: ## Build a Debian package in the build directory.
	@scripts/install-packages build package
	$(call build,$(PRODUCT))
	@cd $(BUILD) && cpack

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
