/* Lists of strings, used as sets once sorted. */
#ifndef PTDB_TESTS_SUPPORT_LINES_H
#define PTDB_TESTS_SUPPORT_LINES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char **items;
    size_t count, capacity;
} test_lines;

/* Keeps the pointer, not a copy. */
void lines_add(test_lines *lines, const char *line);
/* Splits at any of `separators`, and drops empty pieces. */
test_lines lines_split(const char *text, const char *separators);
const char *lines_join(test_lines lines, const char *separator);
bool lines_contain(test_lines lines, const char *line);
/* Sorts bytewise and drops duplicates. Returns how many it dropped. */
size_t lines_sort(test_lines *lines);

/* The rest take sorted lists. */
test_lines lines_without(test_lines lines, test_lines unwanted);
/* "" when the lists are equal; else the first rows that are "missing" from or "extra" in `actual`.
 */
const char *lines_mismatch(test_lines expected, test_lines actual);

#endif
