#include "solver/worklist.h"

bool worklist_take(job *j, worklist *w, node_id *n) {
    if (w->at == w->round.count) {
        if (!w->occupied)
            return false;
        u64_vec *lowest = &w->waiting[__builtin_ctz(w->occupied)], finished = w->round;
        w->occupied &= w->occupied - 1;
        w->round = *lowest;
        *lowest = finished;
        lowest->count = w->at = 0;
        sort_u64(j, w->round.at, w->round.count);
    }
    *n = w->round.at[w->at++];
    return true;
}

void worklist_clear(worklist *w) {
    w->round.count = w->at = w->occupied = 0;
    for (size_t rank = 0; rank < WORKLIST_RANKS; rank++)
        w->waiting[rank].count = 0;
}
