/* Removing call edges: those of a call that goes, and those whose receivers do. */
#include "solver/update/retract.h"

/* The witness of an edge that is about to be swept from its site. */
#define CUT UINT32_MAX

call_edge *uncall_find_edge(solver *s, frame_row *frame, const statement *call, frame_id callee) {
    const u64_vec *edges = frame_callees(s->view, frame, call->site);
    call_edge *edge = pairs_find(edges->at, edges->count, callee);
    return edge && low_of(*edge) != CUT ? edge : NULL;
}

static void cut_edge(solver *s, frame_row *frame, const body *b, const statement *call,
                     call_edge *edge) {
    call_id caller = pair_of(frame->id, call->site);
    frame_row *callee = cache_frame(s->cache, high_of(*edge));
    if (callee->live && callee->reached_by == caller) {
        callee->reached_by = NO_CALLER;
        callee->dirty = true;
        vec_push(s->job, &s->team->undone.suspects, callee->id);
    }
    flow_all(s, var_place(frame, call->base), var_place(callee, SLOT_THIS));
    calls_bind(s, frame, b, call, callee);
    vec_push(s->job, &s->left.stale, (stale_entry){start_of(callee->id), caller, LIST_CALLERS});
    *edge = pair_of(callee->id, CUT);
    frame->edges_dirty = true;
}

static void sweep_cut_edges(u64_vec *edges) {
    uint32_t kept = 0;
    vec_each (edge, edges)
        if (low_of(*edge) != CUT)
            edges->at[kept++] = *edge;
    edges->count = kept;
}

void uncall_site(solver *s, frame_row *frame, const body *b, const statement *call) {
    u64_vec *edges = frame_callees(s->view, frame, call->site);
    vec_each (edge, edges)
        cut_edge(s, frame, b, call, edge);
    edges->count = 0;
}

/* (callee, receivers) for each edge that the receivers may have made or joined. */
static u64_vec edges_of_receivers(solver *s, frame_row *frame, const statement *call,
                                  set_id receivers) {
    u64_vec found = {0};
    if (set_intersect(s->sets, receivers, s->team->undone.outdated)) {
        vec_each (edge, frame_callees(s->view, frame, call->site))
            vec_push(s->job, &found, pair_of(high_of(*edge), receivers));
        return found;
    }
    receiver_groups groups = typing_group(s->typing, receivers, call);
    for (const receiver_group *group = groups.at; groups.count--; group++)
        vec_push(s->job, &found,
                 pair_of(calls_callee(s, frame, call, group->target), group->receivers));
    return found;
}

static bool flows_first(solver *s, place from, place to) {
    return from.node && to.live && node_rests_on(s->job, s->sets, to.node, from.id);
}

static bool supports_anything(solver *s, frame_row *frame, const statement *call,
                              frame_row *callee) {
    const body *b = &template_of_frame(s, frame)->body;
    for (uint32_t i = 0; i < call->argument_count; i++)
        if (flows_first(s, var_place(frame, argument_of(b, call, i)),
                        var_place(callee, SLOT_FIRST_PARAMETER + i)))
            return true;
    return callee->reached_by == pair_of(frame->id, call->site) ||
           flows_first(s, var_place(frame, call->base), var_place(callee, SLOT_THIS)) ||
           flows_first(s, var_place(callee, SLOT_THROW), var_place(frame, call->thrown)) ||
           flows_first(s, var_place(callee, SLOT_RETURN), var_place(frame, call->to));
}

/* An edge that supports nothing cannot be what its other receivers rest on, so any will do. */
static bool outlives_witness(solver *s, frame_row *frame, const statement *call, call_edge *edge) {
    if (s->team->direction == ORPHANING)
        return false;
    frame_row *callee = cache_frame(s->cache, high_of(*edge));
    /* Dispatch loads the class of each receiver, and the callee's `this` rules most of them out. */
    set_id received = callee->live ? callee->vars[SLOT_THIS].done : EMPTY_SET;
    if (!calls_receivers_for(
            s, call, set_intersect(s->sets, frame->vars[call->base].done, received), callee))
        return false;
    if (supports_anything(s, frame, call, callee))
        return proof_of_edge(s, frame, call, edge);
    frame->edges_dirty |= low_of(*edge) != NO_WITNESS;
    *edge = pair_of(callee->id, NO_WITNESS);
    return true;
}

void uncall_receivers(solver *s, frame_row *frame, const statement *call, set_id receivers) {
    const body *b = &template_of_frame(s, frame)->body;
    u64_vec affected = edges_of_receivers(s, frame, call, receivers);
    bool lost_edge = false;
    vec_each (entry, &affected) {
        call_edge *edge = uncall_find_edge(s, frame, call, high_of(*entry));
        if (!edge)
            continue;
        if ((low_of(*edge) == NO_WITNESS || set_has(s->sets, low_of(*entry), low_of(*edge))) &&
            !outlives_witness(s, frame, call, edge)) {
            cut_edge(s, frame, b, call, edge);
            lost_edge = true;
        } else
            post(s, LETTER_FLOW, var_node(high_of(*edge), SLOT_THIS),
                 var_node(frame->id, call->base), low_of(*entry));
    }
    vec_free(s->job, &affected);
    if (lost_edge) {
        sweep_cut_edges(frame_callees(s->view, frame, call->site));
        vec_push(s->job, &s->team->undone.lost_edges, pair_of(frame->id, call->site));
    }
}
