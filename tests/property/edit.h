#ifndef PTDB_TESTS_PROPERTY_EDIT_H
#define PTDB_TESTS_PROPERTY_EDIT_H

#include "tests/property/author.h"

/* Makes one random edit, and says what kind it was. The hierarchy stays free of cycles. */
const char *toy_edit(const toy_author *author);

#endif
