#include "store/edge_meetings.h"

#include "store/shared_lists.h"

static u64_vec *unmet_of(const view *v, edge_meetings *met, uint64_t mark, uint32_t purpose) {
    job *j = v->store->job;
    uint64_t *position = map_at(j, &met->positions, pair_of(edge_shared_id(mark), purpose));
    if (!*position) {
        vec_push(j, &met->unmet, (u64_vec){0});
        edges_add_shared(v, mark, &vec_last(&met->unmet));
        *position = met->unmet.count;
    }
    return &met->unmet.at[*position - 1];
}

const u64_vec *edges_meet(const view *v, edge_meetings *met, edge_list *list, uint32_t purpose) {
    job *j = v->store->job;
    const u64_vec *entries = edges_with_marks(v, list);
    uint32_t at = met->found.count = 0;
    for (; at < entries->count && entries->at[at] < EDGE_REMOVED; at++)
        vec_push(j, &met->found, entries->at[at]);
    removal_tally removals = removals_of(entries);
    for (at += removals.count; at < entries->count; at++) {
        u64_vec *unmet = unmet_of(v, met, entries->at[at], purpose), removed = {0};
        vec_each (pair, unmet) {
            u64_vec *into = removals_cancel(j, &removals, *pair) ? &removed : &met->found;
            vec_push(j, into, *pair);
        }
        vec_free(j, unmet);
        *unmet = removed;
    }
    removals_free(j, &removals);
    return &met->found;
}

void edge_meetings_free(job *j, edge_meetings *met) {
    vec_each (pairs, &met->unmet)
        vec_free(j, pairs);
    vec_free(j, &met->unmet);
    vec_free(j, &met->found);
    map_free(j, &met->positions);
}

static uint64_t shared_size(const view *v, uint64_t mark, map *sizes) {
    uint64_t *size = map_at(v->store->job, sizes, edge_shared_id(mark));
    if (!*size) {
        u64_vec pairs = {0};
        edges_add_shared(v, mark, &pairs);
        *size = pairs.count;
        vec_free(v->store->job, &pairs);
    }
    return *size;
}

uint64_t edges_count(const view *v, edge_list *list, map *sizes) {
    const u64_vec *entries = edges_with_marks(v, list);
    uint64_t count = edges_first_from(entries, EDGE_REMOVED);
    for (uint32_t i = edges_first_from(entries, EDGE_SHARED); i < entries->count; i++)
        count += shared_size(v, entries->at[i], sizes);
    return count - removals_of(entries).count;
}
