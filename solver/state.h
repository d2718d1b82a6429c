/* The state of one solve, shared by the solver's own files.
 *
 * The same walk over the graph serves both directions. While adding, a flow delivers objects and
 * records who supplied them. While retracting, it takes back just what that supplier supported.
 *
 * Between steps these hold:
 * 1. A load, store or call has its derived edges for exactly the objects in its base's `done`.
 * 2. A node whose `set` differs from its `done` is on the work list.
 * 3. Every fact, call edge and live frame has one support, and supports form no cycle. */
#ifndef PTDB_SOLVER_STATE_H
#define PTDB_SOLVER_STATE_H

#include "solver/template.h"
#include "solver/typing.h"
#include "solver/worklist.h"

typedef enum { LIST_READERS, LIST_WRITERS, LIST_CALLERS } list_kind;

/* An entry that is to leave a cell's or a frame's list. Until it does, it only causes flows that
 * find nothing to take back. */
typedef struct {
    node_id owner;
    uint64_t entry;
    list_kind list;
} stale_entry;

/* What a retraction leaves for the derivation that follows it. */
typedef struct {
    u32_vec doomed; /* frames that lost their support, and still have their edges */
    u32_vec buried;
    VEC(stale_entry) stale;
    map shrunk;         /* node_id -> its set before the retraction */
    u64_vec lost_edges; /* call_ids that may have other receivers for an edge that they lost */
    u64_vec retargeted; /* call_ids where receivers now select another method */
    uint64_t facts;
} retraction;

typedef struct {
    job *job;
    symbols *symbols;
    set_pool *sets;
    row_cache *cache;
    context_policy policy;
    template_table templates;
    typing *typing; /* the old program's while retracting */
    typing *old_typing, *new_typing;
    worklist work;
    bool retracting;
    retraction undone;

    u32_vec members, derived;
    u64_vec new_edges;
    uint64_t flows, steps, frames_started;
    size_t memory_budget, next_eviction, next_collection;
} solver;

/* What taking a node from the work list costs, beside its flows. */
enum { FLOWS_PER_STEP = 8 };

/* A node, and the row that it lives in. `node` is NULL for NO_SLOT and in a buried frame. */
typedef struct {
    node *node;
    node_id id;
    bool *dirty;
    bool live;
} place;

static inline place var_place(frame_row *frame, var_slot slot) {
    bool exists = slot < frame->var_count;
    return (place){exists ? &frame->vars[slot] : NULL, var_node(frame->id, slot), &frame->dirty,
                   exists && frame->live};
}

static inline place cell_place(object_row *object, cell *c) {
    return (place){&c->node, cell_node(object->id, c->field), &object->dirty, true};
}

static inline place node_place(solver *s, node_id id) {
    if (!node_is_cell(id))
        return var_place(cache_frame(s->cache, node_owner(id)), low_of(id));
    object_row *object = cache_object(s->cache, node_owner(id));
    return cell_place(object, object_cell(s->job, object, low_of(id)));
}

static inline template *template_of_frame(solver *s, const frame_row *frame) {
    return template_of(&s->templates, frame->key.method);
}

/* On the work list, this stands for running a new frame's statements. */
static inline node_id start_of(frame_id frame) { return var_node(frame, NO_SLOT); }

void flow_add(solver *s, node_id supplier, const place *to, set_id added);
void flow_back(solver *s, node_id supplier, const place *to, set_id objects);

static inline void flow(solver *s, node_id supplier, place to, set_id objects) {
    s->flows++;
    if (!to.live)
        return;
    if (s->retracting)
        flow_back(s, supplier, &to, objects);
    else if ((objects = set_minus(s->sets, objects, to.node->set)))
        flow_add(s, supplier, &to, objects);
}

/* Makes the edge's whole effect, or takes it back. */
static inline void flow_all(solver *s, place from, place to) {
    if (from.node && to.node)
        flow(s, from.id, to, s->retracting ? to.node->set : from.node->set);
}

/* rules.c */
/* Adds a statement's edges to a frame, or removes them. */
void rules_apply(solver *s, frame_row *frame, const body *b, const statement *st);
/* Passes on what a node gained or lost since its last turn. */
void rules_step(solver *s, node_id id);
/* What a statement without a base lets through, of the objects of its `from`. */
set_id rules_transfer(solver *s, const frame_row *frame, const statement *st, set_id objects);
/* NULL when the object cannot have the field. `storable` is narrowed to what the cell accepts. */
cell *rules_cell(solver *s, object_id object, field_id field, object_row **row, set_id *storable);

/* derive.c */
set_id derive_objects(solver *s, const frame_row *frame, const statement *st, set_id objects);

/* calls.c */
void calls_activate(solver *s, frame_row *frame, call_id reached_by);
void calls_apply(solver *s, frame_row *frame, const body *b, const statement *call);
/* Dispatches receivers, or takes them back. */
void calls_dispatch(solver *s, frame_row *frame, const statement *call, set_id receivers,
                    bool new_edges_only);
void calls_bind(solver *s, frame_row *frame, const body *b, const statement *call,
                frame_row *callee);
/* Those of `candidates` that make this call run `callee`. */
set_id calls_receivers_for(solver *s, const statement *call, set_id candidates,
                           const frame_row *callee);
/* Where a callee's SLOT_RETURN or SLOT_THROW goes in one caller. */
place calls_result_place(solver *s, call_id caller, var_slot slot);

/* retract.c */
void retract_doom(solver *s, frame_row *frame);
/* Runs to the fixed point. False when it gave up because the effort passed the limit. */
bool retract_finish(solver *s, uint64_t effort_limit);

/* rederive.c */
void rederive_revive_frames(solver *s);
void rederive_lost_facts(solver *s);

/* upkeep.c */
void upkeep_begin(solver *s);
/* Call between steps only: rows and unrooted sets may vanish. */
void upkeep(solver *s);
/* A measure of the work so far that does not depend on the machine. */
uint64_t upkeep_effort(const solver *s);

#endif
