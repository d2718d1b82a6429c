#ifndef PTDB_TESTS_PROPERTY_COMPILE_H
#define PTDB_TESTS_PROPERTY_COMPILE_H

#include "tests/property/toy.h"
#include "tests/support/blob.h"

/* Such as p/A.class. */
const char *toy_class_file_name(toy_name name);
test_blob toy_compile(const toy_class *class);
/* A jar of every class of one origin. */
test_blob toy_compile_jar(const toy_program *program, toy_origin origin);

#endif
