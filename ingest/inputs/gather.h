/* From the elements of a class path to the classes of the application and of its libraries,
 * through projects and nested archives. */
#ifndef PTDB_INGEST_INPUTS_GATHER_H
#define PTDB_INGEST_INPUTS_GATHER_H

#include "ingest/catalog.h"
#include "ingest/inputs/findings.h"

typedef enum { AS_APPLICATION, AS_LIBRARY } input_role;

typedef struct {
    class_pool *pool;
    unsigned threads;
    bool with_tests; /* of a project */
    bool is_scratch; /* as in scan_options */

    u32_vec conflicts;          /* as in group_settle */
    inflation_budget inflation; /* of the archive on disk that is being read */
    const char *uncompiled;     /* an input that has sources and no classes */
} gatherer;

/* Everything in a library is added to `out->libraries`. */
void gather(gatherer *g, const char *element, input_role role, findings *out);

#endif
