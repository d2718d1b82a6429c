/* The files of a store's directory, other than LMDB's view of them. */
#ifndef PTDB_STORE_DIRECTORY_H
#define PTDB_STORE_DIRECTORY_H

#include "common/job.h"

typedef struct {
    const char *path, *data, *readers, *lock, *marker;
    int lock_file;
    bool made_directory;
    bool discard; /* remove the store's files on release */
} store_directory;

store_directory *store_directory_name(job *j, const char *path);
/* Creates the directory and takes the writer's lock until the job ends. */
void store_directory_lock(job *j, store_directory *directory);
void store_directory_mark(job *j, const store_directory *directory);

#endif
