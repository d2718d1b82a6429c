#include "tests/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct test_block {
    struct test_block *older;
    max_align_t data[];
};

static struct test_block *newest;

void *test_alloc(size_t size) {
    struct test_block *block = calloc(1, sizeof *block + size);
    if (!block)
        abort();
    block->older = newest;
    newest = block;
    return block->data;
}

void *test_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    size_t grown = 2 * needed + 4;
    void *larger = test_alloc(grown * size);
    if (items)
        memcpy(larger, items, *capacity * size);
    *capacity = grown;
    return larger;
}

char *test_vformat(const char *format, va_list arguments) {
    char *formatted;
    int length = vasprintf(&formatted, format, arguments);
    if (length < 0)
        abort();
    char *text = memcpy(test_alloc((size_t)length + 1), formatted, (size_t)length + 1);
    free(formatted);
    return text;
}

char *test_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = test_vformat(format, arguments);
    va_end(arguments);
    return text;
}

test_mark test_mark_now(void) { return newest; }

void test_release(test_mark mark) {
    while (newest != mark) {
        struct test_block *older = newest->older;
        free(newest);
        newest = older;
    }
}
