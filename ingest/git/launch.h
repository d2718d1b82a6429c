/* Starting the JVM of the compiler driver, whose source is in ingest/git/driver. */
#ifndef PTDB_INGEST_GIT_LAUNCH_H
#define PTDB_INGEST_GIT_LAUNCH_H

#include "ingest/git/process.h"
#include "ingest/git/toolchain.h"

/* What the driver writes in its scratch directory. */
#define DRIVER_CLASSES "classes"
#define DRIVER_LOG "log"

/* False when it cannot start, and then the log may say why. */
bool launch_driver(job *j, const toolchain *t, const char *scratch, companion *out);

#endif
