/* Memory that lives until the test ends. Criterion gives each test a process of its own, so one
 * pool per process is enough. Everything that the support functions return comes from it. */
#ifndef PTDB_TESTS_SUPPORT_MEMORY_H
#define PTDB_TESTS_SUPPORT_MEMORY_H

#include <stdarg.h>
#include <stddef.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed. */
void *test_alloc(size_t size);
/* Returns `items`, or a larger copy, with room for `needed` items of `size` bytes. */
void *test_reserve(void *items, size_t *capacity, size_t needed, size_t size);
char *test_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *test_vformat(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* For long loops: test_release() frees everything allocated since the mark. */
typedef struct test_block *test_mark;
test_mark test_mark_now(void);
void test_release(test_mark mark);

#endif
