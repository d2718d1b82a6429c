/* A hash table from any 64-bit key but UINT64_MAX to a 64-bit value. A zeroed one is empty. */
#ifndef PTDB_COMMON_MAP_H
#define PTDB_COMMON_MAP_H

#include "common/hash.h"
#include "common/vec.h"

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
/* Numbers the keys from 1, in the order in which they are first asked for. */
uint32_t map_number(job *j, map *m, uint64_t key);
void map_free(job *j, map *m);

#endif
