/* The write-back cache of graph rows through which a version is built.
 *
 * Rows load on first use. Whoever changes a row sets its `dirty`. Pointers to rows stay valid
 * until cache_evict, which the solver calls only between steps. */
#ifndef PTDB_STORE_CACHE_H
#define PTDB_STORE_CACHE_H

#include "store/rows.h"

typedef struct {
    table table;
    uint32_t id;
    str row;
} staged_row;

typedef struct {
    job *job;
    view *view;
    paged frames, objects; /* id -> pointer to the cached row */
    u32_vec cached_frames, cached_objects;
    VEC(staged_row) staged;
    /* A solve from nothing ignores every row that it has not itself put into the cache. */
    bool from_nothing;
    paged claimed; /* id -> a bit for frames and a bit for objects */
    size_t transaction_limit;
    uint64_t rows_loaded, bytes_loaded;
} row_cache;

/* `transaction_limit` bounds the bytes that are written between two commits. */
row_cache *cache_open(view *v, size_t transaction_limit);
/* Forgets all rows, cached and stored, so that a solve can start from nothing. */
void cache_start_from_nothing(row_cache *cache);

frame_row *cache_load_frame(row_cache *cache, frame_id id) __attribute__((returns_nonnull));
object_row *cache_load_object(row_cache *cache, object_id id) __attribute__((returns_nonnull));

static inline frame_row *cache_frame(row_cache *cache, frame_id id) {
    frame_row *frame = PAGED(cache->job, &cache->frames, frame_row *, id);
    return frame ? frame : cache_load_frame(cache, id);
}

static inline object_row *cache_object(row_cache *cache, object_id id) {
    object_row *object = PAGED(cache->job, &cache->objects, object_row *, id);
    return object ? object : cache_load_object(cache, id);
}

/* Queues a row of another versioned table, to be written in key order. The last one wins. */
void cache_stage(row_cache *cache, table t, uint32_t id, str row);
void cache_mark_sets(row_cache *cache);
/* Writes the dirty rows to the unpublished version, and empties the cache. */
void cache_evict(row_cache *cache);
/* Writes the dirty rows, and deletes those that a solve from nothing did not reach. */
void cache_finish(row_cache *cache);

#endif
