/* The solved graph as explanations read it. No other file of this folder reads a frame's or an
 * object's row. Each function that takes a list replaces its contents, in no fixed order. */
#ifndef PTDB_SOLVER_EXPLAIN_SOLVED_H
#define PTDB_SOLVER_EXPLAIN_SOLVED_H

#include "solver/query/inquiry.h"

typedef struct {
    inquiry *q;
    paged frames, objects;  /* id -> the sets of its row */
    context_id any_context; /* 0 unless a selector has split methods into parts */
} solved_graph;

void solved_open(solved_graph *g, inquiry *q);

/* The method's frames in this version. */
void solved_frames(solved_graph *g, method_id method, u32_vec *frames);
/* The methods whose frames may differ between two versions, ascending. */
u32_vec solved_changed_methods(solved_graph *a, solved_graph *b);
/* What a variable or a cell points to. A variable may have NO_SLOT. */
set_id solved_objects(solved_graph *g, node_id id);
/* The fields of an object that hold something. */
void solved_fields(solved_graph *g, object_id object, u32_vec *fields);
/* Frames. */
void solved_callees(solved_graph *g, frame_id frame, uint32_t site, u32_vec *callees);
/* Pairs of a frame and a site. A site that the body lacks leads from one part to another. */
void solved_callers(solved_graph *g, frame_id frame, u64_vec *callers);
/* The variables that are stored into a cell. */
void solved_writers(solved_graph *g, node_id of_cell, u64_vec *writers);
/* The same variable in the other parts of its method, where it takes objects from those. */
void solved_crossings(solved_graph *g, node_id variable, u64_vec *sources);

#endif
