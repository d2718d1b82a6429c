/* Finding a statement again in another version of its method. Slots depend on history, so a
 * statement goes by what it does, and by what defines its operands. */
#ifndef PTDB_SOLVER_EXPLAIN_COUNTERPART_H
#define PTDB_SOLVER_EXPLAIN_COUNTERPART_H

#include "solver/explain/chain.h"

/* NULL when the other version has no statement that makes this hop. */
const statement *counterpart_of(const method_code *own, const method_code *other, const hop *h);
uint64_t counterpart_value_hash(const method_code *code, var_slot slot);

#endif
