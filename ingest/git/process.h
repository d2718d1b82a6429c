/* Running a compiler or a build. */
#ifndef PTDB_INGEST_GIT_PROCESS_H
#define PTDB_INGEST_GIT_PROCESS_H

#include "common/job.h"

typedef struct {
    const char *const *arguments; /* ends in NULL; the first is the program's absolute path */
    const char *directory;
    const char *setting; /* NAME=VALUE to put in the environment, or NULL */
    const char *log;     /* a new file, for standard output and standard error */
} process;

/* Returns the exit status. A process that a signal ends fails the job: that says nothing about
 * the commit, which should be tried again and not skipped. */
int process_run(job *j, const process *p);

#endif
