/* After a retraction, restores what has another derivation. Only the frontier is looked at: the
 * frames, call sites and nodes that lost something. Ordinary propagation does the rest. */
#include "solver/state.h"

static void revive(solver *s, frame_row *callee) {
    calls_activate(s, callee, callee->callers.at[0]);
    vec_each (caller, &callee->callers) {
        frame_row *frame = cache_frame(s->cache, high_of(*caller));
        const template *t = template_of_frame(s, frame);
        const statement *call = t->sites[low_of(*caller)];
        calls_bind(s, frame, &t->body, call, callee);
        if (call->base != NO_SLOT)
            flow(s, var_node(frame->id, call->base), var_place(callee, SLOT_THIS),
                 calls_receivers_for(s, call, frame->vars[call->base].done, callee));
    }
}

static void revive_frames(solver *s) {
    vec_each (id, &s->undone.buried) {
        frame_row *frame = cache_frame(s->cache, *id);
        if (frame->callers.count)
            revive(s, frame);
        upkeep(s);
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
        upkeep(s);
    }
    calls->count = 0;
}

void rederive_calls(solver *s) {
    dispatch_again(s, &s->undone.retargeted, false);
    dispatch_again(s, &s->undone.lost_edges, true);
}

static set_id deliver(solver *s, place to, node_id supplier, set_id objects) {
    flow(s, supplier, to, objects);
    return objects;
}

static void refill_nodes(solver *s) {
    retraction *undone = &s->undone;
    u64_vec nodes = {0};
    for (size_t i = 0; i < undone->shrunk.capacity; i++)
        if (undone->shrunk.slots[i].key_plus_one)
            vec_push(s->job, &nodes, undone->shrunk.slots[i].key_plus_one - 1);
    sort_u64(s->job, nodes.at, nodes.count);
    u32_vec_normalize(s->job, &undone->buried);
    vec_each (id, &nodes) {
        if (node_is_cell(*id) || !u32_vec_has_sorted(&undone->buried, node_owner(*id))) {
            place p = node_place(s, *id);
            if (p.live)
                inflow_offer(s, p,
                             set_minus(s->sets, (set_id)map_get(&undone->shrunk, *id), p.node->set),
                             deliver);
        }
        upkeep(s);
    }
    vec_free(s->job, &nodes);
}

void rederive_all(solver *s) {
    revive_frames(s);
    rederive_calls(s);
    refill_nodes(s);
}
