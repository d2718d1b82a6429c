/* Files and directories whose lifetime is a job's. */
#ifndef PTDB_COMMON_FILES_H
#define PTDB_COMMON_FILES_H

#include "common/text.h"

/* Fails with PTDB_BAD_INPUT, unless the error is the system's fault. */
_Noreturn void path_unreadable(job *j, const char *path, int error);
/* These three fail in that way. */
str file_map(job *j, const char *path);
void file_read(job *j, const char *path, buffer *into);
const char *path_absolute(job *j, const char *path);

bool path_exists(const char *path);
bool path_is_directory(const char *path);
/* Creates the missing parents too. */
void directory_create(job *j, const char *path);
/* A new directory under $TMPDIR, removed with its contents when the job ends. */
const char *directory_scratch(job *j);
/* Follows no symbolic link. Returns whether everything went. */
bool path_remove_tree(const char *path);

#endif
