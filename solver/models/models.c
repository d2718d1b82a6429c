#include "solver/models/models.h"

static const model *const lists[] = {array_models, object_models, privileged_models, system_models,
                                     thread_models};

static uint64_t key_of(str owner, str name) { return str_hash(name, str_hash(owner, 0)) >> 1; }

void models_index(job *j, model_index *index) {
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const model *m = lists[i]; m->owner; m++) {
            vec_push(j, &index->all, m);
            *map_at(j, &index->positions, key_of(str_of(m->owner), str_of(m->name))) =
                index->all.count;
        }
}

const model *models_find(const model_index *index, str owner, str name) {
    uint64_t position = map_get(&index->positions, key_of(owner, name));
    const model *m = position ? index->all.at[position - 1] : NULL;
    return m && str_is(owner, m->owner) && str_is(name, m->name) ? m : NULL;
}
