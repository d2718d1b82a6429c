#include "ingest/git/recipe.h"

#include "common/hash.h"
#include "ingest/inputs/class_path.h"

#include <fts.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static uint64_t plan_hash(const build_plan *plan) {
    uint64_t hash = plan->command ? str_hash(str_of(plan->command), 0) : 0;
    for (size_t i = 0; i < plan->directories.count; i++) {
        uint64_t directory = str_hash(str_of(plan->directories.items[i]), 0);
        /* The order of class directories decides between duplicates; that of sources does not. */
        hash = plan->command ? hash_combine(hash, directory) : hash + directory;
    }
    return hash;
}

/* Changes whenever a file at or under `path` does. javac copies constants out of libraries. */
static uint64_t stamp(job *j, const char *path) {
    char resolved[PATH_MAX];
    char *paths[] = {realpath(path, resolved), NULL};
    if (!paths[0])
        return 0;
    FTS *walk = fts_open(paths, FTS_LOGICAL | FTS_NOCHDIR, NULL);
    if (!walk)
        fail(j, PTDB_FAILED, "out of memory while listing %s", path);
    uint64_t sum = 0;
    for (const FTSENT *file = NULL; (file = fts_read(walk));) {
        if (file->fts_info != FTS_F)
            continue;
        const struct stat *status = file->fts_statp;
        int64_t facts[] = {status->st_size, status->st_ctim.tv_sec, status->st_ctim.tv_nsec};
        sum += hash_bytes(facts, sizeof facts, str_hash(str_of(file->fts_path), 0));
    }
    fts_close(walk);
    return sum;
}

static void describe_compilation(job *j, const build *b, buffer *out) {
    buffer_format(j, out, "%" PRIx64, stamp(j, text_format(j, "%s/bin/javac", b->jdk)));
    for (size_t i = 0; i < b->libs.count; i++) {
        string_vec paths = class_path_expand(j, b->libs.items[i]);
        vec_each (path, &paths)
            buffer_format(j, out, " %" PRIx64, stamp(j, *path));
    }
    snapshot inputs = b->inputs;
    vec_each (entry, &inputs)
        if (entry->mode != GIT_FILEMODE_TREE)
            buffer_format(j, out, "%c%s%s", '\0', oid_hex(&entry->id).text, entry->path);
}

recipe recipe_of(job *j, const build *b) {
    buffer inputs = {0};
    if (b->plan->command)
        buffer_add(j, &inputs, str_of(oid_text(j, &b->tree)));
    else
        describe_compilation(j, b, &inputs);
    digest hash = digest_bytes(inputs.at, inputs.count);
    recipe made;
    snprintf(made.text, sizeof made.text, "%016" PRIx64 ":%016" PRIx64 "%016" PRIx64,
             plan_hash(b->plan), hash.high, hash.low);
    return made;
}

bool recipe_follows(const char *text, const build_plan *plan) {
    return text && strtoull(text, NULL, 16) == plan_hash(plan);
}
