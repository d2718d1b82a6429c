#include "ingest/inputs/unpack.h"

#include "common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

/* One archive at each level of nesting is open at a time. */
enum { LARGEST_ON_HEAP = 8 << 20 };

typedef struct {
    char *at;
    size_t size;
} mapping;

static void unmap(void *resource) {
    const mapping *m = resource;
    munmap(m->at, m->size);
}

/* Reserves the blocks first, because a full disk under a mapping is a signal. Returns an errno. */
static int map_new_file(const char *path, mapping *m) {
    int file = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file < 0)
        return errno;
    unlink(path);
    int error = posix_fallocate(file, 0, (off_t)m->size);
    if (!error) {
        m->at = mmap(NULL, m->size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        error = m->at == MAP_FAILED ? errno : 0;
    }
    close(file);
    return error;
}

/* Memory that the kernel can write out when it runs short. */
static char *room_on_disk(job *j, const char *origin, size_t size) {
    const char *directory = directory_scratch(j);
    mapping *m = NEW(j, mapping);
    m->size = size;
    int error = map_new_file(text_format(j, "%s/archive", directory), m);
    if (error)
        fail(j, PTDB_FAILED, "cannot unpack an archive of %s into %s: %s; set TMPDIR elsewhere",
             origin, directory, strerror(error));
    job_defer(j, unmap, m);
    return m->at;
}

str unpack_entry(job *j, const zip_archive *outer, const zip_entry *entry) {
    if (zip_is_stored(entry))
        return zip_stored_bytes(j, outer, entry);
    char *bytes = entry->size > LARGEST_ON_HEAP ? room_on_disk(j, outer->path, entry->size)
                                                : mem_alloc(j, entry->size);
    zip_read(&(codec){.job = j}, outer, entry, bytes);
    return (str){bytes, entry->size};
}
