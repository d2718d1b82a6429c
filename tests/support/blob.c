#include "tests/support/blob.h"

#include "tests/support/memory.h"

#include <string.h>

void blob_append(test_blob *blob, const void *data, size_t size) {
    blob->data = test_reserve(blob->data, &blob->capacity, blob->size + size + 1, 1);
    if (size)
        memcpy(blob->data + blob->size, data, size);
    blob->size += size;
    blob->data[blob->size] = '\0';
}

void blob_printf(test_blob *blob, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = test_vformat(format, arguments);
    va_end(arguments);
    blob_append(blob, text, strlen(text));
}

static void append_byte(test_blob *blob, uint64_t value, int position) {
    uint8_t byte = (uint8_t)(value >> (8 * position));
    blob_append(blob, &byte, 1);
}

void blob_big_endian(test_blob *blob, uint64_t value, int width) {
    for (int position = width - 1; position >= 0; position--)
        append_byte(blob, value, position);
}

void blob_little_endian(test_blob *blob, uint64_t value, int width) {
    for (int position = 0; position < width; position++)
        append_byte(blob, value, position);
}

const char *blob_text(const test_blob *blob) { return blob->data ? blob->data : ""; }
