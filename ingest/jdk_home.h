#ifndef PTDB_INGEST_JDK_HOME_H
#define PTDB_INGEST_JDK_HOME_H

#include "common/job.h"

/* $JAVA_HOME, else the home of `java` on the PATH. Fails when there is neither. */
const char *jdk_default_home(job *j);

#endif
