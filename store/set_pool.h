/* The inside of a set pool, shared by set_pool.c (identity, storage) and sets.c (algebra). */
#ifndef PTDB_STORE_SET_POOL_H
#define PTDB_STORE_SET_POOL_H

#include "store/sets.h"

/* A set is a sorted array or a bitmap, whichever is smaller, so equal sets have equal bytes.
 * The store holds the bytes from `members` on. */
typedef struct {
    uint32_t hash;
    unsigned saved : 31, marked : 1;
    uint32_t members;
    uint32_t chunks; /* 0 for an array */
    uint64_t data[]; /* the array; or the bitmap's words, then its keys */
} set_body;

enum { CHUNK_BYTES = CHUNK_WORDS * sizeof(uint64_t) + sizeof(uint32_t) };

static inline bool bitmap_is_smaller(uint32_t members, uint32_t chunks) {
    return (size_t)chunks * CHUNK_BYTES < (size_t)members * sizeof(object_id);
}

typedef struct {
    set_id a, b, result;
    uint32_t op;
} memo_entry;

typedef struct {
    u32_vec keys;
    u64_vec words;
} bitmap_room;

struct set_pool {
    job *job;
    const set_kernels *kernels;
    blob_table stored;
    paged loaded; /* blob_id -> set_id */

    VEC(set_body *) bodies; /* by set_id */
    u32_vec free_ids;
    uint64_t *index; /* (hash, set_id), open addressing */
    size_t count, index_capacity, bytes;

    memo_entry *memo; /* direct-mapped: a collision forgets */
    size_t memo_capacity;

    u64_vec draft; /* the set_body being built */
    u32_vec array;
    bitmap_room rooms[3];
};

/* Room for a set of this shape, to be filled and then interned. */
set_body *pool_draft(set_pool *pool, uint32_t members, uint32_t chunks);
set_id pool_intern_draft(set_pool *pool);

#endif
