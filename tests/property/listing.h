#ifndef PTDB_TESTS_PROPERTY_LISTING_H
#define PTDB_TESTS_PROPERTY_LISTING_H

#include "tests/property/toy.h"

/* The program as Java-like text, for failure reports. */
const char *toy_listing(const toy_program *program);

#endif
