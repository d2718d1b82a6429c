/* Retraction along recorded supports, with SHARP's bulk removal of dead method contexts.
 *
 * SHARP first finds every frame that a deleted call takes with it, and then propagates only
 * across the border of that region. Here dead frames are buried whole before any node has a turn,
 * to the same effect. SHARP keeps a frame that has another caller, which is wrong when that caller
 * depends on the frame; here the other call must be proven (proof.c). */
#include "solver/update/retract.h"

/* Flows into a frame that is not live do nothing, so this costs only the edges that leave it. */
static void bury(solver *s, frame_row *frame) {
    const body *b = &template_of_frame(s, frame)->body;
    frame->live = false;
    vec_each (st, &b->statements)
        rules_apply(s, frame, b, st);
    for (var_slot slot = SLOT_THROW; slot <= SLOT_RETURN; slot++)
        if (frame->vars[slot].done)
            fanout_to_list(s, (letter){0, var_node(frame->id, slot), EMPTY_SET, LETTER_RESULT},
                           solver_callers(s, frame));
    frame_resize(s->view, frame, 0, 0);
    vec_push(s->job, &s->team->undone.buried, frame->id);
}

static int by_list(const void *first, const void *second) {
    const stale_entry *a = first, *b = second;
    return a->owner != b->owner ? ORDER(a->owner, b->owner) : ORDER(a->list, b->list);
}

static u64_vec *list_to_change(solver *s, const stale_entry *stale) {
    if (stale->list == LIST_CALLERS) {
        frame_row *frame = cache_frame(s->cache, node_owner(stale->owner));
        frame->edges_dirty = true;
        return solver_callers(s, frame);
    }
    object_row *object = cache_object(s->cache, node_owner(stale->owner));
    cell *c = object_cell(s->job, object, low_of(stale->owner));
    object->edges_dirty = true;
    object_need_edges(s->view, object);
    return solver_edges(s, stale->list == LIST_READERS ? &c->readers : &c->writers);
}

/* One pass over each list, however many entries leave it. */
void retract_remove_stale_entries(solver *s) {
    each_lane (lane, s->team)
        while (lane != s && lane->left.stale.count)
            vec_push(s->job, &s->left.stale, vec_pop(&lane->left.stale));
    vec_sort(&s->left.stale, by_list);
    for (uint32_t at = 0, count = s->left.stale.count; at < count;) {
        const stale_entry *all = s->left.stale.at, *first = &all[at];
        u64_vec *list = list_to_change(s, first);
        for (; at < count && !by_list(first, &all[at]); at++)
            vec_push(s->job, list, all[at].entry | EDGE_REMOVED);
        edges_apply_removals(&s->cache->shared, list);
        upkeep(s);
    }
    vec_free(s->job, &s->left.stale);
}

static void withdraw_orphans(solver *s) {
    u64_vec_normalize(s->job, &s->team->undone.orphans);
    vec_each (id, &s->team->undone.orphans) {
        place p = node_place(s, *id);
        if (p.live)
            flow(s, NO_SUPPLIER, p, EMPTY_SET);
        upkeep(s);
    }
}

void retract_step(solver *s, node_id id) {
    place p = node_place(s, id);
    if (!p.live)
        return;
    set_id lost = set_minus(s->sets, p.node->done, p.node->set);
    if (confine_worth_searching(s, id, lost))
        vec_push(s->job, &s->left.unproven, id);
    else
        rules_step(s, id);
}

static bool judge_frame(solver *s) {
    retraction *undone = &s->team->undone;
    if (undone->judged == undone->suspects.count)
        return false;
    frame_row *frame = cache_frame(s->cache, undone->suspects.at[undone->judged++]);
    if (frame->live && frame->reached_by == NO_CALLER && !proof_of_frame(s, frame))
        bury(s, frame);
    return true;
}

static bool judge_call(solver *s, handover *left) {
    if (!left->receivers.count)
        return false;
    loss lost = vec_pop(&left->receivers);
    frame_row *frame = cache_frame(s->cache, high_of(lost.where));
    if (frame->live)
        uncall_receivers(s, frame, template_of_frame(s, frame)->sites[low_of(lost.where)],
                         lost.objects);
    return true;
}

static bool judge_node(solver *s, handover *left) {
    if (!left->unproven.count)
        return false;
    place p = node_place(s, vec_pop(&left->unproven));
    if (p.live) {
        proof_repair(s, p);
        rules_step(s, p.id);
    }
    return true;
}

/* Settles one thing that needs a proof, and so may read any row. False when there is none. */
static bool judge_next(solver *s) {
    if (judge_frame(s))
        return true;
    each_lane (lane, s->team)
        if (judge_call(s, &lane->left))
            return true;
    each_lane (lane, s->team)
        if (judge_node(s, &lane->left))
            return true;
    return false;
}

bool retract_orphans(solver *s, uint32_t proofs_to_skip) {
    retraction *undone = &s->team->undone;
    undone->skips_proofs = proofs_to_skip;
    passes_forget_sent(s->team);
    trails_begin(s);
    withdraw_orphans(s);
    while (update_goes_on(s) && undone->proofs_skipped <= proofs_to_skip) {
        if (judge_next(s))
            continue;
        proof_forget_refutations(s);
        if (!pass_run(s)) {
            passes_forget_sent(s->team);
            retract_remove_stale_entries(s);
            return true;
        }
    }
    return false;
}
