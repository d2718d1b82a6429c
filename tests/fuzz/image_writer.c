#include "tests/fuzz/image_writer.h"

#include "tests/support/memory.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

/* The three names below hash to different slots of a table of this size. */
enum { SLOTS = 4, HASH_PRIME = 0x01000193 };
enum { MODULE = 1, PARENT, BASE, EXTENSION, OFFSET, COMPRESSED_SIZE, SIZE };

typedef struct {
    int32_t redirects[SLOTS];
    uint32_t offsets[SLOTS];
    test_blob attributes, strings, resources;
} image;

typedef struct {
    const char *full, *module, *parent, *base, *extension;
} resource_name;

static uint32_t add_string(image *out, const char *text) {
    uint32_t at = out->strings.size;
    blob_append(&out->strings, text, strlen(text) + 1);
    return at;
}

static void add_attribute(image *out, unsigned kind, uint32_t value) {
    blob_big_endian(&out->attributes, kind << 3 | (sizeof value - 1), 1);
    blob_big_endian(&out->attributes, value, sizeof value);
}

static void add_resource(image *out, resource_name name, test_blob bytes, unsigned size_kind) {
    uint32_t hash = HASH_PRIME;
    for (const char *c = name.full; *c; c++)
        hash = hash * HASH_PRIME ^ (uint8_t)*c;
    int32_t slot = (int32_t)(hash & INT32_MAX) % SLOTS;
    if (out->redirects[slot])
        abort();
    out->redirects[slot] = -1 - slot;
    out->offsets[slot] = out->attributes.size;
    add_attribute(out, MODULE, add_string(out, name.module));
    add_attribute(out, PARENT, add_string(out, name.parent));
    add_attribute(out, BASE, add_string(out, name.base));
    add_attribute(out, EXTENSION, add_string(out, name.extension));
    add_attribute(out, OFFSET, out->resources.size);
    add_attribute(out, size_kind, bytes.size);
    blob_big_endian(&out->attributes, 0, 1);
    blob_append(&out->resources, bytes.data, bytes.size);
}

static test_blob compress(image *out, test_blob content, uint64_t claimed_size) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    if (!compressor)
        abort();
    size_t room = libdeflate_zlib_compress_bound(compressor, content.size);
    char *stream = test_alloc(room);
    size_t size = libdeflate_zlib_compress(compressor, content.data, content.size, stream, room);
    libdeflate_free_compressor(compressor);
    test_blob packed = {0};
    blob_little_endian(&packed, 0xcafefafa, 4);
    blob_little_endian(&packed, size, 8);
    blob_little_endian(&packed, claimed_size, 8);
    blob_little_endian(&packed, add_string(out, "zip"), 4);
    blob_little_endian(&packed, 0, 5); /* the decompressor's settings; whether it is the last */
    blob_append(&packed, stream, size);
    return packed;
}

static test_blob finish(const image *parts) {
    test_blob out = {0};
    const uint64_t header[] = {0xcafedada,         1 << 16, 0, SLOTS, SLOTS, parts->attributes.size,
                               parts->strings.size};
    for (size_t i = 0; i < LENGTH_OF(header); i++)
        blob_little_endian(&out, header[i], 4);
    blob_append(&out, parts->redirects, sizeof parts->redirects);
    blob_append(&out, parts->offsets, sizeof parts->offsets);
    blob_append(&out, parts->attributes.data, parts->attributes.size);
    blob_append(&out, parts->strings.data, parts->strings.size);
    blob_append(&out, parts->resources.data, parts->resources.size);
    return out;
}

test_blob image_write(test_blob content, bool compressed, uint64_t claimed_size) {
    image out = {0};
    /* Empty slots and absent attributes point at offset 0. */
    add_string(&out, "");
    blob_big_endian(&out.attributes, 0, 1);
    test_blob modules = {0}, bytes = compressed ? compress(&out, content, claimed_size) : content;
    unsigned size_kind = compressed ? COMPRESSED_SIZE : SIZE;
    blob_little_endian(&modules, 0, 4);
    blob_little_endian(&modules, add_string(&out, "java.base"), 4);
    add_resource(&out, (resource_name){"/packages/java.lang", "packages", "", "java", "lang"},
                 modules, SIZE);
    add_resource(&out,
                 (resource_name){"/java.base/java/lang/Object.class", "java.base", "java/lang",
                                 "Object", "class"},
                 bytes, size_kind);
    add_resource(
        &out,
        (resource_name){"/java.base/module-info.class", "java.base", "", "module-info", "class"},
        bytes, size_kind);
    return finish(&out);
}
