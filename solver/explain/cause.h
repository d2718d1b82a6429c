/* The edit behind a row that only one of two versions has. */
#ifndef PTDB_SOLVER_EXPLAIN_CAUSE_H
#define PTDB_SOLVER_EXPLAIN_CAUSE_H

#include "solver/explain/explainer.h"

/* `own` is the version that has the row. `subject` and `target` are as for a change_fn. */
bool cause_find(explainer *own, explainer *other, const ptdb_row *row, uint32_t subject,
                uint32_t target, ptdb_step *cause);

#endif
