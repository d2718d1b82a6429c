/* Housekeeping between steps: collecting sets, spilling rows, and reporting progress. */
#include "solver/state.h"

enum { LEAST_GARBAGE = 96 << 20, STEPS_PER_REPORT = 1 << 14 };

static size_t collectable_bytes(const solver *s) {
    return sets_bytes(s->sets) + typing_bytes(s->typing);
}

static void collect_sets(solver *s) {
    cache_mark_sets(s->cache);
    typing_mark_sets(s->typing);
    const map *const held[] = {&s->undone.shrunk, &s->undone.proven, &s->undone.refuted,
                               &s->undone.beyond_repair};
    for (size_t i = 0; i < COUNT_OF(held); i++)
        for (size_t at = 0; at < held[i]->capacity; at++)
            set_mark(s->sets, (set_id)held[i]->slots[at].value);
    set_mark(s->sets, s->undone.outdated);
    set_mark(s->sets, s->undone.given_up);
    sets_sweep(s->sets);
    typing_forget_sets(s->typing);
    /* Marking visits every cached row, so the wait grows with the cache. */
    s->next_collection = collectable_bytes(s) + LEAST_GARBAGE + mem_in_use(s->job) / 4;
}

/* What is in use now cannot be spilled, so the budget counts from here. */
static void allow_growth(solver *s) { s->next_eviction = mem_in_use(s->job) + s->memory_budget; }

void upkeep_begin(solver *s) {
    s->next_collection = LEAST_GARBAGE;
    allow_growth(s);
}

void upkeep(solver *s) {
    if (mem_in_use(s->job) > s->next_eviction) {
        cache_evict(s->cache);
        collect_sets(s);
        allow_growth(s);
    } else if (collectable_bytes(s) > s->next_collection)
        collect_sets(s);
    if (++s->steps % STEPS_PER_REPORT == 0)
        job_progress(s->job,
                     s->direction == RETRACTING ? "facts retracted" : "method contexts reached",
                     s->direction == RETRACTING ? s->undone.facts : s->frames_started, 0);
}

/* The unit is one flow along an edge; the other weights are rough ratios of time. */
uint64_t upkeep_effort(const solver *s) {
    enum { PER_ROW_LOADED = 40, BYTES_LOADED_PER_UNIT = 16 };
    return s->flows + FLOWS_PER_STEP * s->steps + PER_ROW_LOADED * s->cache->rows_loaded +
           s->cache->bytes_loaded / BYTES_LOADED_PER_UNIT;
}
