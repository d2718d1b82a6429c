/* The files of one history: a JDK, a library, the application and the store. Every version is
 * written over the last, as a build would do. */
#ifndef PTDB_TESTS_PROPERTY_WORKSPACE_H
#define PTDB_TESTS_PROPERTY_WORKSPACE_H

#include "ptdb.h"
#include "tests/property/toy.h"

typedef struct {
    const char *directory, *store, *context, *select;
    bool application_in_jar;
} toy_workspace;

/* Records `program` through a new handle, or fails the test. Options that are the same as in
 * `parent`, which is NULL for the first version, are left to be inherited. `options` gives the
 * name, the memory and the threads. */
ptdb_ingest_report toy_ingest(const toy_workspace *workspace, const toy_program *program,
                              const toy_program *parent, ptdb_ingest_options options);

#endif
