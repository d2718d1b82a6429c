#include "tests/support/lines.h"

#include "tests/support/blob.h"
#include "tests/support/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MISMATCHES_SHOWN = 25 };

void lines_add(test_lines *lines, const char *line) {
    lines->items = test_reserve(lines->items, &lines->capacity, lines->count + 1, sizeof line);
    lines->items[lines->count++] = line;
}

test_lines lines_split(const char *text, const char *separators) {
    test_lines lines = {0};
    char *rest = test_format("%s", text);
    for (char *piece; (piece = strsep(&rest, separators));)
        if (*piece)
            lines_add(&lines, piece);
    return lines;
}

const char *lines_join(test_lines lines, const char *separator) {
    test_blob joined = {0};
    for (size_t i = 0; i < lines.count; i++)
        blob_printf(&joined, "%s%s", i ? separator : "", lines.items[i]);
    return blob_text(&joined);
}

bool lines_contain(test_lines lines, const char *line) {
    for (size_t i = 0; i < lines.count; i++)
        if (strcmp(lines.items[i], line) == 0)
            return true;
    return false;
}

static int compare_lines(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

size_t lines_sort(test_lines *lines) {
    if (!lines->count)
        return 0;
    qsort(lines->items, lines->count, sizeof *lines->items, compare_lines);
    size_t kept = 1;
    for (size_t i = 1; i < lines->count; i++)
        if (strcmp(lines->items[i], lines->items[kept - 1]) != 0)
            lines->items[kept++] = lines->items[i];
    size_t dropped = lines->count - kept;
    lines->count = kept;
    return dropped;
}

test_lines lines_without(test_lines lines, test_lines unwanted) {
    test_lines kept = {0};
    size_t next = 0;
    for (size_t i = 0; i < lines.count; i++) {
        int order = -1;
        while (next < unwanted.count && (order = strcmp(unwanted.items[next], lines.items[i])) < 0)
            next++;
        if (order != 0)
            lines_add(&kept, lines.items[i]);
    }
    return kept;
}

static void show_first(test_blob *out, const char *label, test_lines lines) {
    for (size_t i = 0; i < lines.count && i < MISMATCHES_SHOWN; i++)
        blob_printf(out, "%s %s\n", label, lines.items[i]);
    if (lines.count > MISMATCHES_SHOWN)
        blob_printf(out, "%s ... and %zu more\n", label, lines.count - MISMATCHES_SHOWN);
}

const char *lines_mismatch(test_lines expected, test_lines actual) {
    test_blob out = {0};
    show_first(&out, "missing", lines_without(expected, actual));
    show_first(&out, "extra  ", lines_without(actual, expected));
    return blob_text(&out);
}
