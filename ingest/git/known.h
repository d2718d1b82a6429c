/* Whether the store already has a commit, which is what lets an interrupted run resume. */
#ifndef PTDB_INGEST_GIT_KNOWN_H
#define PTDB_INGEST_GIT_KNOWN_H

#include "ingest/git/build.h"
#include "ingest/record.h"

/* A request's options in the form that versions record. */
typedef struct {
    ptdb_strings entry_options;
    uint64_t log_digest;
} known_request;

/* The versions that have a commit, by commit and then oldest first. */
typedef VEC(const recorded_version *) known_commits;

known_commits known_index(job *j, recorded_versions versions);

/* The newest version of `commit` that was built by `plan`, with the entry points, libraries, log
 * and JDK that `options` gives. One that has the name in `options` comes first. NULL when none. */
const recorded_version *known_alike(known_commits known, const char *commit, const build_plan *plan,
                                    const ptdb_ingest_options *options,
                                    const known_request *request);
/* The newest version of `commit`, however it was made, or NULL. */
const recorded_version *known_any(known_commits known, const char *commit);

#endif
