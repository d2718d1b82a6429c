/* Retraction along recorded supports, with SHARP's bulk removal of dead method contexts.
 *
 * SHARP first finds every frame that a deleted call takes with it, and then propagates only
 * across the border of that region. Here dead frames are buried whole before any node has a turn,
 * to the same effect. SHARP keeps a frame that has another caller, which is wrong when that caller
 * depends on the frame; here the other call must be proven (proof.c). */
#include "solver/state.h"

/* Flows into a frame that is not live do nothing, so this costs only the edges that leave it. */
static void bury(solver *s, frame_row *frame) {
    const body *b = &template_of_frame(s, frame)->body;
    frame->live = false;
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
void retract_remove_stale_entries(solver *s) {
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

static void withdraw_orphans(solver *s) {
    u64_vec_normalize(s->job, &s->undone.orphans);
    vec_each (id, &s->undone.orphans) {
        place p = node_place(s, *id);
        if (p.live)
            flow(s, NO_SUPPLIER, p, p.node->set);
        upkeep(s);
    }
}

bool retract_orphans(solver *s, uint64_t allowance) {
    uint64_t limit = upkeep_effort(s) + allowance;
    u32_vec *suspects = &s->undone.suspects;
    withdraw_orphans(s);
    for (uint32_t judged = 0; upkeep_effort(s) <= limit; upkeep(s)) {
        node_id next = 0;
        if (judged < suspects->count) {
            frame_row *frame = cache_frame(s->cache, suspects->at[judged++]);
            if (frame->live && frame->reached_by == NO_CALLER && !proof_of_frame(s, frame))
                bury(s, frame);
        } else if (worklist_take(s->job, &s->work, &next)) {
            if (worklist_began_round(&s->work))
                proof_forget_refutations(s);
            rules_step(s, next);
        } else {
            retract_remove_stale_entries(s);
            return true;
        }
    }
    return false;
}
