#include "solver/query/query.h"
void query_unresolved(inquiry *q, bool all, ptdb_unresolved_fn each, void *data) {
    (void)q, (void)all, (void)each, (void)data;
}
