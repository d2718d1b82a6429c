#include "ingest/bytecode/knowledge.h"

/* Every block has its own copy of the facts, so the oldest make way. */
enum { MOST_FACTS = 96 };

static origin_set intern_merged(origin_sets *sets) {
    const u32_vec *merged = &sets->merged;
    uint64_t hash = hash_bytes(merged->at, merged->count * sizeof *merged->at, 0);
    uint64_t *known = map_at(sets->job, &sets->by_hash, hash >> 1);
    if (!*known) {
        if (!sets->words.count)
            vec_push(sets->job, &sets->words, 0);
        *known = sets->words.count;
        vec_push(sets->job, &sets->words, merged->count);
        vec_each (origin, merged)
            vec_push(sets->job, &sets->words, *origin);
    }
    return (origin_set)*known;
}

origin_set origins_of_one(origin_sets *sets, uint32_t origin) {
    sets->merged.count = 0;
    vec_push(sets->job, &sets->merged, origin);
    return intern_merged(sets);
}

bool origins_have(const origin_sets *sets, origin_set set, uint32_t origin) {
    return set &&
           u32_vec_has_sorted(&(u32_vec){sets->words.at + set + 1, sets->words.at[set], 0}, origin);
}

static origin_set unite(origin_sets *sets, origin_set a, origin_set b) {
    if (!a || !b || a == b)
        return a | b;
    sets->merged.count = 0;
    for (uint32_t i = 1; i <= sets->words.at[a]; i++)
        vec_push(sets->job, &sets->merged, sets->words.at[a + i]);
    for (uint32_t i = 1; i <= sets->words.at[b]; i++)
        vec_push(sets->job, &sets->merged, sets->words.at[b + i]);
    u32_vec_normalize(sets->job, &sets->merged);
    return intern_merged(sets);
}

void knowledge_copy(job *j, knowledge *to, const knowledge *from) {
    to->is_reached = from->is_reached;
    to->values.count = to->facts.count = 0;
    vec_reserve(j, &to->values, from->values.count + 1);
    vec_each (value, &from->values)
        to->values.at[to->values.count++] = *value;
    vec_each (fact, &from->facts)
        vec_push(j, &to->facts, *fact);
}

void knowledge_free(job *j, knowledge *k) {
    vec_free(j, &k->values);
    vec_free(j, &k->facts);
}

const known_fact *knowledge_find(const knowledge *k, uint64_t identity) {
    vec_each (fact, &k->facts)
        if (fact->identity == identity)
            return fact;
    return NULL;
}

static bool join_value(origin_sets *sets, known_value *into, const known_value *other,
                       uint64_t merged_identity) {
    known_value before = *into;
    if (into->identity != other->identity || into->tested_type != other->tested_type)
        *into = (known_value){.identity = merged_identity};
    into->origins = unite(sets, before.origins, other->origins);
    into->is_guarded = before.is_guarded || other->is_guarded;
    return into->identity != before.identity || into->origins != before.origins;
}

bool knowledge_join(origin_sets *sets, knowledge *into, const knowledge *other, uint32_t block) {
    if (!other->is_reached)
        return false;
    if (!into->is_reached) {
        knowledge_copy(sets->job, into, other);
        return true;
    }
    bool has_changed = false;
    for (uint32_t i = 0; i < into->values.count && i < other->values.count; i++)
        has_changed |= join_value(sets, &into->values.at[i], &other->values.at[i],
                                  hash_u64(pair_of(block + 1, i)));
    uint32_t kept = 0;
    vec_each (fact, &into->facts) {
        const known_fact *same = knowledge_find(other, fact->identity);
        origin_set origins = same ? unite(sets, fact->origins, same->origins) : 0;
        has_changed |= !same || origins != fact->origins;
        if (same)
            into->facts.at[kept++] = (known_fact){fact->identity, origins};
    }
    into->facts.count = kept;
    return has_changed;
}

void knowledge_learn(job *j, knowledge *k, known_fact fact) {
    const known_fact *old = knowledge_find(k, fact.identity);
    if (old || k->facts.count == MOST_FACTS) {
        size_t at = old ? (size_t)(old - k->facts.at) : 0;
        memmove(k->facts.at + at, k->facts.at + at + 1, (--k->facts.count - at) * sizeof fact);
    }
    vec_push(j, &k->facts, fact);
}

void knowledge_rule_out_null(job *j, knowledge *k, known_value tested) {
    vec_each (value, &k->values)
        if (value->identity == tested.identity && value->origins) {
            value->origins = 0;
            value->is_guarded = true;
        }
    if (tested.is_reread)
        knowledge_learn(j, k, (known_fact){tested.identity, 0});
}
