/* Building and recording one commit. */
#ifndef PTDB_INGEST_GIT_ATTEMPT_H
#define PTDB_INGEST_GIT_ATTEMPT_H

#include "ingest/git/recipe.h"
#include "ingest/record.h"
#include "ingest/settings.h"

/* The results are arrays because they outlive the attempt's job. */
typedef struct {
    const char *directory;
    git_oid commit;
    build build;               /* lacks only the tree */
    record_request request;    /* lacks only what comes from the commit */
    const char *parent_recipe; /* may be NULL */
    recipe broken;             /* one that failed to build earlier in this run */
    bool is_last;

    recipe recipe;
    char name[LONGEST_VERSION_NAME + 1];
    char rejection[JOB_MESSAGE_SIZE]; /* why the commit was not recorded; empty when it was */
} attempt;

/* Works in a job of its own, so that a long range piles up neither memory nor scratch files.
 * A fault of the commit is a rejection. Any other fails `j`. */
void attempt_run(job *j, attempt *a);

#endif
