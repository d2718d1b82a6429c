/* The nodes whose successors have something to learn. */
#ifndef PTDB_SOLVER_WORKLIST_H
#define PTDB_SOLVER_WORKLIST_H

#include "store/ids.h"

typedef struct {
    u64_vec round, next;
    uint32_t at;
} worklist;

static inline void worklist_add(job *j, worklist *w, node_id n) { vec_push(j, &w->next, n); }
bool worklist_take(job *j, worklist *w, node_id *n);
void worklist_clear(worklist *w);

#endif
