pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

file(GLOB COMMAND_SOURCES CONFIGURE_DEPENDS *.c)
add_executable(ptdb ${COMMAND_SOURCES})
set_target_properties(ptdb PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_options(ptdb PRIVATE ${PTDB_STRICT_WARNINGS})
target_link_libraries(ptdb PRIVATE libptdb PkgConfig::JANSSON)
