/* Where a Maven or Gradle build leaves the classes of its modules. The tools' conventions are
 * followed, and their build files are not read. */
#ifndef PTDB_INGEST_INPUTS_PROJECT_H
#define PTDB_INGEST_INPUTS_PROJECT_H

#include "common/text.h"

typedef struct {
    string_vec outputs;      /* directories of classes and resources */
    string_vec dependencies; /* archives, each once; some may be the project's own modules */
} project;

/* False when `path` is no project. Fails when it is one that was not built. */
bool project_find(job *j, const char *path, bool with_tests, project *out);

#endif
