/* Immutable, hash-consed sets of objects, with memoized operations.
 *
 * A set_id is the empty set, a singleton held in the id itself, a stored set that may not have
 * been read yet, or a set in this process's pool. Equal ids are equal sets. The converse holds
 * for what the operations return, but not for the ids of stored sets. */
#ifndef PTDB_STORE_SETS_H
#define PTDB_STORE_SETS_H

#include "store/blobs.h"
#include "store/set_kernels.h"

enum { EMPTY_SET = 0 };
#define SINGLETON_TAG (UINT32_C(1) << 31)
#define STORED_TAG (UINT32_C(1) << 30)

typedef struct set_pool set_pool;

set_pool *sets_open(database *db, const set_kernels *kernels);

static inline set_id set_of_one(object_id object) { return object | SINGLETON_TAG; }
/* `objects` ascend. */
set_id set_of_sorted(set_pool *pool, const object_id *objects, uint32_t count);

set_id set_combine(set_pool *pool, set_operation op, set_id a, set_id b);

static inline set_id set_union(set_pool *pool, set_id a, set_id b) {
    return !a || !b || a == b ? a | b : set_combine(pool, SET_UNION, a, b);
}
static inline set_id set_minus(set_pool *pool, set_id a, set_id b) {
    return a == b ? EMPTY_SET : !a || !b ? a : set_combine(pool, SET_MINUS, a, b);
}
static inline set_id set_intersect(set_pool *pool, set_id a, set_id b) {
    return a == b ? a : !a || !b ? EMPTY_SET : set_combine(pool, SET_INTERSECT, a, b);
}

uint32_t set_size(set_pool *pool, set_id set);
bool set_has(set_pool *pool, set_id set, object_id object);
/* The least member of a set that is not empty. */
object_id set_first(set_pool *pool, set_id set);
/* Replaces the contents of `out` with the members, ascending. */
void set_members(set_pool *pool, set_id set, u32_vec *out);
/* The one id that this process has for the set's contents. */
set_id set_canonical(set_pool *pool, set_id set);

/* A set as a row holds it: 0, twice a singleton's member plus 1, or twice a blob's id.
 * Saving writes the set unless the store has it. */
uint32_t set_save(set_pool *pool, set_id set);
static inline set_id set_from_saved(uint32_t saved) {
    return !saved ? EMPTY_SET : saved >> 1 | (saved & 1 ? SINGLETON_TAG : STORED_TAG);
}
void sets_flush(set_pool *pool);

size_t sets_bytes(const set_pool *pool);
/* Collection: mark every id that is still held, then sweep. The other ids become invalid. */
void set_mark(set_pool *pool, set_id set);
void sets_sweep(set_pool *pool);

#endif
