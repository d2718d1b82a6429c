#include "store/cache.h"

enum { FRAME_CLAIMED = 1, OBJECT_CLAIMED = 2 };

row_cache *cache_open(view *v, size_t transaction_limit) {
    row_cache *cache = NEW(v->store->job, row_cache);
    *cache = (row_cache){.job = v->store->job, .view = v, .transaction_limit = transaction_limit};
    return cache;
}

static void drop_rows(row_cache *cache) {
    job *j = cache->job;
    vec_each (id, &cache->cached_frames) {
        frame_row *frame = cache_frame(cache, *id);
        frame_free(j, frame);
        mem_free(j, frame, sizeof *frame);
    }
    vec_each (id, &cache->cached_objects) {
        object_row *object = cache_object(cache, *id);
        object_free(j, object);
        mem_free(j, object, sizeof *object);
    }
    paged_free(j, &cache->frames, sizeof(frame_row *));
    paged_free(j, &cache->objects, sizeof(object_row *));
    vec_free(j, &cache->cached_frames);
    vec_free(j, &cache->cached_objects);
}

void cache_start_from_nothing(row_cache *cache) {
    drop_rows(cache);
    cache->from_nothing = true;
}

/* Whether the stored row, if there is one, is part of the version being built. */
static bool claim(row_cache *cache, uint32_t id, uint8_t bit) {
    if (!cache->from_nothing)
        return true;
    uint8_t *claimed = &PAGED(cache->job, &cache->claimed, uint8_t, id);
    bool before = *claimed & bit;
    *claimed |= bit;
    return before;
}

frame_row *cache_load_frame(row_cache *cache, frame_id id) {
    frame_row *frame = mem_alloc(cache->job, sizeof *frame);
    size_t before = mem_in_use(cache->job);
    if (claim(cache, id, FRAME_CLAIMED))
        cache->rows_loaded += frame_read(cache->view, id, frame);
    else
        *frame = (frame_row){
            .id = id, .key = frame_key_of(&cache->view->store->symbols, id), .dirty = true};
    cache->bytes_loaded += mem_in_use(cache->job) - before;
    vec_push(cache->job, &cache->cached_frames, id);
    return PAGED(cache->job, &cache->frames, frame_row *, id) = frame;
}

object_row *cache_load_object(row_cache *cache, object_id id) {
    object_row *object = mem_alloc(cache->job, sizeof *object);
    size_t before = mem_in_use(cache->job);
    if (claim(cache, id, OBJECT_CLAIMED))
        cache->rows_loaded += object_read(cache->view, id, object);
    else
        *object = (object_row){.id = id, .dirty = true};
    cache->bytes_loaded += mem_in_use(cache->job) - before;
    vec_push(cache->job, &cache->cached_objects, id);
    return PAGED(cache->job, &cache->objects, object_row *, id) = object;
}

void cache_stage(row_cache *cache, table t, uint32_t id, str row) {
    str copy = {mem_copy(cache->job, row.at, row.size), row.size};
    vec_push(cache->job, &cache->staged, (staged_row){t, id, copy});
}

void cache_mark_sets(row_cache *cache) {
    set_pool *sets = cache->view->store->sets;
    vec_each (id, &cache->cached_frames) {
        const frame_row *frame = cache_frame(cache, *id);
        for (var_slot slot = 0; slot < frame->var_count; slot++)
            node_mark_sets(sets, &frame->vars[slot]);
    }
    vec_each (id, &cache->cached_objects)
        vec_each (c, &cache_object(cache, *id)->cells)
            node_mark_sets(sets, &(*c)->node);
}

static void put(row_cache *cache, table t, uint32_t id, str row) {
    view_put(cache->view, t, id, row);
    if (db_uncommitted(cache->view->store->db) > cache->transaction_limit)
        view_checkpoint(cache->view);
}

static void write_staged(row_cache *cache, table t) {
    u64_vec order = {0};
    for (uint32_t i = 0; i < cache->staged.count; i++)
        if (cache->staged.at[i].table == t)
            vec_push(cache->job, &order, pair_of(cache->staged.at[i].id, i));
    sort_u64(cache->job, order.at, order.count);
    for (uint32_t i = 0; i < order.count; i++) {
        const staged_row *staged = &cache->staged.at[low_of(order.at[i])];
        if (i + 1 == order.count || high_of(order.at[i + 1]) != staged->id)
            put(cache, t, staged->id, staged->row);
        mem_free(cache->job, (void *)staged->row.at, staged->row.size);
    }
    vec_free(cache->job, &order);
}

static void write_dirty(row_cache *cache) {
    store *s = cache->view->store;
    write_staged(cache, TABLE_BODIES);
    write_staged(cache, TABLE_SOURCES);
    vec_free(cache->job, &cache->staged);
    buffer row = {0};
    u32_vec_normalize(cache->job, &cache->cached_frames);
    vec_each (id, &cache->cached_frames) {
        frame_row *frame = cache_frame(cache, *id);
        if (!frame->dirty)
            continue;
        row.count = 0;
        frame_encode(s, frame, &row);
        put(cache, TABLE_FRAMES, *id, buffer_str(&row));
    }
    u32_vec_normalize(cache->job, &cache->cached_objects);
    vec_each (id, &cache->cached_objects) {
        object_row *object = cache_object(cache, *id);
        if (!object->dirty)
            continue;
        row.count = 0;
        object_encode(s, object, &row);
        put(cache, TABLE_OBJECTS, *id, buffer_str(&row));
    }
    vec_free(cache->job, &row);
    cache->view->sees_no_rows = false;
    store_flush(s);
}

void cache_evict(row_cache *cache) {
    write_dirty(cache);
    drop_rows(cache);
}

static void delete_unclaimed(row_cache *cache, table t, uint8_t bit) {
    u32_vec ids = {0};
    view_list(cache->view, t, &ids);
    vec_each (id, &ids)
        if (!claim(cache, *id, bit))
            put(cache, t, *id, STR(""));
    vec_free(cache->job, &ids);
}

void cache_finish(row_cache *cache) {
    if (cache->from_nothing && !cache->view->sees_no_rows) {
        delete_unclaimed(cache, TABLE_FRAMES, FRAME_CLAIMED);
        delete_unclaimed(cache, TABLE_OBJECTS, OBJECT_CLAIMED);
    }
    write_dirty(cache);
    view_close_batch(cache->view);
}
