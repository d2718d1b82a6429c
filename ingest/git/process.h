/* Running a compiler or a build. */
#ifndef PTDB_INGEST_GIT_PROCESS_H
#define PTDB_INGEST_GIT_PROCESS_H

#include "common/text.h"

#include <sys/types.h>

/* A JVM reads file names, and argument files, in the locale's encoding. */
#define UTF8_LOCALE "LC_ALL=C.UTF-8"

typedef struct {
    const char *const *arguments; /* ends in NULL; the first is the program's absolute path */
    const char *directory;
    const char *setting; /* NAME=VALUE to put in the environment, or NULL */
    const char *log;     /* a new file, for standard output and standard error */
} process;

/* Returns the exit status. A process that a signal ends fails the job: that says nothing about
 * the commit, which should be tried again and not skipped. */
int process_run(job *j, const process *p);

/* A process that runs beside ptdb, and has a socket for its standard input. Zeroed when stopped. */
typedef struct {
    pid_t id;
    int socket;
} companion;

bool companion_start(job *j, const process *p, companion *out);
/* Sends `question`, and returns the line that comes back. NULL if the process has ended. */
const char *companion_ask(job *j, const companion *c, str question);
void companion_stop(companion *c);

#endif
