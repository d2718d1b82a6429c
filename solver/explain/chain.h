/* Shortest derivations, found by searching the bodies through the nodes whose stored set has the
 * object. The solver's own supports would do, but they depend on timing. */
#ifndef PTDB_SOLVER_EXPLAIN_CHAIN_H
#define PTDB_SOLVER_EXPLAIN_CHAIN_H

#include "solver/explain/hops.h"

/* From where `object` is made to one of the nodes `ends`. With object 0 and ends at SLOT_REACHED,
 * from an entry point. Of equally short chains, it is the first by name. Empty if there is none. */
hop_list chain_find(explainer *e, const u64_vec *ends, object_id object);

/* By name. */
int chain_compare_frames(inquiry *q, frame_id first, frame_id second);

#endif
