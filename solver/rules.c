/* Andersen's rules, for a frame (m, c) with heap context h:
 *
 *   x = new T    (T, h) in pts(x)
 *   x = y        pts(y) within pts(x); casts and handlers filter by type
 *   x = y.f      pts(o.f) within pts(x), for each o in pts(y)
 *   y.f = x      pts(x) within pts(o.f), for each o in pts(y); an array filters by its component
 *
 * Edges between variables are read off the template. A cell lists its readers and writers.
 * Calls are in calls.c. */
#include "solver/state.h"

/* Exceptions climb the whole call graph and feed little, so they wait for most else. */
enum { THROW_DELAY = 4096 };

static void await_turn(solver *s, const place *p, set_id before) {
    *p->dirty = true;
    if (before == p->node->done)
        worklist_add(s->job, &s->work, p->id,
                     p->node->spent +
                         (low_of(p->id) == SLOT_THROW && !node_is_cell(p->id) ? THROW_DELAY : 0));
}

void flow_add(solver *s, node_id supplier, const place *to, set_id added) {
    set_id before = to->node->set;
    node_add(s->job, s->sets, to->node, supplier, added);
    await_turn(s, to, before);
}

void flow_back(solver *s, node_id supplier, const place *to, set_id objects) {
    set_id before = to->node->set;
    /* What is proven has an edge from its supplier that stays, whichever other one goes. */
    objects = set_minus(s->sets, objects, (set_id)map_get(&s->undone.proven, to->id));
    set_id lost = node_withdraw(s->job, s->sets, to->node, supplier, objects);
    if (!lost)
        return;
    if (s->direction == RETRACTING) {
        await_turn(s, to, before);
        return;
    }
    node_add(s->job, s->sets, to->node, NO_SUPPLIER, lost);
    to->node->set = before;
    *to->dirty = true;
    vec_push(s->job, &s->undone.orphans, to->id);
}

set_id rules_transfer(solver *s, const frame_row *frame, const statement *st, set_id objects) {
    if (st->op == OP_DERIVE)
        return derive_objects(s, frame, st, objects);
    if (st->op == OP_COPY)
        return objects;
    return typing_filter(s->typing, objects, st->symbol, st->op != OP_UNCAUGHT);
}

cell *rules_cell(solver *s, object_id object, field_id field, object_row **row, set_id *storable) {
    object_key key = object_key_of(s->symbols, object);
    if (key.kind == ALLOC_STRING || key.kind == ALLOC_EMPTY_ARRAY)
        return NULL;
    if (storable)
        *storable = typing_storable(s->typing, *storable);
    if (field == ARRAY_CELL) {
        type_id component = typing_component(s->typing, key.type);
        if (!component)
            return NULL;
        if (storable)
            *storable = typing_filter(s->typing, *storable, component, true);
    }
    *row = cache_object(s->cache, object);
    return object_cell(s->job, *row, field);
}

static void enlist(solver *s, object_row *row, cell *c, list_kind list, node_id variable) {
    if (s->direction != ADDING) {
        vec_push(s->job, &s->undone.stale,
                 (stale_entry){cell_node(row->id, c->field), variable, list});
        return;
    }
    u64_vec *entries = list == LIST_READERS ? &c->readers : &c->writers;
    vec_push(s->job, entries, variable);
    row->dirty = true;
}

/* Adds or removes the edge between a load's or store's variable and one object's cell. */
static void connect_cell(solver *s, frame_row *frame, const statement *st, object_id object) {
    bool is_load = st->op == OP_LOAD || st->op == OP_LOAD_STATIC;
    place variable = var_place(frame, is_load ? st->to : st->from);
    set_id stored = variable.node->set;
    object_row *row = NULL;
    cell *c =
        rules_cell(s, object, st->symbol, &row, is_load || s->direction != ADDING ? NULL : &stored);
    if (!c)
        return;
    enlist(s, row, c, is_load ? LIST_READERS : LIST_WRITERS, variable.id);
    if (is_load)
        flow_all(s, cell_place(row, c), variable);
    else
        flow(s, variable.id, cell_place(row, c), s->direction == ADDING ? stored : c->node.set);
}

static void connect_cells(solver *s, frame_row *frame, const statement *st, set_id bases) {
    set_members(s->sets, bases, &s->members);
    vec_each (object, &s->members)
        connect_cell(s, frame, st, *object);
}

static void store_into(solver *s, node_id value, object_id object, field_id field, set_id objects) {
    object_row *row = NULL;
    cell *c = rules_cell(s, object, field, &row, s->direction == ADDING ? &objects : NULL);
    if (c)
        flow(s, value, cell_place(row, c), objects);
}

object_id rules_allocated(solver *s, const frame_row *frame, const statement *st) {
    alloc_key key = alloc_key_of(s->symbols, st->symbol);
    context_id heap = key.method ? context_for_heap(&s->policy, s->symbols, frame->key.context) : 0;
    return object_intern(s->symbols, object_key_for(st->symbol, key, heap, st->detail));
}

void rules_apply(solver *s, frame_row *frame, const body *b, const statement *st) {
    place to = var_place(frame, st->to), from = var_place(frame, st->from);
    if (is_call(st->op))
        calls_apply(s, frame, b, st);
    else if (st->op == OP_LOAD || st->op == OP_STORE)
        connect_cells(s, frame, st, frame->vars[st->base].done);
    else if (st->op == OP_LOAD_STATIC || st->op == OP_STORE_STATIC)
        connect_cell(s, frame, st, st->detail);
    else if (!to.live)
        return;
    else if (st->op == OP_NEW)
        flow(s, to.id, to, set_of_one(rules_allocated(s, frame, st)));
    else if (s->direction != ADDING)
        flow_all(s, from, to);
    else if (from.node)
        flow(s, from.id, to, rules_transfer(s, frame, st, from.node->set));
}

static void use_as_value(solver *s, frame_row *frame, const statement *st, node_id value,
                         set_id change) {
    if (st->op == OP_STORE) {
        set_members(s->sets, frame->vars[st->base].done, &s->members);
        vec_each (object, &s->members)
            store_into(s, value, *object, st->symbol, change);
    } else if (st->op == OP_STORE_STATIC)
        store_into(s, value, st->detail, st->symbol, change);
    else {
        /* A retraction skips filters: a node can only lose what passed them. */
        bool is_plain = s->direction != ADDING && st->op != OP_DERIVE;
        flow(s, value, var_place(frame, st->to),
             is_plain ? change : rules_transfer(s, frame, st, change));
    }
}

typedef place (*place_fn)(solver *s, uint64_t entry, var_slot slot);

/* Finding a successor is a chain of cache misses. In batches, the chains overlap. */
static inline void flow_to_each(solver *s, node_id from, const u64_vec *entries, place_fn place_of,
                                var_slot slot, set_id change) {
    enum { BATCH = 32 };
    place places[BATCH];
    for (uint32_t first = 0; first < entries->count; first += BATCH) {
        uint32_t count = entries->count - first < BATCH ? entries->count - first : BATCH;
        for (uint32_t i = 0; i < count; i++)
            __builtin_prefetch(cache_frame(s->cache, high_of(entries->at[first + i])));
        for (uint32_t i = 0; i < count; i++) {
            places[i] = place_of(s, entries->at[first + i], slot);
            __builtin_prefetch(places[i].node);
        }
        for (uint32_t i = 0; i < count; i++)
            flow(s, from, places[i], change);
    }
}

static place parameter_place(solver *s, call_edge edge, var_slot slot) {
    return var_place(cache_frame(s->cache, high_of(edge)), slot);
}

static place reader_place(solver *s, node_id reader, var_slot unused) {
    (void)unused;
    return var_place(cache_frame(s->cache, high_of(reader)), low_of(reader));
}

static void step_variable(solver *s, frame_row *frame, var_slot slot, set_id change) {
    const template *t = template_of_frame(s, frame);
    node_id id = var_node(frame->id, slot);
    for (const mention *use = uses_of(t, slot); use != uses_end(t, slot); use++) {
        const statement *st = &t->body.statements.at[use->statement];
        if (use->role >= ROLE_ARGUMENT)
            flow_to_each(s, id, &frame->sites[st->site], parameter_place,
                         SLOT_FIRST_PARAMETER + use->role - ROLE_ARGUMENT, change);
        else if (use->role == ROLE_FROM)
            use_as_value(s, frame, st, id, change);
        else if (is_call(st->op))
            calls_dispatch(s, frame, st, change, false);
        else if (st->op == OP_LOAD || st->op == OP_STORE)
            connect_cells(s, frame, st, change);
    }
    if (slot == SLOT_RETURN || slot == SLOT_THROW)
        flow_to_each(s, id, &frame->callers, calls_result_place, slot, change);
}

static void step_cell(solver *s, node_id id, set_id change) {
    const cell *c = object_find_cell(cache_object(s->cache, node_owner(id)), low_of(id));
    flow_to_each(s, id, &c->readers, reader_place, NO_SLOT, change);
}

/* Statements with a base wait for it: `done` is empty until the base has had its turn. */
static void start_frame(solver *s, frame_row *frame) {
    const body *b = &template_of_frame(s, frame)->body;
    vec_each (st, &b->statements)
        if (st->base == NO_SLOT)
            rules_apply(s, frame, b, st);
    s->frames_started++;
}

static set_id really_lost(solver *s, place p) {
    proof_repair(s, p);
    set_id lost = set_minus(s->sets, p.node->done, p.node->set);
    s->undone.facts += set_size(s->sets, lost);
    if (lost && !map_get(&s->undone.shrunk, p.id))
        *map_at(s->job, &s->undone.shrunk, p.id) = p.node->done;
    return lost;
}

void rules_step(solver *s, node_id id) {
    if (id == start_of(node_owner(id))) {
        start_frame(s, cache_frame(s->cache, node_owner(id)));
        return;
    }
    place p = node_place(s, id);
    if (!p.live || p.node->set == p.node->done)
        return;
    set_id change =
        s->direction == ADDING ? set_minus(s->sets, p.node->set, p.node->done) : really_lost(s, p);
    p.node->done = p.node->set;
    *p.dirty = true;
    if (!change)
        return;
    uint64_t flows_before = s->flows;
    if (node_is_cell(id))
        step_cell(s, id, change);
    else
        step_variable(s, cache_frame(s->cache, node_owner(id)), low_of(id), change);
    p.node->spent += (uint32_t)(s->flows - flows_before) + FLOWS_PER_STEP;
}

void rules_drain(solver *s) {
    for (node_id next = 0; worklist_take(s->job, &s->work, &next); upkeep(s))
        rules_step(s, next);
}
