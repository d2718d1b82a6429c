/* The call graph, built on the fly. For x = r.m(a) in the frame (m', c), and each o in pts(r):
 *
 *   callee = (the method that o selects, the policy's context for o, the site and c)
 *   o in pts(callee.this)
 *   pts(a) within pts(callee.parameter), pts(callee.return) within pts(x), and likewise throws
 *
 * An edge is supported by its witness, the first receiver that made it. A frame is supported by
 * the first edge that reached it. */
#include "solver/link/align.h"
#include "solver/state.h"

/* The witness of an edge that is about to be swept from its site. */
#define CUT UINT32_MAX

void calls_activate(solver *s, frame_row *frame, call_id reached_by) {
    const body *b = &template_of_frame(s, frame)->body;
    frame_resize(s->job, frame, b->var_count, b->site_count);
    frame->live = frame->dirty = true;
    frame->reached_by = reached_by;
    worklist_add(s->job, &s->work, start_of(frame->id), 0);
}

void calls_bind(solver *s, frame_row *frame, const body *b, const statement *call,
                frame_row *callee) {
    for (uint32_t i = 0; i < call->argument_count; i++)
        flow_all(s, var_place(frame, argument_of(b, call, i)),
                 var_place(callee, SLOT_FIRST_PARAMETER + i));
    const place results[] = {
        [SLOT_THROW] = var_place(frame, call->thrown), [SLOT_RETURN] = var_place(frame, call->to)};
    for (var_slot slot = 0; slot < COUNT_OF(results); slot++)
        flow_all(s, var_place(callee, slot), results[slot]);
}

place calls_result_place(solver *s, call_id caller, var_slot slot) {
    frame_row *frame = cache_frame(s->cache, high_of(caller));
    const statement *call = template_of_frame(s, frame)->sites[low_of(caller)];
    return var_place(frame, slot == SLOT_RETURN ? call->to : call->thrown);
}

static frame_id callee_in_context(solver *s, const frame_row *frame, const statement *call,
                                  method_id method) {
    context_id context =
        call->op == OP_INITIALIZE || call->detail == NO_CONTEXT
            ? 0
            : context_for_site(&s->policy, s->symbols, frame->key.context, call->detail);
    return frame_intern(s->symbols, (frame_key){method, context});
}

static frame_id callee_of_group(solver *s, const frame_row *frame, const statement *call,
                                uint32_t target) {
    return context_from_receiver(&s->policy, call) ? target
                                                   : callee_in_context(s, frame, call, target);
}

static void open_edge(solver *s, frame_row *frame, const body *b, const statement *call,
                      frame_row *callee, object_id witness) {
    call_id caller = pair_of(frame->id, call->site);
    if (!callee->live)
        calls_activate(s, callee, caller);
    vec_push(s->job, &s->new_edges, pair_of(callee->id, witness));
    vec_push(s->job, &callee->callers, caller);
    frame->dirty = callee->dirty = true;
    calls_bind(s, frame, b, call, callee);
}

static void file_new_edges(solver *s, u64_vec *edges) {
    u64_vec *added = &s->new_edges;
    sort_u64(s->job, added->at, added->count);
    uint32_t old = edges->count;
    vec_reserve(s->job, edges, (size_t)old + added->count);
    edges->count += added->count;
    for (uint32_t at = edges->count; added->count;)
        edges->at[--at] =
            old && edges->at[old - 1] > vec_last(added) ? edges->at[--old] : vec_pop(added);
}

void calls_orphan(solver *s, frame_row *frame) {
    frame->reached_by = NO_CALLER;
    frame->dirty = true;
    vec_push(s->job, &s->undone.suspects, frame->id);
}

call_edge *calls_find_edge(const frame_row *frame, const statement *call, frame_id callee) {
    call_edge *edge =
        pairs_find(frame->sites[call->site].at, frame->sites[call->site].count, callee);
    return edge && low_of(*edge) != CUT ? edge : NULL;
}

static void cut_edge(solver *s, frame_row *frame, const body *b, const statement *call,
                     call_edge *edge) {
    call_id caller = pair_of(frame->id, call->site);
    frame_row *callee = cache_frame(s->cache, high_of(*edge));
    if (callee->live && callee->reached_by == caller)
        calls_orphan(s, callee);
    flow_all(s, var_place(frame, call->base), var_place(callee, SLOT_THIS));
    calls_bind(s, frame, b, call, callee);
    vec_push(s->job, &s->undone.stale, (stale_entry){start_of(callee->id), caller, LIST_CALLERS});
    *edge = pair_of(callee->id, CUT);
    frame->dirty = true;
}

static void sweep_cut_edges(u64_vec *edges) {
    uint32_t kept = 0;
    vec_each (edge, edges)
        if (low_of(*edge) != CUT)
            edges->at[kept++] = *edge;
    edges->count = kept;
}

/* (callee, receivers) for each edge that the receivers may have made or joined. */
static u64_vec edges_of_receivers(solver *s, const frame_row *frame, const statement *call,
                                  set_id receivers) {
    u64_vec found = {0};
    if (set_intersect(s->sets, receivers, s->undone.outdated)) {
        vec_each (edge, &frame->sites[call->site])
            vec_push(s->job, &found, pair_of(high_of(*edge), receivers));
        return found;
    }
    receiver_groups groups = typing_group(s->typing, receivers, call);
    for (const receiver_group *group = groups.at; groups.count--; group++)
        vec_push(s->job, &found,
                 pair_of(callee_of_group(s, frame, call, group->target), group->receivers));
    return found;
}

static void take_back_receivers(solver *s, frame_row *frame, const statement *call,
                                set_id receivers) {
    const body *b = &template_of_frame(s, frame)->body;
    u64_vec affected = edges_of_receivers(s, frame, call, receivers);
    bool lost_edge = false;
    vec_each (entry, &affected) {
        call_edge *edge = calls_find_edge(frame, call, high_of(*entry));
        if (!edge)
            continue;
        flow(s, var_node(frame->id, call->base),
             var_place(cache_frame(s->cache, high_of(*edge)), SLOT_THIS), low_of(*entry));
        if (set_has(s->sets, low_of(*entry), low_of(*edge)) &&
            (s->direction == ORPHANING || !proof_of_edge(s, frame, call, edge))) {
            cut_edge(s, frame, b, call, edge);
            lost_edge = true;
        }
    }
    vec_free(s->job, &affected);
    if (lost_edge) {
        sweep_cut_edges(&frame->sites[call->site]);
        vec_push(s->job, &s->undone.lost_edges, pair_of(frame->id, call->site));
    }
}

void calls_dispatch(solver *s, frame_row *frame, const statement *call, set_id receivers,
                    bool new_edges_only) {
    if (s->direction != ADDING) {
        take_back_receivers(s, frame, call, receivers);
        return;
    }
    receiver_groups groups = typing_group(s->typing, receivers, call);
    const body *b = &template_of_frame(s, frame)->body;
    u64_vec *edges = &frame->sites[call->site];
    for (const receiver_group *group = groups.at; groups.count--; group++) {
        frame_id target = callee_of_group(s, frame, call, group->target);
        bool is_new = !pairs_find(edges->at, edges->count, target);
        if (!is_new && new_edges_only)
            continue;
        frame_row *callee = cache_frame(s->cache, target);
        if (is_new)
            open_edge(s, frame, b, call, callee, set_first(s->sets, group->receivers));
        flow(s, var_node(frame->id, call->base), var_place(callee, SLOT_THIS), group->receivers);
    }
    file_new_edges(s, edges);
}

void calls_apply(solver *s, frame_row *frame, const body *b, const statement *call) {
    u64_vec *edges = &frame->sites[call->site];
    if (call->symbol == KEEPS_TARGETS) {
        vec_each (edge, edges)
            calls_bind(s, frame, b, call, cache_frame(s->cache, high_of(*edge)));
    } else if (s->direction != ADDING) {
        vec_each (edge, edges)
            cut_edge(s, frame, b, call, edge);
        edges->count = 0;
    } else if (call->base == NO_SLOT) {
        open_edge(s, frame, b, call,
                  cache_frame(s->cache, callee_in_context(s, frame, call, call->symbol)), 0);
        file_new_edges(s, edges);
    } else
        calls_dispatch(s, frame, template_of_frame(s, frame)->sites[call->site],
                       frame->vars[call->base].done, false);
}

set_id calls_receivers_for(solver *s, const statement *call, set_id candidates,
                           const frame_row *callee) {
    uint32_t target = context_from_receiver(&s->policy, call) ? callee->id : callee->key.method;
    receiver_groups groups = typing_group(s->typing, candidates, call);
    while (groups.count) {
        const receiver_group *middle = groups.at + groups.count / 2;
        if (middle->target == target)
            return middle->receivers;
        groups = middle->target < target ? (receiver_groups){middle + 1, (groups.count - 1) / 2}
                                         : (receiver_groups){groups.at, groups.count / 2};
    }
    return EMPTY_SET;
}
