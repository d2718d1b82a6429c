#include "ingest/git/recipe.h"

#include "common/hash.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t plan_hash(const build_plan *plan) {
    uint64_t hash = plan->command ? str_hash(str_of(plan->command), 0) : 0;
    for (size_t i = 0; i < plan->directories.count; i++) {
        uint64_t directory = str_hash(str_of(plan->directories.items[i]), 0);
        /* The order of class directories decides between duplicates; that of sources does not. */
        hash = plan->command ? hash_combine(hash, directory) : hash + directory;
    }
    return hash;
}

static void describe_compilation(job *j, const build *b, buffer *out) {
    buffer_format(j, out, "%" PRIx64, b->identity.contents);
    snapshot inputs = b->inputs;
    vec_each (entry, &inputs)
        if (entry->mode != GIT_FILEMODE_TREE)
            buffer_format(j, out, "%c%s%s", '\0', oid_hex(&entry->id).text, entry->path);
}

/* A build may give other classes once a submodule has been fetched. */
static void describe_checkout(job *j, const build *b, buffer *out) {
    buffer_add(j, out, str_of(oid_text(j, &b->tree)));
    vec_each (entry, &b->inputs)
        if (entry->mode == GIT_FILEMODE_COMMIT)
            buffer_format(j, out, "%c%s", '\0', entry->path);
}

recipe recipe_of(job *j, const build *b) {
    buffer inputs = {0};
    if (b->plan->command)
        describe_checkout(j, b, &inputs);
    else
        describe_compilation(j, b, &inputs);
    digest hash = digest_bytes(inputs.at, inputs.count);
    recipe made;
    snprintf(made.text, sizeof made.text, "%016" PRIx64 ":%016" PRIx64 "%016" PRIx64,
             plan_hash(b->plan), hash.high, hash.low);
    return made;
}

bool recipe_is(const char *text, const recipe *r) {
    return text && str_starts(str_of(text), str_of(r->text));
}

const char *recipe_with_note(job *j, const recipe *r, const char *note) {
    return text_format(j, "%s%s%s", r->text, note ? " " : "", note ? note : "");
}

const char *recipe_note(const char *text) {
    const char *space = text ? strchr(text, ' ') : NULL;
    return space ? space + 1 : NULL;
}

bool recipe_follows(const char *text, const build_plan *plan) {
    return text && strtoull(text, NULL, 16) == plan_hash(plan);
}
