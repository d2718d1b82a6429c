#include "ingest/containers/deflate.h"

#include <libdeflate.h>

static void free_inflater(void *inflater) { libdeflate_free_decompressor(inflater); }
static void free_deflater(void *deflater) { libdeflate_free_compressor(deflater); }

static void *owned(codec *c, void *state, void (*cleanup)(void *)) {
    if (!state)
        fail(c->job, PTDB_FAILED, "out of memory while reading classes");
    job_defer(c->job, cleanup, state);
    return state;
}

static struct libdeflate_decompressor *inflater_of(codec *c) {
    if (!c->inflater)
        c->inflater = owned(c, libdeflate_alloc_decompressor(), free_inflater);
    return c->inflater;
}

bool inflate_raw(codec *c, str packed, char *out, size_t size) {
    return libdeflate_deflate_decompress(inflater_of(c), packed.at, packed.size, out, size, NULL) ==
           LIBDEFLATE_SUCCESS;
}

bool inflate_zlib(codec *c, str packed, char *out, size_t size) {
    return libdeflate_zlib_decompress(inflater_of(c), packed.at, packed.size, out, size, NULL) ==
           LIBDEFLATE_SUCCESS;
}

size_t deflate_bound(size_t size) { return libdeflate_deflate_compress_bound(NULL, size); }

size_t deflate_raw(codec *c, str plain, char *out) {
    enum { FASTEST = 1 };
    if (!c->deflater)
        c->deflater = owned(c, libdeflate_alloc_compressor(FASTEST), free_deflater);
    return libdeflate_deflate_compress(c->deflater, plain.at, plain.size, out,
                                       deflate_bound(plain.size));
}

uint32_t crc32_of(str bytes) { return libdeflate_crc32(0, bytes.at, bytes.size); }
