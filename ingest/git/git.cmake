# libgit2 is loaded at run time (libgit.h), so the build takes only its headers.
pkg_check_modules(LIBGIT2 REQUIRED libgit2)
target_include_directories(libptdb SYSTEM PRIVATE ${LIBGIT2_INCLUDE_DIRS})
target_link_libraries(libptdb PRIVATE ${CMAKE_DL_LIBS})
