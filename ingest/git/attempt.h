/* Building and recording one commit. */
#ifndef PTDB_INGEST_GIT_ATTEMPT_H
#define PTDB_INGEST_GIT_ATTEMPT_H

#include "ingest/git/compiler.h"
#include "ingest/git/recipe.h"
#include "ingest/record.h"
#include "ingest/settings.h"

/* The results outlive the attempt's own job, so they are arrays or belong to the run's. */
typedef struct {
    const char *directory;
    compiler *compiler;
    build build;                    /* lacks only the tree */
    record_request request;         /* lacks only what comes from the commit */
    const recorded_version *parent; /* zeroed while the store is empty */
    recipe broken;                  /* one that failed to build earlier in this run */
    bool is_last;

    const char *recipe; /* as the version records it */
    char name[LONGEST_VERSION_NAME + 1];
    char rejection[JOB_MESSAGE_SIZE]; /* why the commit was not recorded; empty when it was */
} attempt;

/* Works in a job of its own, so that a long range piles up neither memory nor scratch files.
 * A fault of the commit is a rejection. Any other fails `j`. */
void attempt_run(job *j, attempt *a);

#endif
