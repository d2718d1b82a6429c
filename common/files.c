#include "common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

void path_unreadable(job *j, const char *path, int error) {
    bool is_systems = error == ENOMEM || error == EMFILE || error == ENFILE || error == EIO;
    fail(j, is_systems ? PTDB_FAILED : PTDB_BAD_INPUT, "%s: %s", path, strerror(error));
}

static size_t regular_size(job *j, const char *path) {
    struct stat status;
    if (stat(path, &status))
        path_unreadable(j, path, errno);
    if (!S_ISREG(status.st_mode))
        fail(j, PTDB_BAD_INPUT, "%s: not a regular file", path);
    return (size_t)status.st_size;
}

static int open_to_read(job *j, const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        path_unreadable(j, path, errno);
    return file;
}

typedef struct {
    void *at;
    size_t size;
} mapping;

static void unmap(void *resource) {
    const mapping *m = resource;
    munmap(m->at, m->size);
}

str file_map(job *j, const char *path) {
    mapping *m = NEW(j, mapping);
    m->size = regular_size(j, path);
    if (!m->size)
        return STR("");
    int file = open_to_read(j, path);
    m->at = mmap(NULL, m->size, PROT_READ, MAP_PRIVATE, file, 0);
    int error = errno;
    close(file);
    if (m->at == MAP_FAILED)
        path_unreadable(j, path, error);
    job_defer(j, unmap, m);
    return (str){m->at, m->size};
}

void file_read(job *j, const char *path, buffer *into) {
    size_t size = regular_size(j, path);
    into->count = 0;
    vec_reserve(j, into, size);
    int file = open_to_read(j, path);
    ssize_t got = 1;
    while (into->count < size && got > 0) {
        got = read(file, into->at + into->count, size - into->count);
        into->count += got > 0 ? (uint32_t)got : 0;
    }
    int error = errno;
    close(file);
    if (got < 0)
        path_unreadable(j, path, error);
}

const char *path_absolute(job *j, const char *path) {
    if (path[0] == '/')
        return path;
    char directory[PATH_MAX];
    if (!getcwd(directory, sizeof directory))
        path_unreadable(j, path, errno);
    return text_format(j, "%s/%s", directory, path);
}

bool path_exists(const char *path) { return !access(path, F_OK); }

bool path_is_directory(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISDIR(status.st_mode);
}

void directory_create(job *j, const char *path) {
    str whole = str_of(path);
    for (size_t end = 1; end <= whole.size; end++) {
        if (end < whole.size && path[end] != '/')
            continue;
        char *prefix = str_copy(j, str_slice(whole, 0, end));
        int error = mkdir(prefix, 0777) ? errno : 0;
        if (error && !path_is_directory(prefix))
            fail(j, PTDB_FAILED, "cannot create the directory %s: %s", prefix, strerror(error));
        mem_free(j, prefix, end + 1);
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

bool path_remove_tree(const char *path) {
    enum { OPEN_DIRECTORIES = 16 };
    struct stat status;
    nftw(path, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS);
    return lstat(path, &status) != 0;
}

static void remove_scratch(void *path) { path_remove_tree(path); }

const char *directory_scratch(job *j) {
    const char *parent = getenv("TMPDIR");
    parent = path_absolute(j, parent && *parent ? parent : "/tmp");
    char *path = text_format(j, "%s/ptdb-XXXXXX", parent);
    if (!mkdtemp(path))
        fail(j, PTDB_FAILED, "cannot create a scratch directory in %s: %s", parent,
             strerror(errno));
    job_defer(j, remove_scratch, path);
    return path;
}
