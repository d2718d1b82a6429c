/* A small program in three versions, on the tiny JDK, for tests that mistreat its store. */
#ifndef PTDB_TESTS_DURABILITY_SCENARIO_H
#define PTDB_TESTS_DURABILITY_SCENARIO_H

#include "ptdb.h"
#include "tests/support/command.h"

enum { SCENARIO_VERSIONS = 3 };

typedef struct {
    const char *jdk;
    const char *classes[SCENARIO_VERSIONS + 1]; /* by version, from 1 */
    uint64_t answers[SCENARIO_VERSIONS + 1];    /* as scenario_ask gives them */
} scenario;

/* With enough `parts`, the store's trees have branches and overflow pages. */
scenario scenario_make(int parts);
/* Records the version as vN. `message` may be NULL. */
ptdb_status scenario_ingest(const scenario *s, const char *store, int version,
                            const char **message);
/* A new store with the first `versions`. */
const char *scenario_store(const scenario *s, int versions);
const char *scenario_copy(const char *store);

/* A hash of vN's exports and of some queries. */
ptdb_status scenario_ask(const char *store, int version, uint64_t *answers);
/* The versions' names, with a star after the current one: "v1 v2*". NULL on a failure. */
const char *scenario_log(const char *store);
/* Every version in the log gives the right answers, and `verify` passes. */
void scenario_expect_whole(const scenario *s, const char *store, const char *label);

#endif
