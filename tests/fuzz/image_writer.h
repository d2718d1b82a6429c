#ifndef PTDB_TESTS_FUZZ_IMAGE_WRITER_H
#define PTDB_TESTS_FUZZ_IMAGE_WRITER_H

#include "tests/support/blob.h"

#include <stdbool.h>

/* A JDK image whose java/lang/Object and module descriptor both have `content`. With `compressed`,
 * they claim to inflate to `claimed_size`. */
test_blob image_write(test_blob content, bool compressed, uint64_t claimed_size);

#endif
