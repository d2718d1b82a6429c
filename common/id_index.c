#include "common/id_index.h"

enum { FIRST_CAPACITY = 16 };

static size_t slots_size(size_t capacity) {
    return sizeof(index_slots) + capacity * sizeof(uint64_t);
}

static void place(index_slots *slots, uint64_t hash_and_id) {
    size_t at = high_of(hash_and_id) & (slots->capacity - 1);
    while (ACQUIRE(&slots->at[at]))
        at = (at + 1) & (slots->capacity - 1);
    PUBLISH(&slots->at[at], hash_and_id);
}

static void rebuild(job *j, id_index *index, unsigned part, size_t capacity, id_test stays,
                    void *argument) {
    index_slots *old = index->slots[part], *slots = mem_zeroed(j, slots_size(capacity));
    slots->capacity = capacity;
    for (size_t i = 0; old && i < old->capacity; i++) {
        uint64_t slot = ACQUIRE(&old->at[i]);
        if (slot && (!stays || stays(argument, low_of(slot))))
            place(slots, slot);
        else if (slot)
            index->parts[part].count--;
    }
    PUBLISH(&index->slots[part], slots);
    if (old)
        mem_retire(j, old, slots_size(old->capacity));
}

uint32_t index_add(job *j, id_index *index, uint32_t hash, id_test matches, id_maker make,
                   void *wanted) {
    unsigned part = hash >> INDEX_PART_SHIFT;
    lock_take(&index->parts[part].lock);
    uint32_t id = index_find(index, hash, matches, wanted);
    if (!id && (id = make(wanted))) {
        const index_slots *slots = index->slots[part];
        size_t capacity = slots ? slots->capacity : 0;
        if (5 * (size_t)++index->parts[part].count > 3 * capacity)
            rebuild(j, index, part, capacity ? 2 * capacity : FIRST_CAPACITY, NULL, NULL);
        place(index->slots[part], pair_of(hash, id));
    }
    lock_drop(&index->parts[part].lock);
    return id;
}

void index_filter(job *j, id_index *index, unsigned part, id_test stays, void *argument) {
    const index_slots *slots = index->slots[part];
    if (slots)
        rebuild(j, index, part, slots->capacity, stays, argument);
}
