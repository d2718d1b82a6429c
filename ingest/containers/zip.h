/* Zip archives, read in place from a mapped file (PKWARE's APPNOTE). Zip64 and bytes before the
 * archive are handled. */
#ifndef PTDB_INGEST_CONTAINERS_ZIP_H
#define PTDB_INGEST_CONTAINERS_ZIP_H

#include "ingest/containers/deflate.h"

typedef struct {
    str name;
    uint16_t flags, method;
    uint32_t crc;
    uint64_t size, packed_size, offset;
} zip_entry;

typedef struct {
    const char *path;
    str bytes;     /* from the archive's first byte */
    str directory; /* the central directory */
    VEC(zip_entry) entries;
} zip_archive;

/* The archive lasts as long as the job. */
zip_archive *zip_open(job *j, const char *path);
/* The same for one in memory; `path` is for messages. */
zip_archive *zip_of_bytes(job *j, const char *path, str bytes);
/* Whether the bytes start or end as an archive does, damaged or not. */
bool zip_resembles(str bytes);
/* Fills `out` with the entry's `size` bytes, and checks their CRC. Returns the deflate stream that
 * they came from; `at` is NULL when they were stored plain. Safe on any thread. */
str zip_read(codec *c, const zip_archive *zip, const zip_entry *entry, char *out);
bool zip_is_stored(const zip_entry *entry);
/* The bytes of such an entry where they lie, once their CRC is checked. */
str zip_stored_bytes(job *j, const zip_archive *zip, const zip_entry *entry);

/* For the little-endian headers of containers. `size` is at most 8. */
static inline uint64_t little_endian(const char *at, size_t size) {
    uint64_t number = 0;
    memcpy(&number, at, size);
    return number;
}

#endif
