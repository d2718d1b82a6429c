/* The files of a store's directory, other than LMDB's view of them. */
#ifndef PTDB_STORE_DIRECTORY_H
#define PTDB_STORE_DIRECTORY_H

#include "common/job.h"

typedef struct {
    const char *path, *data, *readers, *lock, *marker, *workshop;
    int lock_file, folder, peeked;
    bool made_directory;
    bool discard; /* remove the store's files on release */
} store_directory;

store_directory *store_directory_name(job *j, const char *path);
/* Creates the directory and takes the writer's lock until the job ends. */
void store_directory_lock(job *j, store_directory *directory);

/* Between these two, nobody replaces the files. The second closes what `peek` opened. */
void store_directory_enter(job *j, store_directory *directory);
void store_directory_leave(store_directory *directory);
/* A descriptor of the data file. */
int store_directory_peek(job *j, store_directory *directory);

/* Notes a commit that the data file has. The mark only helps to find damage, so it may be lost. */
void store_directory_mark(const store_directory *directory, size_t commit, bool is_first);
/* 0 when it is unknown. */
size_t store_directory_read_mark(const store_directory *directory);
/* For the writer. Readers that are under way keep the old files. */
void store_directory_replace(job *j, store_directory *directory, const char *data, size_t commit);

#endif
