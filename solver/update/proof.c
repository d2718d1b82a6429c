/* Finds new supports during a retraction, so that a small edit does not take down everything that
 * happened to be derived through it first.
 *
 * Another predecessor that has the fact is not enough: it may have the fact from this very node.
 * So the predecessor is proven, by following supports back to the root and to allocations, through
 * the base of each load and store, the witness of each call and the caller of each frame. A fact
 * or frame on the way that has itself lost its support is repaired in the same manner.
 *
 * Whatever is being proven counts as refuted meanwhile, so a proof has no cycle. A proof rests on
 * proven things only, and those are never retracted. A refutation may be wrong, which costs time:
 * the fact is retracted and derived again. */
#include "solver/update/retract.h"

/* Proofs recurse, a few hundred bytes a level. */
enum { DEEPEST_PROOF = 1500, CANDIDATES_TRIED = 8 };

static set_id prove(solver *s, place p, set_id objects);
static bool prove_frame(solver *s, frame_row *frame);

static set_id noted(const map *m, node_id id) { return (set_id)map_get(m, id); }

static void note(solver *s, map *m, node_id id, set_id objects) {
    if (objects) {
        set_id all = set_union(s->sets, noted(m, id), objects);
        *map_at(s->job, m, id) = all;
    }
}

void proof_forget_refutations(solver *s) {
    if (!s->team->undone.may_be_misjudged)
        return;
    map_free(s->job, &s->team->undone.refuted);
    map_free(s->job, &s->team->undone.beyond_repair);
    s->team->undone.may_be_misjudged = false;
}

/* Proofs that succeed are mostly short, while one that fails may search without end. So failures
 * may cost an allowance, and then as much as all the other work. */
static void begin_proof(solver *s) {
    enum { ALWAYS_ALLOWED = 1000 };
    retraction *undone = &s->team->undone;
    uint64_t earned = undone->waste_allowed + upkeep_total(s->team).flows - undone->wasted;
    uint64_t left = earned > undone->wasted ? earned - undone->wasted : 0;
    undone->proof_start = s->done.flows;
    undone->proof_limit =
        s->done.flows + (undone->longest_proof ? undone->longest_proof : ALWAYS_ALLOWED + left / 2);
}

static void end_proof(solver *s, bool has_failed) {
    retraction *undone = &s->team->undone;
    undone->wasted += has_failed ? s->done.flows - undone->proof_start : 0;
    undone->may_be_misjudged |= proof_is_cut_short(s);
    undone->proof_limit = 0;
}

static bool may_go_deeper(const solver *s) {
    return s->team->undone.proof_depth < DEEPEST_PROOF && !proof_is_cut_short(s);
}

static bool is_skipped(solver *s) {
    s->team->undone.proofs_skipped += s->team->undone.skips_proofs;
    return s->team->undone.skips_proofs;
}

static bool prove_one(solver *s, frame_row *frame, var_slot slot, object_id object) {
    return prove(s, var_place(frame, slot), set_of_one(object));
}

/* The first of a few candidates that can be proven, or 0. */
static object_id prove_any(solver *s, frame_row *frame, var_slot slot, set_id candidates) {
    set_id known = set_intersect(s->sets, candidates,
                                 noted(&s->team->undone.proven, var_node(frame->id, slot)));
    for (int tried = 0; !known && candidates && tried < CANDIDATES_TRIED; tried++) {
        set_id candidate = set_of_one(set_first(s->sets, candidates));
        known = prove(s, var_place(frame, slot), candidate);
        candidates = set_minus(s->sets, candidates, candidate);
    }
    return known ? set_first(s->sets, known) : 0;
}

/* Receivers that came early have the shortest proofs: those that this call was the first to give
 * to the callee, and those of the base's first supplier. */
static object_id find_witness(solver *s, frame_row *frame, const statement *call,
                              frame_row *callee) {
    if (!callee->live)
        return 0;
    node *base = &frame->vars[call->base], *self = &callee->vars[SLOT_THIS];
    set_id left = set_intersect(s->sets, base->set, self->done);
    object_id witness = 0;
    for (int round = 0; round < 3 && left && !witness; round++) {
        set_id tried =
            round == 0 ? node_share_of(s->job, s->sets, self, var_node(frame->id, call->base), left)
            : round == 1 ? node_share_of(s->job, s->sets, base, base->first_supplier, left)
                         : left;
        left = set_minus(s->sets, left, tried);
        witness = prove_any(s, frame, call->base, calls_receivers_for(s, call, tried, callee));
    }
    return witness;
}

static bool prove_edge(solver *s, frame_row *frame, const statement *call, call_edge *edge) {
    if (!edge || !prove_frame(s, frame))
        return false;
    call_edge before = *edge;
    bool has_witness = low_of(before) != NO_WITNESS;
    if (call->base == NO_SLOT || (has_witness && prove_one(s, frame, call->base, low_of(before))) ||
        *edge != before)
        return true;
    const node *receivers = &frame->vars[call->base];
    if (has_witness && set_has(s->sets, receivers->set, low_of(before)))
        return false;
    frame_row *callee = cache_frame(s->cache, high_of(*edge));
    object_id witness = find_witness(s, frame, call, callee);
    /* A nested proof may have mended the edge first, and this witness may then rest on the edge. */
    if (witness && *edge == before) {
        *edge = pair_of(callee->id, witness);
        /* Having no witness stays true, so that need not be written. */
        frame->edges_dirty |= has_witness;
        if (!has_witness)
            uncall_note_witness(s, frame, call, *edge);
        s->team->undone.may_be_misjudged = true;
    }
    return *edge != before;
}

static bool prove_call(solver *s, frame_row *caller, const statement *call, frame_id callee) {
    return caller->live && prove_edge(s, caller, call, uncall_find_edge(s, caller, call, callee));
}

static bool prove_caller(solver *s, call_id caller, frame_id callee) {
    frame_row *frame = cache_frame(s->cache, high_of(caller));
    return frame->live &&
           prove_call(s, frame, template_of_frame(s, frame)->sites[low_of(caller)], callee);
}

static bool find_caller(solver *s, frame_row *frame) {
    call_id found = 0;
    edges_each_while (caller, &s->cache->shared, solver_callers(s, frame),
                      !found && !proof_is_cut_short(s))
        found = prove_caller(s, caller, frame->id) ? caller : 0;
    if (found) {
        frame->reached_by = found;
        frame->dirty = s->team->undone.may_be_misjudged = true;
    }
    return found;
}

static bool prove_frame(solver *s, frame_row *frame) {
    retraction *undone = &s->team->undone;
    node_id id = start_of(frame->id);
    if (is_skipped(s))
        return false;
    if (!frame->live || !frame->reached_by || noted(&undone->proven, id))
        return frame->live;
    map *failures = frame->reached_by == NO_CALLER ? &undone->beyond_repair : &undone->refuted;
    if (noted(failures, id) || !may_go_deeper(s))
        return false;
    s->done.flows += FLOWS_PER_STEP;
    note(s, failures, id, set_of_one(frame->id));
    undone->proof_depth++;
    bool holds = frame->reached_by == NO_CALLER ? find_caller(s, frame)
                                                : prove_caller(s, frame->reached_by, frame->id);
    undone->proof_depth--;
    if (holds)
        note(s, &undone->proven, id, set_of_one(frame->id));
    return holds;
}

/* Whether `variable` has a load from the cell, or a store into it, whose base can be proven. */
static bool prove_access(solver *s, node_id variable, node_id of_cell, bool is_load) {
    frame_row *frame = cache_frame(s->cache, node_owner(variable));
    if (!prove_frame(s, frame))
        return false;
    const template *t = template_of_frame(s, frame);
    var_slot slot = low_of(variable);
    for (const mention *m = definitions_of(t, slot); m != uses_end(t, slot); m++) {
        const statement *st = &t->body.statements.at[m->statement];
        if (st->symbol != low_of(of_cell) || m->role != (is_load ? ROLE_TO : ROLE_FROM))
            continue;
        if (st->op == (is_load ? OP_LOAD_STATIC : OP_STORE_STATIC) &&
            st->detail == node_owner(of_cell))
            return true;
        if (st->op == (is_load ? OP_LOAD : OP_STORE) &&
            prove_one(s, frame, st->base, node_owner(of_cell)))
            return true;
    }
    return false;
}

static set_id prove_derived(solver *s, frame_row *frame, const statement *st, set_id objects) {
    u32_vec sources = {0};
    set_id proven = EMPTY_SET;
    set_members(s->sets, frame->vars[st->from].done, &sources);
    for (uint32_t i = 0; objects && i < sources.count; i++) {
        set_id made = set_intersect(
            s->sets, derive_objects(s, frame, st, set_of_one(sources.at[i])), objects);
        if (made && prove_one(s, frame, st->from, sources.at[i])) {
            proven = set_union(s->sets, proven, made);
            objects = set_minus(s->sets, objects, made);
        }
    }
    vec_free(s->job, &sources);
    return proven;
}

/* Through one definition of a variable: a statement of its frame, or a call's result. */
static set_id prove_definition(solver *s, frame_row *frame, mention m, place from, set_id objects) {
    const statement *st = &template_of_frame(s, frame)->body.statements.at[m.statement];
    if (is_call(st->op)) {
        bool is_result = low_of(from.id) == (m.role == ROLE_TO ? SLOT_RETURN : SLOT_THROW) &&
                         calls_has_edge(s, frame, st, node_owner(from.id));
        objects = is_result ? prove(s, from, objects) : EMPTY_SET;
        return objects && prove_call(s, frame, st, node_owner(from.id)) ? objects : EMPTY_SET;
    }
    if (from.id != var_node(frame->id, st->from))
        return EMPTY_SET;
    return st->op == OP_DERIVE ? prove_derived(s, frame, st, objects)
                               : rules_transfer(s, frame, st, prove(s, from, objects));
}

/* Through one use of the supplier: as a receiver or an argument of a call to `callee`. */
static set_id prove_passing(solver *s, const frame_row *callee, var_slot slot, mention m,
                            place from, set_id objects) {
    frame_row *caller = cache_frame(s->cache, node_owner(from.id));
    const statement *st = &template_of_frame(s, caller)->body.statements.at[m.statement];
    uint32_t role = slot == SLOT_THIS ? ROLE_BASE : ROLE_ARGUMENT + slot - SLOT_FIRST_PARAMETER;
    if (m.role != role || !is_call(st->op) || !calls_has_edge(s, caller, st, callee->id))
        return EMPTY_SET;
    objects = prove(s, from, objects);
    if (!objects || !prove_call(s, caller, st, callee->id))
        return EMPTY_SET;
    return slot == SLOT_THIS ? calls_receivers_for(s, st, objects, callee) : objects;
}

static set_id prove_between_variables(solver *s, node_id to, place from, set_id objects) {
    frame_row *frame = cache_frame(s->cache, node_owner(to));
    const template *t = template_of_frame(s, frame);
    var_slot slot = low_of(to);
    set_id open = objects;
    for (const mention *m = definitions_of(t, slot); open && m != uses_of(t, slot); m++)
        open = set_minus(s->sets, open, prove_definition(s, frame, *m, from, open));
    if (slot >= SLOT_THIS && slot < SLOT_FIRST_PARAMETER + t->body.parameter_count) {
        t = template_of_frame(s, cache_frame(s->cache, node_owner(from.id)));
        for (const mention *m = uses_of(t, low_of(from.id));
             open && m != uses_end(t, low_of(from.id)); m++)
            open = set_minus(s->sets, open, prove_passing(s, frame, slot, *m, from, open));
    }
    return set_minus(s->sets, objects, open);
}

/* Those of `objects` that provably flow from the supplier. Most attempts fail on the supplier's
 * fact, so that comes first, and the edge and the frame are proven only after it. */
static set_id prove_flow(solver *s, node_id to, node_id supplier, set_id objects) {
    if (objects && supplier != to) {
        place from = supplier == NO_SUPPLIER ? (place){0} : node_place(s, supplier);
        bool is_load = node_is_cell(supplier);
        if (!from.live)
            return EMPTY_SET;
        if (!node_is_cell(to) && !is_load)
            objects = prove_between_variables(s, to, from, objects);
        else if ((objects = prove(s, from, objects)) &&
                 !prove_access(s, is_load ? to : supplier, is_load ? supplier : to, is_load))
            return EMPTY_SET;
    }
    return objects && (node_is_cell(to) || prove_frame(s, cache_frame(s->cache, node_owner(to))))
               ? objects
               : EMPTY_SET;
}

static void prove_supported(solver *s, place p, set_id objects) {
    /* Repairs further down may change this node's supports, so they are read first. */
    support_vec shares = {0};
    node_shares(s->job, s->sets, p.node, objects, &shares);
    vec_each (share, &shares)
        note(s, &s->team->undone.proven, p.id, prove_flow(s, p.id, supplier_of(share), share->set));
    vec_free(s->job, &shares);
}

static set_id adopt_if_proven(solver *s, place to, node_id supplier, set_id objects) {
    objects = prove_flow(s, to.id, supplier, objects);
    if (objects) {
        node_add(s->job, s->sets, to.node, supplier, objects);
        note(s, &s->team->undone.proven, to.id, objects);
        *to.dirty = s->team->undone.may_be_misjudged = true;
    }
    return objects;
}

/* Those of `objects` that are neither proven nor in `failures`, which they now join. */
static set_id untried(solver *s, map *failures, node_id id, set_id objects) {
    objects = set_minus(s->sets, set_minus(s->sets, objects, noted(&s->team->undone.proven, id)),
                        noted(failures, id));
    note(s, failures, id, objects);
    return objects;
}

static set_id prove(solver *s, place p, set_id objects) {
    retraction *undone = &s->team->undone;
    if (!objects || !p.live)
        return EMPTY_SET;
    set_id open =
        confine_on_trail(s, p.id, set_minus(s->sets, objects, noted(&undone->proven, p.id)));
    if (open && may_go_deeper(s)) {
        s->done.flows += FLOWS_PER_STEP;
        undone->proof_depth++;
        set_id supported =
            untried(s, &undone->refuted, p.id, set_intersect(s->sets, open, p.node->set));
        if (supported)
            prove_supported(s, p, supported);
        set_id withdrawn =
            set_intersect(s->sets, set_minus(s->sets, open, p.node->set), p.node->done);
        inflow_offer(s, p, untried(s, &undone->beyond_repair, p.id, withdrawn), adopt_if_proven);
        undone->proof_depth--;
    }
    return set_intersect(s->sets, objects, noted(&undone->proven, p.id));
}

bool proof_of_frame(solver *s, frame_row *frame) {
    begin_proof(s);
    bool holds = prove_frame(s, frame);
    end_proof(s, !holds);
    return holds;
}

bool proof_of_edge(solver *s, frame_row *frame, const statement *call, call_edge *edge) {
    begin_proof(s);
    bool holds = prove_edge(s, frame, call, edge);
    end_proof(s, !holds);
    return holds;
}

/* An object that has failed at many nodes is most likely leaving them all, and searching at each
 * would cost more than the retraction. What that gives up is derived again. */
void proof_repair(solver *s, place p) {
    enum { FAILURES_TOLERATED = 256, FEW = 64 };
    retraction *undone = &s->team->undone;
    set_id wanted = confine_worth_searching(s, p.id, set_minus(s->sets, p.node->done, p.node->set));
    confine_glance(s, wanted);
    if (!(wanted = confine_worth_searching(s, p.id, wanted)) || is_skipped(s))
        return;
    uint64_t before = upkeep_effort(s->team);
    begin_proof(s);
    set_id failed = set_minus(s->sets, wanted, prove(s, p, wanted));
    end_proof(s, failed);
    confine_charge(s, failed, upkeep_effort(s->team) - before);
    set_members(s->sets, set_size(s->sets, failed) <= FEW ? failed : EMPTY_SET, &s->members);
    vec_each (object, &s->members)
        if (++PAGED(s->job, &undone->failures, uint32_t, *object) == FAILURES_TOLERATED)
            undone->given_up = set_union(s->sets, undone->given_up, set_of_one(*object));
}
