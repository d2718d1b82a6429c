/* A store's relations as sorted, tab-separated rows, read through the public interface. Each
 * function opens a handle of its own, and fails the test on an error or a repeated row. */
#ifndef PTDB_TESTS_SUPPORT_ROWS_H
#define PTDB_TESTS_SUPPORT_ROWS_H

#include "ptdb.h"
#include "tests/support/lines.h"

const char *rows_relation_name(ptdb_relation relation);

test_lines rows_export(const char *store, const char *version, ptdb_relation relation,
                       ptdb_export_options options);
/* All four exports in one list. Each row starts with its relation's name. */
test_lines rows_export_every(const char *store, const char *version, ptdb_export_options options);

/* Rows as in rows_export_every(), each after "+\t" or "-\t". */
test_lines rows_diff(const char *store, const char *from, const char *to, bool all);
/* What rows_diff() should give for two results of rows_export_every(). */
test_lines rows_difference(test_lines from, test_lines to);

#endif
