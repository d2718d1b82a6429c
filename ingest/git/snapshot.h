/* The files of a commit, copied straight from its blobs: libgit2's checkout would consult, and
 * might rewrite, the user's index.
 *
 * A function here that returns text returns NULL on success, or why this commit cannot be used.
 * It fails the job when no commit could be, as with a full disk or a partial clone. */
#ifndef PTDB_INGEST_GIT_SNAPSHOT_H
#define PTDB_INGEST_GIT_SNAPSHOT_H

#include "ingest/git/repository.h"

typedef struct {
    const char *path;
    git_oid id;
    git_filemode_t mode;
} snapshot_entry;

/* A directory comes before its contents. */
typedef VEC(snapshot_entry) snapshot;

/* Lists what is under `roots`, and the directories that lead there. The root "" is everything. */
const char *snapshot_list(job *j, const repository *r, const git_oid *tree, ptdb_strings roots,
                          snapshot *out);
/* `directory` must be empty. A submodule becomes an empty directory. */
const char *snapshot_write(job *j, const repository *r, snapshot entries, const char *directory);

/* Creates a file that must not exist. Returns an errno, or 0. */
int file_create(const char *path, str contents, unsigned mode);

#endif
