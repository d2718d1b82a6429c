#include "store/directory.h"

#include "common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

store_directory *store_directory_name(job *j, const char *path) {
    store_directory *directory = NEW(j, store_directory);
    *directory = (store_directory){.path = path,
                                   .data = text_format(j, "%s/data.mdb", path),
                                   .readers = text_format(j, "%s/lock.mdb", path),
                                   .lock = text_format(j, "%s/writer.lock", path),
                                   .marker = text_format(j, "%s/published", path),
                                   .lock_file = -1};
    return directory;
}

static void release(void *resource) {
    const store_directory *directory = resource;
    if (directory->discard) {
        unlink(directory->data);
        unlink(directory->readers);
        unlink(directory->lock);
        if (directory->made_directory)
            rmdir(directory->path);
    }
    if (directory->lock_file >= 0)
        close(directory->lock_file);
}

static _Noreturn void unwritable(job *j, const char *path) {
    fail(j, PTDB_FAILED, "cannot write %s: %s", path, strerror(errno));
}

/* The writer that we waited for may have discarded the store, lock file and all. */
static bool still_names_lock(const store_directory *directory) {
    struct stat held, named;
    return !fstat(directory->lock_file, &held) && !stat(directory->lock, &named) &&
           held.st_ino == named.st_ino;
}

void store_directory_lock(job *j, store_directory *directory) {
    job_defer(j, release, directory);
    do {
        if (directory->lock_file >= 0)
            close(directory->lock_file);
        directory->lock_file = -1;
        directory->made_directory = !path_exists(directory->path);
        directory_create(j, directory->path);
        directory->lock_file = open(directory->lock, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (directory->lock_file < 0)
            unwritable(j, directory->lock);
        if (!flock(directory->lock_file, LOCK_EX | LOCK_NB))
            continue;
        job_warn(j, "waiting for another ptdb process to finish writing %s", directory->path);
        while (flock(directory->lock_file, LOCK_EX))
            if (errno != EINTR)
                unwritable(j, directory->lock);
    } while (!still_names_lock(directory));
}

void store_directory_mark(job *j, const store_directory *directory) {
    int file = open(directory->marker, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0)
        unwritable(j, directory->marker);
    close(file);
    /* LMDB syncs its file's contents, but not the directory entry that leads to it. */
    int folder = open(directory->path, O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}
