pkg_check_modules(TEST_LIBRARIES REQUIRED IMPORTED_TARGET criterion jansson)

add_library(fault_shim MODULE faults/shim.c)

file(GLOB_RECURSE TEST_SOURCES CONFIGURE_DEPENDS *.c)
list(FILTER TEST_SOURCES EXCLUDE REGEX "/faults/shim\\.c$|_fuzz\\.c$")
add_executable(ptdb_tests ${TEST_SOURCES})
add_dependencies(ptdb_tests ptdb fault_shim)
target_include_directories(ptdb_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(ptdb_tests PRIVATE
    PTDB_FAULT_SHIM="$<TARGET_FILE:fault_shim>"
    PTDB_BINARY="$<TARGET_FILE:ptdb>" PTDB_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_options(ptdb_tests PRIVATE -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla)
# Criterion's assertions take longer to optimize than to run.
list(FILTER TEST_SOURCES INCLUDE REGEX "_test\\.c$")
set_source_files_properties(${TEST_SOURCES} PROPERTIES COMPILE_OPTIONS -O0)
target_compile_options(ptdb_tests PRIVATE -Og)
target_link_libraries(ptdb_tests PRIVATE libptdb PkgConfig::LIBRARIES PkgConfig::TEST_LIBRARIES)

# Only serves clang-tidy. install/check.sh builds the example against the installed package.
add_executable(example_client EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/example/client.c)
target_link_libraries(example_client PRIVATE libptdb)
