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

void rederive_revive_frames(solver *s) {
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
}

/* A node that asks its predecessors for the objects that it lost. */
typedef struct {
    solver *solver;
    place target;
    set_id wanted;
} search;

static void accept(search *q, node_id supplier, set_id objects) {
    objects = set_intersect(q->solver->sets, q->wanted, objects);
    flow(q->solver, supplier, q->target, objects);
    q->wanted = set_minus(q->solver->sets, q->wanted, objects);
}

static void ask(search *q, place from) {
    if (from.node)
        accept(q, from.id, from.node->set);
}

static void ask_cell(search *q, object_id object, field_id field) {
    object_row *row = NULL;
    cell *c = rules_cell(q->solver, object, field, &row, NULL);
    if (c)
        ask(q, cell_place(row, c));
}

static void ask_definition(search *q, frame_row *frame, const body *b, mention definition) {
    solver *s = q->solver;
    const statement *st = &b->statements.at[definition.statement];
    if (is_call(st->op)) {
        const u64_vec *edges = &frame->sites[st->site];
        for (uint32_t i = 0; q->wanted && i < edges->count; i++)
            ask(q, var_place(cache_frame(s->cache, high_of(edges->at[i])),
                             definition.role == ROLE_TO ? SLOT_RETURN : SLOT_THROW));
    } else if (st->op == OP_LOAD) {
        set_members(s->sets, frame->vars[st->base].done, &s->members);
        for (uint32_t i = 0; q->wanted && i < s->members.count; i++)
            ask_cell(q, s->members.at[i], st->symbol);
    } else if (st->op == OP_LOAD_STATIC)
        ask_cell(q, st->detail, st->symbol);
    else if (st->op == OP_NEW)
        rules_apply(s, frame, b, st);
    else {
        set_id offered = frame->vars[st->from].set;
        if (st->op != OP_DERIVE)
            offered = set_intersect(s->sets, q->wanted, offered);
        accept(q, var_node(frame->id, st->from), rules_transfer(s, frame, st, offered));
    }
}

static void ask_caller(search *q, const frame_row *callee, var_slot slot, call_id caller) {
    solver *s = q->solver;
    frame_row *frame = cache_frame(s->cache, high_of(caller));
    const template *t = template_of_frame(s, frame);
    const statement *call = t->sites[low_of(caller)];
    if (slot != SLOT_THIS)
        ask(q, var_place(frame, argument_of(&t->body, call, slot - SLOT_FIRST_PARAMETER)));
    else if (call->base != NO_SLOT) {
        set_id candidates = set_intersect(s->sets, q->wanted, frame->vars[call->base].done);
        accept(q, var_node(frame->id, call->base),
               calls_receivers_for(s, call, candidates, callee));
    }
}

static void refill_variable(search *q, frame_row *frame, var_slot slot) {
    const template *t = template_of_frame(q->solver, frame);
    for (const mention *m = definitions_of(t, slot); q->wanted && m != uses_of(t, slot); m++)
        ask_definition(q, frame, &t->body, *m);
    if (slot >= SLOT_THIS && slot < SLOT_FIRST_PARAMETER + t->body.parameter_count)
        for (uint32_t i = 0; q->wanted && i < frame->callers.count; i++)
            ask_caller(q, frame, slot, frame->callers.at[i]);
}

static void refill_cell(search *q, object_id object, field_id field) {
    object_row *row = NULL;
    const cell *c = rules_cell(q->solver, object, field, &row, &q->wanted);
    for (uint32_t i = 0; c && q->wanted && i < c->writers.count; i++)
        ask(q, node_place(q->solver, c->writers.at[i]));
}

static void refill(solver *s, node_id id, set_id original) {
    search q = {s, node_place(s, id), EMPTY_SET};
    if (!q.target.live || !(q.wanted = set_minus(s->sets, original, q.target.node->set)))
        return;
    if (node_is_cell(id))
        refill_cell(&q, node_owner(id), low_of(id));
    else
        refill_variable(&q, cache_frame(s->cache, node_owner(id)), low_of(id));
}

void rederive_lost_facts(solver *s) {
    retraction *undone = &s->undone;
    dispatch_again(s, &undone->retargeted, false);
    dispatch_again(s, &undone->lost_edges, true);
    u64_vec nodes = {0};
    for (size_t i = 0; i < undone->shrunk.capacity; i++)
        if (undone->shrunk.slots[i].key_plus_one)
            vec_push(s->job, &nodes, undone->shrunk.slots[i].key_plus_one - 1);
    sort_u64(s->job, nodes.at, nodes.count);
    u32_vec_normalize(s->job, &undone->buried);
    vec_each (id, &nodes) {
        if (node_is_cell(*id) || !u32_vec_has_sorted(&undone->buried, node_owner(*id)))
            refill(s, *id, (set_id)map_get(&undone->shrunk, *id));
        upkeep(s);
    }
    vec_free(s->job, &nodes);
    map_free(s->job, &undone->shrunk);
}
