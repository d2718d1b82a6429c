#include "ingest/git/known.h"

#include "ingest/git/recipe.h"

#include <sys/stat.h>

static bool same_file(const char *first, const char *second) {
    struct stat a, b;
    return !strcmp(first, second) ||
           (!stat(first, &a) && !stat(second, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino);
}

static int dotted(char c) { return c == '/' ? '.' : c; }

static bool same_class(const char *first, const char *second) {
    while (*first && dotted(*first) == dotted(*second))
        first++, second++;
    return !*first && !*second;
}

typedef bool (*same_fn)(const char *, const char *);

static bool is_subset(ptdb_strings part, ptdb_strings whole, same_fn same) {
    for (size_t i = 0; i < part.count; i++) {
        size_t at = 0;
        while (at < whole.count && !same(part.items[i], whole.items[at]))
            at++;
        if (at == whole.count)
            return false;
    }
    return true;
}

static bool agrees(ptdb_strings given, ptdb_strings recorded, same_fn same) {
    return !given.count || (is_subset(given, recorded, same) && is_subset(recorded, given, same));
}

static bool is_of(const recorded_version *version, const char *commit) {
    return version->commit && !strcmp(version->commit, commit);
}

const recorded_version *known_alike(recorded_versions versions, const char *commit,
                                    const build_plan *plan, const ptdb_ingest_options *options,
                                    const known_request *request) {
    const recorded_version *newest = NULL;
    vec_each (version, &versions) {
        if (!is_of(version, commit) || !recipe_follows(version->recipe, plan) ||
            !agrees(request->entry_options, version->entry_options, same_class) ||
            (options->reflection_log && request->log_digest != version->log_digest) ||
            !agrees(options->libs, version->libs, same_file) ||
            (options->jdk && !same_file(options->jdk, version->jdk)))
            continue;
        if (options->name && !strcmp(options->name, version->name))
            return version;
        newest = version;
    }
    return newest;
}

const recorded_version *known_any(recorded_versions versions, const char *commit) {
    const recorded_version *newest = NULL;
    vec_each (version, &versions)
        if (is_of(version, commit))
            newest = version;
    return newest;
}
