/* Writes small zip archives. Start from a zeroed writer. */
#ifndef PTDB_TESTS_SUPPORT_ZIP_WRITER_H
#define PTDB_TESTS_SUPPORT_ZIP_WRITER_H

#include "tests/support/blob.h"

#include <stdbool.h>

typedef struct {
    bool deflate; /* for the entries added from now on */
    bool zip64;   /* puts the directory's place in a zip64 record */
    test_blob entries, directory;
    unsigned count;
} zip_writer;

void zip_writer_add(zip_writer *zip, const char *name, test_blob content);
test_blob zip_writer_finish(const zip_writer *zip);

#endif
