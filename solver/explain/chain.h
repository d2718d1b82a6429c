/* Shortest derivations, found by searching the bodies backwards through the nodes whose stored set
 * has the object. The solver's own supports would do, but they depend on timing. */
#ifndef PTDB_SOLVER_EXPLAIN_CHAIN_H
#define PTDB_SOLVER_EXPLAIN_CHAIN_H

#include "solver/explain/explainer.h"

/* As a slot: the fact that the frame is reached. */
#define SLOT_REACHED (NO_SLOT - 1)

typedef enum {
    HOP_PLAIN,    /* all that a statement other than a call does */
    HOP_CROSSING, /* between a method's parts; it has no statement, and chains leave it out */
    HOP_SUMMARY,  /* from an argument straight to the result */
    HOP_CALL,
    HOP_RECEIVER,
    HOP_ARGUMENT,
    HOP_RESULT,
    HOP_THROWN
} hop_kind;

typedef struct {
    hop_kind kind;
    frame_id frame;
    uint32_t statement, argument;
    node_id from, to; /* `from` is 0 for the statement that makes the object */
} hop;

typedef VEC(hop) hop_list;

/* From where `object` is made to one of the nodes `ends`. With object 0 and ends at SLOT_REACHED,
 * from an entry point. Of equally short chains, it is the first by name. Empty if there is none. */
hop_list chain_find(explainer *e, const u64_vec *ends, object_id object);

/* By name. */
int chain_compare_frames(inquiry *q, frame_id first, frame_id second);

static inline const statement *hop_statement(explainer *e, const hop *h) {
    return &code_of_frame(e, h->frame)->body.statements.at[h->statement];
}
/* From HOP_CALL on. */
static inline frame_id hop_callee(const hop *h) {
    return node_owner(h->kind >= HOP_RESULT ? h->from : h->to);
}

#endif
