#include "ingest/git/javac.h"

#include "common/files.h"
#include "ingest/folder.h"
#include "ingest/git/excerpt.h"
#include "ingest/git/process.h"
#include "ingest/inputs/class_path.h"
#include "ingest/inputs/file_tree.h"
#include "ingest/inputs/project.h"

#include <errno.h>
#include <unistd.h>

enum { JAVAC_SYSTEM_ERROR = 3 };

/* A module descriptor would hide the class path from the sources, and holds no code. */
bool javac_is_source(const snapshot_entry *entry) {
    const char *slash = strrchr(entry->path, '/');
    str name = str_of(slash ? slash + 1 : entry->path);
    return (entry->mode == GIT_FILEMODE_BLOB || entry->mode == GIT_FILEMODE_BLOB_EXECUTABLE) &&
           str_ends(name, STR(".java")) && !str_is(name, "module-info.java");
}

/* Within quotes, an argument file takes backslash escapes and no raw line break. */
static void add_argument(job *j, buffer *file, const char *argument) {
    vec_push(j, file, '"');
    for (const char *at = argument; *at; at++) {
        if (strchr("\"\\\n\r", *at))
            vec_push(j, file, '\\');
        vec_push(j, file, (char)(*at == '\n' ? 'n' : *at == '\r' ? 'r' : *at));
    }
    buffer_add(j, file, STR("\"\n"));
}

static void add_option(job *j, buffer *file, const char *name, const char *value) {
    add_argument(j, file, name);
    add_argument(j, file, value);
}

/* javac looks into neither a project nor a directory's jars, though ptdb does. */
static void add_library(job *j, const char *path, string_vec *paths) {
    project p;
    if (project_find(j, path, false, &p)) {
        vec_each (output, &p.outputs)
            vec_push(j, paths, *output);
        vec_each (dependency, &p.dependencies)
            vec_push(j, paths, *dependency);
        return;
    }
    vec_push(j, paths, path);
    file_tree tree = path_is_directory(path) ? tree_open(j, path) : (file_tree){0};
    vec_each (file, &tree.files)
        if (path_is_archive(file->name) && zip_resembles(file_map(j, file->path)))
            vec_push(j, paths, file->path);
}

static string_vec library_paths(job *j, ptdb_strings libs) {
    string_vec paths = {0};
    for (size_t i = 0; i < libs.count; i++) {
        string_vec matches = class_path_expand(j, libs.items[i]);
        vec_each (path, &matches)
            add_library(j, *path, &paths);
    }
    return paths;
}

/* Starts with `empty`, because without a class path javac reads $CLASSPATH. */
static const char *class_path(job *j, ptdb_strings libs, const char *scratch, const char *empty) {
    buffer path = {0};
    buffer_add(j, &path, str_of(empty));
    string_vec paths = library_paths(j, libs);
    for (size_t i = 0; i < paths.count; i++) {
        const char *lib = path_absolute(j, paths.at[i]);
        if (strchr(lib, ':')) { /* the separator has no escape */
            const char *link = text_format(j, "%s/lib%zu.jar", scratch, i);
            if (symlink(lib, link))
                fail(j, PTDB_FAILED, "cannot create %s: %s", link, strerror(errno));
            lib = link;
        }
        buffer_format(j, &path, ":%s", lib);
    }
    return buffer_text(j, &path);
}

static const char *write_argument_file(job *j, const compilation *c, const char *scratch) {
    const char *empty = text_format(j, "%s/empty", scratch);
    directory_create(j, empty);
    buffer file = {0};
    add_option(j, &file, "-d", c->classes);
    add_option(j, &file, "-classpath", class_path(j, c->libs, scratch, empty));
    /* Or else sources inside a library would be compiled into the application. */
    add_option(j, &file, "-sourcepath", empty);
    snapshot files = c->files;
    vec_each (entry, &files)
        if (javac_is_source(entry))
            add_argument(j, &file,
                         text_format(j, "%s%s", entry->path[0] == '-' ? "./" : "", entry->path));
    const char *path = text_format(j, "%s/arguments", scratch);
    int error = file_create(path, buffer_str(&file), 0666);
    if (error)
        fail(j, PTDB_FAILED, "cannot write %s: %s", path, strerror(error));
    return path;
}

const char *javac_compile(job *j, const compilation *c) {
    const char *javac = text_format(j, "%s/bin/javac", path_absolute(j, c->jdk));
    if (access(javac, X_OK))
        fail(j, PTDB_BAD_INPUT, "%s has no bin/javac; choose a full JDK with --jdk, or use --build",
             c->jdk);
    const char *scratch = directory_scratch(j);
    directory_create(j, c->classes);
    const char *arguments[] = {
        javac,     "-J-XX:TieredStopAtLevel=1", /* too short a run to repay the optimizing JIT */
        "-g",      "-proc:none",
        "-nowarn", "-encoding",
        "UTF-8",   text_format(j, "@%s", write_argument_file(j, c, scratch)),
        NULL,
    };
    /* The JVM reads file names, and the argument file, in the locale's encoding. */
    process compiler = {arguments, c->checkout, "LC_ALL=C.UTF-8",
                        text_format(j, "%s/log", scratch)};
    int status = process_run(j, &compiler);
    if (!status)
        return NULL;
    const char *said = excerpt_log(j, file_map(j, compiler.log));
    if (status == JAVAC_SYSTEM_ERROR)
        fail(j, PTDB_FAILED, "%s ran out of resources%s", javac, said);
    for (size_t i = 0; i < c->libs.count; i++)
        if (!class_path_expand(j, c->libs.items[i]).count)
            return text_format(j, "it does not compile, and the library %s is gone (see --lib)%s",
                               c->libs.items[i], said);
    return text_format(j, "it does not compile%s", said);
}
