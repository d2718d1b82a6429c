/* Tasks that end every query that needs them. */
#ifndef PTDB_SOLVER_DEMAND_DOOMS_H
#define PTDB_SOLVER_DEMAND_DOOMS_H

#include "solver/demand/tasks.h"

/* After a query has passed the budget without meeting a doomed task. Its root is then doomed. */
void dooms_mark(task_graph *g, task_id root, uint64_t budget);
/* The trace of the query under way, which needs that task. */
trace_id dooms_trace(task_graph *g, task_id doomed);

#endif
