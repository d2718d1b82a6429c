#ifndef PTDB_INGEST_GIT_JAVAC_H
#define PTDB_INGEST_GIT_JAVAC_H

#include "ingest/git/snapshot.h"

typedef struct {
    const char *jdk;
    ptdb_strings libs;
    snapshot files;
    const char *checkout; /* where the files are */
    const char *classes;  /* a directory to create */
} compilation;

bool javac_is_source(const snapshot_entry *entry);
/* Returns NULL, or why the sources do not compile. */
const char *javac_compile(job *j, const compilation *c);

#endif
