/* Two ways to find a value by id. A zeroed one of either is empty. */
#ifndef PTDB_COMMON_MAP_H
#define PTDB_COMMON_MAP_H

#include "common/hash.h"
#include "common/vec.h"

/* A hash table from any 64-bit key but UINT64_MAX to a 64-bit value. */
typedef struct {
    uint64_t key_plus_one, value;
} map_slot;

typedef struct {
    map_slot *slots;
    size_t count, capacity;
} map;

/* NULL when absent. The pointers last until the next insertion. */
static inline uint64_t *map_find(const map *m, uint64_t key) {
    if (!m->count)
        return NULL;
    for (size_t at = hash_u64(key);; at++) {
        map_slot *slot = &m->slots[at & (m->capacity - 1)];
        if (!slot->key_plus_one)
            return NULL;
        if (slot->key_plus_one == key + 1)
            return &slot->value;
    }
}

static inline uint64_t map_get(const map *m, uint64_t key) {
    const uint64_t *value = map_find(m, key);
    return value ? *value : 0;
}

/* Inserts a zero value when the key is absent. */
uint64_t *map_at(job *j, map *m, uint64_t key);
void map_free(job *j, map *m);

/* An array indexed by dense ids, of which only the touched pages take memory. Items start zeroed
 * and never move. Every call on one array passes the same item type. */
enum { PAGED_SHIFT = 9, PAGED_ITEMS = 1 << PAGED_SHIFT };
typedef VEC(char *) paged;

char *paged_add_page(job *j, paged *p, uint32_t page, size_t item_size);

static inline void *paged_item(job *j, paged *p, uint32_t id, size_t item_size) {
    uint32_t page = id >> PAGED_SHIFT;
    char *items =
        page < p->count && p->at[page] ? p->at[page] : paged_add_page(j, p, page, item_size);
    return items + (id & (PAGED_ITEMS - 1)) * item_size;
}

#define PAGED(j, p, type, id) (*(type *)paged_item(j, p, id, sizeof(type)))
void paged_free(job *j, paged *p, size_t item_size);

#endif
