#ifndef PTDB_INGEST_CONTAINERS_DEFLATE_H
#define PTDB_INGEST_CONTAINERS_DEFLATE_H

#include "common/text.h"
#include "ingest/containers/input_limits.h"

/* libdeflate's state, made on first use and freed with the job. Start from {job}. */
typedef struct {
    job *job;
    struct libdeflate_decompressor *inflater;
    struct libdeflate_compressor *deflater;
} codec;

/* False unless the stream is valid and fills `out` exactly. */
bool inflate_raw(codec *c, str packed, char *out, size_t size);
bool inflate_zlib(codec *c, str packed, char *out, size_t size);
size_t deflate_bound(size_t size);
/* `out` has room for deflate_bound(). Returns the size. */
size_t deflate_raw(codec *c, str plain, char *out);
uint32_t crc32_of(str bytes);

#endif
