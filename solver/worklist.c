#include "solver/worklist.h"

bool worklist_take(job *j, worklist *w, node_id *n) {
    if (w->at == w->round.count) {
        u64_vec spent = w->round;
        w->round = w->next;
        w->next = spent;
        w->next.count = w->at = 0;
        sort_u64(j, w->round.at, w->round.count);
    }
    if (w->at == w->round.count)
        return false;
    *n = w->round.at[w->at++];
    return true;
}

void worklist_clear(worklist *w) { w->round.count = w->next.count = w->at = 0; }
