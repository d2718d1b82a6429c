/* After a retraction, restores what has another derivation. Only the frontier is looked at: the
 * frames, call sites and nodes that lost something. Ordinary propagation does the rest. */
#include "solver/update/retract.h"

static void revive(solver *s, frame_row *callee) {
    edges_each (caller, &s->cache->shared, solver_callers(s, callee)) {
        if (!callee->live)
            calls_activate(s, callee, caller);
        frame_row *frame = cache_frame(s->cache, high_of(caller));
        const template *t = template_of_frame(s, frame);
        const statement *call = t->sites[low_of(caller)];
        calls_bind(s, frame, &t->body, call, callee);
        if (call->base != NO_SLOT)
            flow(s, var_node(frame->id, call->base), var_place(callee, SLOT_THIS),
                 calls_receivers_for(s, call, frame->vars[call->base].done, callee));
    }
}

static void revive_frames(solver *s) {
    vec_each (id, &s->team->undone.buried) {
        revive(s, cache_frame(s->cache, *id));
        if (!update_goes_on(s))
            return;
    }
}

static void dispatch_again(solver *s, u64_vec *calls, bool new_edges_only) {
    u64_vec_normalize(s->job, calls);
    vec_each (id, calls) {
        frame_row *frame = cache_frame(s->cache, high_of(*id));
        const statement *call = low_of(*id) < frame->site_count
                                    ? template_of_frame(s, frame)->sites[low_of(*id)]
                                    : NULL;
        if (call && call->base != NO_SLOT)
            calls_dispatch(s, frame, call, frame->vars[call->base].done, new_edges_only);
        if (!update_goes_on(s))
            break;
    }
    calls->count = 0;
}

void rederive_calls(solver *s) {
    dispatch_again(s, &s->team->undone.retargeted, false);
    dispatch_again(s, &s->team->undone.lost_edges, true);
}

static set_id deliver(solver *s, place to, node_id supplier, set_id objects) {
    flow(s, supplier, to, objects);
    return objects;
}

static int by_place(const void *a, const void *b) {
    return ORDER(((const loss *)a)->where, ((const loss *)b)->where);
}

/* Into lane 0's list, one entry for each node. */
static void gather_losses(solver *s) {
    loss_list *all = &s->left.facts;
    each_lane (lane, s->team)
        while (lane != s && lane->left.facts.count)
            vec_push(s->job, all, vec_pop(&lane->left.facts));
    vec_sort(all, by_place);
    uint32_t kept = 0;
    vec_each (lost, all)
        if (kept && all->at[kept - 1].where == lost->where)
            all->at[kept - 1].objects =
                set_union(s->sets, all->at[kept - 1].objects, lost->objects);
        else
            all->at[kept++] = *lost;
    all->count = kept;
}

static void refill(solver *s, node_id id, set_id objects) {
    place p = objects ? node_place(s, id) : (place){0};
    if (!p.live)
        return;
    uint64_t before = upkeep_effort(s->team);
    objects = set_minus(s->sets, objects, p.node->set);
    inflow_offer(s, p, set_minus(s->sets, objects, p.node->gain), deliver);
    confine_charge(s, set_minus(s->sets, objects, p.node->gain), upkeep_effort(s->team) - before);
}

static void refill_nodes(solver *s) {
    u32_vec *buried = &s->team->undone.buried;
    u32_vec_normalize(s->job, buried);
    gather_losses(s);
    vec_each (lost, &s->left.facts) {
        if (node_is_cell(lost->where) || !u32_vec_has_sorted(buried, node_owner(lost->where))) {
            refill(s, lost->where, set_minus(s->sets, lost->objects, s->team->undone.confined));
        }
        if (!update_goes_on(s))
            return;
    }
}

void rederive_all(solver *s) {
    revive_frames(s);
    if (!update_goes_on(s))
        return;
    /* Before any one receiver can make a lost edge again, and so hide it from the others. */
    rederive_calls(s);
    if (!update_goes_on(s))
        return;
    confine_offer_again(s);
    refill_nodes(s);
}
