/* Compiling the commits of a run: with the driver where that pays and works, else with javac. */
#ifndef PTDB_INGEST_GIT_COMPILER_H
#define PTDB_INGEST_GIT_COMPILER_H

#include "ingest/git/build.h"
#include "ingest/git/driver.h"
#include "ingest/record.h"

/* Start from the first two. */
typedef struct {
    job *owner; /* the whole run's */
    const char *store;

    uint32_t commits_left; /* with the one in hand */
    driver *driver;
    uint64_t driver_stamp; /* of the toolchain that it started with */
} compiler;

/* Like build_run(). The classes of `parent`, which may be zeroed, are reused where they can be. */
const char *compiler_run(job *j, compiler *c, build *b, const recorded_version *parent);

#endif
