/* Scratch directories and files. Every function here fails the test when the system refuses. */
#ifndef PTDB_TESTS_SUPPORT_SCRATCH_H
#define PTDB_TESTS_SUPPORT_SCRATCH_H

#include "tests/support/blob.h"

#include <stdbool.h>

/* A new, empty directory under $TMPDIR or /tmp. It goes when the test ends, unless
 * PTDB_KEEP_SCRATCH is set. */
const char *scratch_directory(void);
/* The same, in /dev/shm where that exists: for small stores whose cost is all in fsync. */
const char *scratch_directory_in_memory(void);

const char *scratch_path(const char *directory, const char *name);
/* These three create missing parents, and return the path of `name` inside `directory`. */
const char *scratch_subdirectory(const char *directory, const char *name);
const char *scratch_write(const char *directory, const char *name, const char *text);
const char *scratch_write_blob(const char *directory, const char *name, test_blob content);

test_blob scratch_read(const char *path);
bool scratch_exists(const char *path);
/* Removes a file or a whole tree, if it is there. */
void scratch_remove(const char *path);

#endif
