#include "store/set_pool.h"

enum { FIRST_CAPACITY = 1 << 10, LARGEST_MEMO = 1 << 20 };

#define CONTENT_OFFSET offsetof(set_body, members)

static size_t body_size(uint32_t members, uint32_t chunks) {
    return sizeof(set_body) + (chunks ? (size_t)chunks * CHUNK_BYTES : members * sizeof(object_id));
}

static str content_of(const set_body *body) {
    return (str){(const char *)body + CONTENT_OFFSET,
                 body_size(body->members, body->chunks) - CONTENT_OFFSET};
}

static void place(set_pool *pool, uint64_t hash_and_id) {
    size_t at = high_of(hash_and_id) & (pool->index_capacity - 1);
    while (pool->index[at])
        at = (at + 1) & (pool->index_capacity - 1);
    pool->index[at] = hash_and_id;
}

/* The memo follows the index's size, so that a small update touches little memory. */
static void rebuild_tables(set_pool *pool, size_t capacity) {
    uint64_t *old = pool->index;
    size_t old_capacity = pool->index_capacity;
    pool->index = NEW_ARRAY(pool->job, uint64_t, capacity);
    pool->index_capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i] && pool->bodies.at[low_of(old[i])])
            place(pool, old[i]);
    mem_free(pool->job, old, old_capacity * sizeof *old);

    mem_free(pool->job, pool->memo, pool->memo_capacity * sizeof(memo_entry));
    pool->memo_capacity = capacity < LARGEST_MEMO ? capacity : LARGEST_MEMO;
    pool->memo = NEW_ARRAY(pool->job, memo_entry, pool->memo_capacity);
}

set_pool *sets_open(database *db, const set_kernels *kernels) {
    job *j = db_job(db);
    set_pool *pool = NEW(j, set_pool);
    pool->job = j;
    pool->kernels = kernels;
    blobs_open(&pool->stored, db, TABLE_SETS, TABLE_SET_INDEX);
    vec_push(j, &pool->bodies, NULL);
    rebuild_tables(pool, FIRST_CAPACITY);
    return pool;
}

set_body *pool_draft(set_pool *pool, uint32_t members, uint32_t chunks) {
    vec_reserve(pool->job, &pool->draft, body_size(members, chunks) / sizeof(uint64_t) + 1);
    set_body *draft = (set_body *)pool->draft.at;
    *draft = (set_body){.members = members, .chunks = chunks};
    return draft;
}

set_id pool_intern_draft(set_pool *pool) {
    set_body *draft = (set_body *)pool->draft.at;
    str content = content_of(draft);
    draft->hash = low_of(str_hash(content, 0));
    for (size_t at = draft->hash;; at++) {
        uint64_t slot = pool->index[at & (pool->index_capacity - 1)];
        if (!slot)
            break;
        if (high_of(slot) == draft->hash &&
            str_equal(content_of(pool->bodies.at[low_of(slot)]), content))
            return low_of(slot);
    }
    if (2 * ++pool->count > pool->index_capacity)
        rebuild_tables(pool, 2 * pool->index_capacity);
    if (!pool->free_ids.count) {
        if (pool->bodies.count > LAST_ID)
            fail(pool->job, PTDB_FAILED, "more than 2^30 sets are in memory; try a lower --memory");
        vec_push(pool->job, &pool->free_ids, pool->bodies.count);
        vec_push(pool->job, &pool->bodies, NULL);
    }
    set_id set = vec_pop(&pool->free_ids);
    size_t size = body_size(draft->members, draft->chunks);
    pool->bodies.at[set] = mem_copy(pool->job, draft, size);
    pool->bytes += size;
    place(pool, pair_of(draft->hash, set));
    return set;
}

static set_id load(set_pool *pool, blob_id id) {
    str content = blobs_get(&pool->stored, id);
    uint32_t shape[2] = {0};
    if (content.size >= sizeof shape)
        memcpy(shape, content.at, sizeof shape);
    if (content.size + CONTENT_OFFSET != body_size(shape[0], shape[1]))
        db_damaged(pool->stored.db, "a set has the wrong size");
    memcpy((char *)pool_draft(pool, shape[0], shape[1]) + CONTENT_OFFSET, content.at, content.size);
    set_id set = pool_intern_draft(pool);
    pool->bodies.at[set]->saved = id & LAST_ID;
    return set;
}

static bool is_stored(set_id set) { return (set & (SINGLETON_TAG | STORED_TAG)) == STORED_TAG; }

set_id set_canonical(set_pool *pool, set_id set) {
    if (!is_stored(set))
        return set;
    set_id *loaded = &PAGED(pool->job, &pool->loaded, set_id, set & LAST_ID);
    if (!*loaded)
        *loaded = load(pool, set & LAST_ID);
    return *loaded;
}

uint32_t set_save(set_pool *pool, set_id set) {
    if (!set || set & (SINGLETON_TAG | STORED_TAG))
        return (set & LAST_ID) << 1 | set >> 31;
    set_body *body = pool->bodies.at[set];
    if (!body->saved)
        body->saved = blobs_intern(&pool->stored, content_of(body)) & LAST_ID;
    return (uint32_t)body->saved << 1;
}

void sets_flush(set_pool *pool) { blobs_flush(&pool->stored); }

size_t sets_bytes(const set_pool *pool) { return pool->bytes; }

void set_mark(set_pool *pool, set_id set) {
    if (set && !(set & (SINGLETON_TAG | STORED_TAG)))
        pool->bodies.at[set]->marked = true;
}

void sets_sweep(set_pool *pool) {
    for (set_id set = pool->bodies.count; --set;) {
        set_body *body = pool->bodies.at[set];
        if (!body)
            continue;
        if (body->marked) {
            body->marked = false;
            continue;
        }
        size_t size = body_size(body->members, body->chunks);
        mem_free(pool->job, body, size);
        pool->bodies.at[set] = NULL;
        pool->bytes -= size;
        pool->count--;
        vec_push(pool->job, &pool->free_ids, set);
    }
    paged_free(pool->job, &pool->loaded, sizeof(set_id));
    rebuild_tables(pool, pool->index_capacity);
}
