/* A growing run of bytes. A NUL always follows it, so a blob of text is also a C string. */
#ifndef PTDB_TESTS_SUPPORT_BLOB_H
#define PTDB_TESTS_SUPPORT_BLOB_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *data;
    size_t size, capacity;
} test_blob;

void blob_append(test_blob *blob, const void *data, size_t size);
void blob_printf(test_blob *blob, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Both append the low `width` bytes of `value`. */
void blob_big_endian(test_blob *blob, uint64_t value, int width);
void blob_little_endian(test_blob *blob, uint64_t value, int width);
/* "" for an empty blob. */
const char *blob_text(const test_blob *blob);

#endif
