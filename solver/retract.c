/* Retraction along recorded supports, with SHARP's bulk removal of dead method contexts.
 *
 * SHARP first finds every frame that a deleted call takes with it, and then propagates only
 * across the border of that region. Here the region is the subtree of frames that the call
 * supports. SHARP keeps a frame that has another caller, which is wrong when that caller depends
 * on the frame; here the frame goes, and rederive.c brings it back if a caller survives. */
#include "solver/state.h"

void retract_doom(solver *s, frame_row *frame) {
    frame->live = false;
    frame->dirty = true;
    vec_push(s->job, &s->undone.doomed, frame->id);
}

static void doom_supported_callees(solver *s, const frame_row *frame) {
    for (uint32_t site = 0; site < frame->site_count; site++)
        vec_each (edge, &frame->sites[site]) {
            frame_row *callee = cache_frame(s->cache, high_of(*edge));
            if (callee->live && callee->reached_by == pair_of(frame->id, site))
                retract_doom(s, callee);
        }
}

/* Flows into frames that are not live do nothing, so this costs only the border's edges. */
static void bury(solver *s, frame_row *frame) {
    const body *b = &template_of_frame(s, frame)->body;
    vec_each (st, &b->statements)
        rules_apply(s, frame, b, st);
    for (var_slot slot = SLOT_THROW; slot <= SLOT_RETURN; slot++)
        if (frame->vars[slot].done)
            vec_each (caller, &frame->callers)
                flow_all(s, var_place(frame, slot), calls_result_place(s, *caller, slot));
    frame_resize(s->job, frame, 0, 0);
    frame->dirty = true;
    vec_push(s->job, &s->undone.buried, frame->id);
}

static bool bury_doomed(solver *s, uint64_t effort_limit) {
    u32_vec *doomed = &s->undone.doomed;
    for (uint32_t marked = 0; marked < doomed->count; marked++) {
        doom_supported_callees(s, cache_frame(s->cache, doomed->at[marked]));
        upkeep(s);
        if (upkeep_effort(s) > effort_limit)
            return false;
    }
    while (doomed->count && upkeep_effort(s) <= effort_limit) {
        bury(s, cache_frame(s->cache, vec_pop(doomed)));
        upkeep(s);
    }
    return upkeep_effort(s) <= effort_limit;
}

static int by_list(const stale_entry *a, const stale_entry *b) {
    return a->owner != b->owner ? ORDER(a->owner, b->owner) : ORDER(a->list, b->list);
}

static int by_list_and_entry(const void *first, const void *second) {
    const stale_entry *a = first, *b = second;
    return by_list(a, b) ? by_list(a, b) : ORDER(a->entry, b->entry);
}

static u64_vec *list_to_change(solver *s, const stale_entry *stale) {
    if (stale->list == LIST_CALLERS) {
        frame_row *frame = cache_frame(s->cache, node_owner(stale->owner));
        frame->dirty = true;
        return &frame->callers;
    }
    object_row *object = cache_object(s->cache, node_owner(stale->owner));
    cell *c = object_cell(s->job, object, low_of(stale->owner));
    object->dirty = true;
    return stale->list == LIST_READERS ? &c->readers : &c->writers;
}

/* One pass over each list, however many entries leave it. */
static void remove_stale_entries(solver *s) {
    vec_sort(&s->undone.stale, by_list_and_entry);
    for (uint32_t at = 0, count = s->undone.stale.count; at < count;) {
        const stale_entry *all = s->undone.stale.at, *first = &all[at];
        u64_vec *list = list_to_change(s, first);
        sort_u64(s->job, list->at, list->count);
        uint32_t kept = 0;
        vec_each (entry, list)
            if (at < count && !by_list(first, &all[at]) && all[at].entry == *entry)
                at++;
            else
                list->at[kept++] = *entry;
        list->count = kept;
        if (at < count && !by_list(first, &all[at]))
            db_damaged(s->cache->view->store->db, "an edge is recorded at only one of its ends");
        upkeep(s);
    }
    vec_free(s->job, &s->undone.stale);
}

bool retract_finish(solver *s, uint64_t effort_limit) {
    for (node_id next = 0;; upkeep(s)) {
        if (!bury_doomed(s, effort_limit))
            return false;
        if (!worklist_take(s->job, &s->work, &next))
            break;
        rules_step(s, next);
    }
    remove_stale_entries(s);
    return true;
}
