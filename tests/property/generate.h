#ifndef PTDB_TESTS_PROPERTY_GENERATE_H
#define PTDB_TESTS_PROPERTY_GENERATE_H

#include "tests/property/author.h"

/* Replaces the author's program with a random one. */
void toy_generate(const toy_author *author);

#endif
