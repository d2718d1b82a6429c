/* A diff for people: changes under their class and method, with the noise counted, not listed. */
#ifndef PTDB_CLI_DIFF_TEXT_H
#define PTDB_CLI_DIFF_TEXT_H

#include "output.h"

typedef struct {
    uint64_t added, removed;
} tally;

/* Starts zeroed, but for `out`. */
typedef struct {
    output *out;
    char *class_name, *method; /* the headings last printed */
    char *subject;             /* the first column of the last points-to row listed */
    unsigned listed;           /* how many rows in succession had that subject */
    tally unlisted, temporaries;
    tally totals[PTDB_RELATION_COUNT];
    bool abridged;
} diff_text;

void diff_text_add(diff_text *d, const ptdb_change *change);
/* Frees what `d` holds. Prints the totals only when the diff is `complete`. */
void diff_text_end(diff_text *d, bool complete);

#endif
