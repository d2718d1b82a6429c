#include "ingest/inputs.h"

#include "common/files.h"
#include "common/hash.h"
#include "ingest/services.h"
#include "solver/names.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <time.h>

typedef struct folder {
    const char *path;
    struct stat status;
    const struct folder *parent;
} folder;

typedef struct {
    job *job;
    input *input;
    size_t root_size;
    struct timespec started;
} walk;

/* META-INF holds other releases' versions of the classes, and __MACOSX holds resource forks. */
static bool is_class_entry(str name) {
    return services_are_in(name) ||
           (str_ends(name, STR(".class")) && !str_ends(name, STR("module-info.class")) &&
            !str_starts(name, STR("META-INF/")) && !str_starts(name, STR("__MACOSX/")));
}

static int64_t nanoseconds(struct timespec t) { return (int64_t)t.tv_sec * 1000000000 + t.tv_nsec; }

static uint64_t file_stamp(const walk *w, const char *path, const struct stat *status) {
    /* File times follow the kernel's coarse clock, or whole seconds on some file systems. */
    int64_t tick = status->st_ctim.tv_nsec ? 20000000 : 2000000000;
    if (nanoseconds(status->st_ctim) > nanoseconds(w->started) - tick)
        return 0;
    const int64_t facts[] = {status->st_size, (int64_t)status->st_ino, nanoseconds(status->st_mtim),
                             nanoseconds(status->st_ctim)};
    return hash_bytes(facts, sizeof facts, str_hash(str_of(path), 0));
}

static void add_class(job *j, input *in, class_input c) {
    if (c.size > LARGEST_CLASS)
        fail(j, PTDB_BAD_INPUT, "%s: a class file of %zu bytes is past the limit of %d MiB",
             input_origin(j, in, &c), c.size, LARGEST_CLASS >> 20);
    if (services_are_in(c.name))
        vec_push(j, &in->services, c);
    else
        vec_push(j, &in->classes, c);
}

static void add_file(walk *w, const char *path, const struct stat *status) {
    add_class(w->job, w->input,
              (class_input){.file = path,
                            .name = str_of(path + w->root_size + (path[w->root_size] != 0)),
                            .size = (size_t)status->st_size,
                            .stamp = file_stamp(w, path, status)});
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

typedef struct {
    DIR *handle;
} open_folder;

static void close_folder(void *resource) {
    open_folder *f = resource;
    if (f->handle)
        closedir(f->handle);
    f->handle = NULL;
}

static string_vec list_folder(job *j, const char *path) {
    open_folder *f = NEW(j, open_folder);
    job_defer(j, close_folder, f);
    if (!(f->handle = opendir(path)))
        fail(j, PTDB_BAD_INPUT, "%s: %s", path, strerror(errno));
    string_vec paths = {0};
    for (const struct dirent *entry = NULL; (entry = readdir(f->handle));) {
        str name = str_of(entry->d_name);
        if (str_is(name, ".") || str_is(name, ".."))
            continue;
        buffer child = {0};
        buffer_add(j, &child, str_of(path));
        buffer_add(j, &child, STR("/"));
        buffer_add(j, &child, name);
        vec_push(j, &paths, buffer_text(j, &child));
    }
    close_folder(f);
    vec_sort(&paths, by_text);
    return paths;
}

static void walk_folder(walk *w, const folder *here) {
    /* A symbolic link may lead back up. */
    for (const folder *above = here->parent; above; above = above->parent)
        if (above->status.st_ino == here->status.st_ino &&
            above->status.st_dev == here->status.st_dev)
            return;
    string_vec paths = list_folder(w->job, here->path);
    vec_each (path, &paths) {
        folder child = {.path = *path, .parent = here};
        bool is_class = is_class_entry(str_of(*path + w->root_size + 1));
        if (stat(*path, &child.status)) {
            if (is_class)
                fail(w->job, PTDB_BAD_INPUT, "%s: %s", *path, strerror(errno));
        } else if (S_ISDIR(child.status.st_mode))
            walk_folder(w, &child);
        else if (is_class)
            add_file(w, *path, &child.status);
    }
}

static void list_archive(job *j, input *in) {
    in->archive = zip_open(j, in->path);
    vec_each (entry, &in->archive->entries)
        if (is_class_entry(entry->name))
            add_class(j, in,
                      (class_input){
                          .entry = entry,
                          .name = entry->name,
                          .size = entry->size,
                          .stamp = str_hash(entry->name, hash_combine(entry->crc, entry->size))});
}

input input_open(job *j, const char *path) {
    input in = {.path = path};
    str trimmed = str_of(path);
    while (trimmed.size > 1 && str_ends(trimmed, STR("/")))
        trimmed.size--;
    folder root = {.path = str_copy(j, trimmed)};
    walk w = {.job = j, .input = &in, .root_size = trimmed.size};
    clock_gettime(CLOCK_REALTIME, &w.started);
    if (stat(path, &root.status))
        fail(j, PTDB_BAD_INPUT, "%s: %s", path, strerror(errno));
    if (S_ISDIR(root.status.st_mode))
        walk_folder(&w, &root);
    else if (str_ends(trimmed, STR(".class")))
        add_file(&w, path, &root.status);
    else
        list_archive(j, &in);
    return in;
}

const char *input_origin(job *j, const input *in, const class_input *c) {
    return c->file ? c->file : text_format(j, "%s!/%s", in->path, text_display(j, c->entry->name));
}

str input_read(codec *state, const input *in, const class_input *c, char *out) {
    if (!c->file)
        return zip_read(state, in->archive, c->entry, out);
    buffer bytes = {0};
    file_read(state->job, c->file, &bytes);
    if (bytes.count != c->size)
        fail(state->job, PTDB_BAD_INPUT, "%s: it changed while it was being read", c->file);
    if (bytes.count)
        memcpy(out, bytes.at, bytes.count);
    vec_free(state->job, &bytes);
    return (str){0};
}
