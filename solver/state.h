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

/* Stands in for a support that was removed, until the fact or frame gets another or goes. */
#define NO_SUPPLIER cell_node(0, 0)
#define NO_CALLER pair_of(0, 1)

typedef enum {
    ADDING,
    ORPHANING, /* a flow takes away the support, and leaves the fact */
    RETRACTING
} direction;

typedef struct {
    u64_vec orphans;  /* nodes with facts from NO_SUPPLIER */
    u32_vec suspects; /* frames reached by NO_CALLER */
    /* Objects of a lineage that is gone. The hierarchy no longer says where their calls went. */
    set_id outdated;
    VEC(stale_entry) stale;

    /* What proof.c has settled: node_id -> set_id. A frame is start_of(frame) -> any set. */
    map proven, refuted, beyond_repair;
    paged failures; /* object_id -> the nodes where it could not be repaired */
    set_id given_up;
    uint32_t proof_depth;
    bool repaired; /* since the refutations were last forgotten */

    /* What is left for the derivation that follows. */
    u32_vec buried;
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
    typing *typing;
    worklist work;
    direction direction;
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
    if (s->direction != ADDING)
        flow_back(s, supplier, &to, objects);
    else if ((objects = set_minus(s->sets, objects, to.node->set)))
        flow_add(s, supplier, &to, objects);
}

/* Makes the edge's whole effect, or takes it back. */
static inline void flow_all(solver *s, place from, place to) {
    if (from.node && to.node)
        flow(s, from.id, to, s->direction == ADDING ? from.node->set : to.node->set);
}

/* rules.c */
/* Adds a statement's edges to a frame, or removes them. */
void rules_apply(solver *s, frame_row *frame, const body *b, const statement *st);
/* Takes turns until the work list is empty. */
void rules_drain(solver *s);
object_id rules_allocated(solver *s, const frame_row *frame, const statement *st);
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
/* Leaves a frame without its supporting call. */
void calls_orphan(solver *s, frame_row *frame);
/* NULL when the call has no such edge. */
call_edge *calls_find_edge(const frame_row *frame, const statement *call, frame_id callee);
/* Those of `candidates` that make this call run `callee`. */
set_id calls_receivers_for(solver *s, const statement *call, set_id candidates,
                           const frame_row *callee);
/* Where a callee's SLOT_RETURN or SLOT_THROW goes in one caller. */
place calls_result_place(solver *s, call_id caller, var_slot slot);

/* retract.c */
void retract_remove_stale_entries(solver *s);
/* Retracts the orphans, and what rests on them, unless they can be proven anew. False when it gave
 * up because its effort passed the allowance. */
bool retract_orphans(solver *s, uint64_t allowance);

/* proof.c */
/* Gives new supports to those of the node's withdrawn facts that can be proven. */
void proof_repair(solver *s, place p);
bool proof_of_frame(solver *s, frame_row *frame);
/* May give the edge another witness. */
bool proof_of_edge(solver *s, frame_row *frame, const statement *call, call_edge *edge);
void proof_forget_refutations(solver *s);

/* inflow.c */
/* Offers a node the `wanted` objects that each of its predecessors has, until none is left.
 * `take` returns those that it took. */
typedef set_id (*offer_fn)(solver *s, place to, node_id supplier, set_id objects);
void inflow_offer(solver *s, place to, set_id wanted, offer_fn take);

/* rederive.c */
void rederive_calls(solver *s);
void rederive_all(solver *s);

/* upkeep.c */
void upkeep_begin(solver *s);
/* Call between steps only: rows and unrooted sets may vanish. */
void upkeep(solver *s);
/* A measure of the work so far that does not depend on the machine. */
uint64_t upkeep_effort(const solver *s);

#endif
