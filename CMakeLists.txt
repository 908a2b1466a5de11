cmake_minimum_required(VERSION 3.18)
project(pg_war VERSION 1.0.0 LANGUAGES CXX)

option(WAR_TESTS "Build the tests and benchmarks" OFF)
option(WAR_SANITIZE "Build with ASan and UBSan, and build the fuzzers; needs Clang" OFF)
option(WAR_WERROR "Treat warnings as errors" OFF)
set(PG_CONFIG pg_config CACHE STRING "The pg_config of the server to build for")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -fno-semantic-interposition
  $<$<BOOL:${WAR_WERROR}>:-Werror>)

if(WAR_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
find_package(hwy REQUIRED)
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

# The library. PostgreSQL's headers are not on its include path, so they cannot creep in.
file(GLOB library_sources CONFIGURE_DEPENDS
  src/support/*.cpp src/math/*.cpp src/recovery/*.cpp src/digest/*.cpp src/sketch/*.cpp)
add_library(war STATIC ${library_sources})
set_target_properties(war PROPERTIES CXX_VISIBILITY_PRESET hidden)
target_include_directories(war PUBLIC src)
target_include_directories(war SYSTEM PUBLIC ${FLINT_INCLUDE_DIR})
target_link_libraries(war PUBLIC OpenSSL::Crypto hwy::hwy ${FLINT_LIBRARY} ${GMP_LIBRARY})
# Every instruction set that the compiler knows, the portable one included; never -march=native.
target_compile_definitions(war PRIVATE HWY_COMPILE_ALL_ATTAINABLE HWY_WANT_AVX3_DL)

# The extension.
foreach(directory includedir-server pkglibdir sharedir bindir version)
  execute_process(COMMAND ${PG_CONFIG} --${directory} RESULT_VARIABLE failed
    OUTPUT_VARIABLE pg_${directory} OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(failed)
    message(FATAL_ERROR "Could not run ${PG_CONFIG}. Set PG_CONFIG to your server's pg_config.")
  endif()
endforeach()
string(REGEX MATCH "[0-9]+" pg_major "${pg_version}")

file(GLOB_RECURSE extension_sources CONFIGURE_DEPENDS extension/*.cpp)
set(exports ${PROJECT_SOURCE_DIR}/extension/exports.map)
add_library(extension MODULE ${extension_sources})
set_target_properties(extension PROPERTIES PREFIX "" OUTPUT_NAME pg_war LINK_DEPENDS ${exports})
target_include_directories(extension PRIVATE extension)
target_include_directories(extension SYSTEM PRIVATE ${pg_includedir-server})
# The server's headers are written for these two flags.
target_compile_options(extension PRIVATE -fno-strict-aliasing -fwrapv)
target_link_libraries(extension PRIVATE war)
target_link_options(extension PRIVATE LINKER:--version-script=${exports})

# The command. The part that reads files is a library, for its fuzzer.
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(pqxx REQUIRED IMPORTED_TARGET libpqxx libpq)
add_library(war_cli STATIC src/cli/sketch_file.cpp src/cli/table.cpp src/cli/quoting.cpp)
target_link_libraries(war_cli PUBLIC war)
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/(sketch_file|table|quoting)\\.cpp$")
add_executable(command ${cli_sources})
set_target_properties(command PROPERTIES OUTPUT_NAME pg_war)
target_compile_definitions(command PRIVATE WAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(command PRIVATE war_cli CLI11::CLI11 PkgConfig::pqxx Threads::Threads)

include(sql/assemble.cmake)
assemble_sql(1.0 ${PROJECT_BINARY_DIR}/pg_war--1.0.sql)

install(TARGETS extension DESTINATION ${pg_pkglibdir})
install(TARGETS command DESTINATION ${pg_bindir})
# Debian keeps the server's programs off the PATH.
if(pg_bindir MATCHES "^/usr/lib/postgresql/")
  file(CREATE_LINK ${pg_bindir}/pg_war ${PROJECT_BINARY_DIR}/command_link SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/command_link DESTINATION bin RENAME pg_war)
  install(FILES LICENSE DESTINATION share/doc/postgresql-${pg_major}-pg-war RENAME copyright)
endif()
install(FILES extension/pg_war.control ${PROJECT_BINARY_DIR}/pg_war--1.0.sql
  DESTINATION ${pg_sharedir}/extension)

# The Debian package. dpkg-shlibdeps works out which libraries it needs.
set(CPACK_GENERATOR DEB)
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_NAME postgresql-${pg_major}-pg-war)
set(CPACK_PACKAGE_CONTACT "The pg_war contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "verified sketches and table comparison for PostgreSQL")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Recovers exactly the keys that do not net to zero, the rows that differ
between two databases, or a low-rank matrix, from a small mergeable sketch.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_DEPENDS postgresql-${pg_major})
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)

if(WAR_TESTS)
  find_package(GTest REQUIRED)
  file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS tests/unit/*.cpp)
  add_executable(unit_tests ${unit_sources})
  target_include_directories(unit_tests PRIVATE tests/unit)
  target_link_libraries(unit_tests PRIVATE war GTest::gtest_main)

  # Coverage guides the fuzzers. The arithmetic has no branches worth finding, and is slow with it.
  if(WAR_SANITIZE)
    file(GLOB guided src/support/bytes.cpp src/support/envelope.cpp src/support/record_literal.cpp
      src/recovery/*decoder.cpp src/recovery/wide_syndrome.cpp src/recovery/locator_roots.cpp
      src/recovery/fold.cpp src/digest/*digest.cpp src/digest/sampled_key.cpp src/sketch/*.cpp
      src/cli/sketch_file.cpp)
    set_source_files_properties(${guided} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
  endif()
  foreach(fuzzer sketch sketch_file hash_key)
    add_executable(fuzz_${fuzzer} EXCLUDE_FROM_ALL tests/fuzz/${fuzzer}.cpp)
    target_link_libraries(fuzz_${fuzzer} PRIVATE war_cli)
    target_link_options(fuzz_${fuzzer} PRIVATE -fsanitize=fuzzer)
  endforeach()

  find_package(benchmark REQUIRED)
  add_executable(kernel_benchmarks tests/bench/kernels.cpp)
  target_include_directories(kernel_benchmarks PRIVATE tests/unit)
  target_link_libraries(kernel_benchmarks PRIVATE war benchmark::benchmark_main)
endif()
