#include "tests/support/zip_writer.h"

#include "tests/support/memory.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

enum { ZIP_VERSION = 20, STORED = 0, DEFLATED = 8, FIRST_OF_JANUARY_1980 = 0x21 };

static test_blob deflated(test_blob content) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(6);
    if (!compressor)
        abort();
    test_blob packed = {.capacity = libdeflate_deflate_compress_bound(compressor, content.size)};
    packed.data = test_alloc(packed.capacity);
    packed.size = libdeflate_deflate_compress(compressor, blob_text(&content), content.size,
                                              packed.data, packed.capacity);
    libdeflate_free_compressor(compressor);
    return packed;
}

/* The fields that an entry's local header and its directory record have in common. */
static test_blob description(const char *name, int method, test_blob content, size_t packed_size) {
    test_blob out = {0};
    blob_little_endian(&out, ZIP_VERSION, 2);
    blob_little_endian(&out, 0, 2); /* flags */
    blob_little_endian(&out, method, 2);
    blob_little_endian(&out, 0, 2); /* time */
    blob_little_endian(&out, FIRST_OF_JANUARY_1980, 2);
    blob_little_endian(&out, libdeflate_crc32(0, content.data, content.size), 4);
    blob_little_endian(&out, packed_size, 4);
    blob_little_endian(&out, content.size, 4);
    blob_little_endian(&out, strlen(name), 2);
    blob_little_endian(&out, 0, 2); /* extra field's length */
    return out;
}

void zip_writer_add(zip_writer *zip, const char *name, test_blob content) {
    test_blob packed = zip->deflate ? deflated(content) : content;
    test_blob common = description(name, zip->deflate ? DEFLATED : STORED, content, packed.size);

    blob_append(&zip->directory, "PK\1\2", 4);
    blob_little_endian(&zip->directory, ZIP_VERSION, 2);
    blob_append(&zip->directory, common.data, common.size);
    blob_little_endian(&zip->directory, 0, 4); /* comment's length, disk */
    blob_little_endian(&zip->directory, 0, 6); /* attributes */
    blob_little_endian(&zip->directory, zip->entries.size, 4);
    blob_append(&zip->directory, name, strlen(name));

    blob_append(&zip->entries, "PK\3\4", 4);
    blob_append(&zip->entries, common.data, common.size);
    blob_append(&zip->entries, name, strlen(name));
    blob_append(&zip->entries, packed.data, packed.size);
    zip->count++;
}

static void append_zip64_end(const zip_writer *zip, test_blob *out) {
    enum { REST_OF_RECORD = 44 };
    size_t start = out->size;
    blob_append(out, "PK\6\6", 4);
    blob_little_endian(out, REST_OF_RECORD, 8);
    blob_little_endian(out, 0, 4); /* versions */
    blob_little_endian(out, 0, 8); /* disks */
    const uint64_t numbers[] = {zip->count, zip->count, zip->directory.size, zip->entries.size};
    for (size_t i = 0; i < LENGTH_OF(numbers); i++)
        blob_little_endian(out, numbers[i], 8);
    blob_append(out, "PK\6\7", 4);
    blob_little_endian(out, 0, 4); /* disk */
    blob_little_endian(out, start, 8);
    blob_little_endian(out, 1, 4); /* disks */
}

test_blob zip_writer_finish(const zip_writer *zip) {
    test_blob out = {0};
    blob_append(&out, zip->entries.data, zip->entries.size);
    blob_append(&out, zip->directory.data, zip->directory.size);
    if (zip->zip64)
        append_zip64_end(zip, &out);
    blob_append(&out, "PK\5\6", 4);
    blob_little_endian(&out, 0, 4);          /* disks */
    blob_little_endian(&out, zip->count, 2); /* on this disk */
    blob_little_endian(&out, zip->count, 2);
    blob_little_endian(&out, zip->directory.size, 4);
    blob_little_endian(&out, zip->zip64 ? UINT32_MAX : zip->entries.size, 4);
    blob_little_endian(&out, 0, 2); /* comment's length */
    return out;
}
