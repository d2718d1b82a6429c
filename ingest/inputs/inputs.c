#include "ingest/inputs/inputs.h"

#include "ingest/inputs/class_path.h"
#include "solver/names.h"

static _Noreturn void no_classes(const gatherer *g, ptdb_strings paths) {
    job *j = g->pool->job;
    if (g->uncompiled)
        fail(j, PTDB_BAD_INPUT,
             "%s: sources, but no class files; ptdb reads compiled classes, so build the program "
             "first, as with `javac -g -d classes FILE.java...`, and ingest the classes or jars",
             g->uncompiled);
    fail(j, PTDB_BAD_INPUT,
         "%s: no class files here; ptdb reads compiled classes, so build the program first",
         paths.count ? paths.items[0] : "no path was given");
}

static findings read_application(gatherer *g, ptdb_strings paths, version_record *record) {
    store *s = g->pool->store;
    findings found = {0};
    string_vec elements = class_path_split(s->job, paths);
    vec_each (element, &elements)
        gather(g, *element, AS_APPLICATION, &found);
    if (!found.application.classes.count)
        no_classes(g, paths);
    vec_push(s->job, &record->listings, group_save(s, &found.application, &g->conflicts));
    vec_push(s->job, &record->listings, group_save(s, &found.libraries, &g->conflicts));
    record->bundled_libraries = found.library_archives;
    return found;
}

/* An inherited library is read again, since it may have been rebuilt in place. */
static void read_libraries(gatherer *g, const version_record *inherited, version_record *record) {
    store *s = g->pool->store;
    g->is_scratch = false;
    for (uint32_t i = 0; i < record->libs.count; i++) {
        const char *path = record->libs.at[i];
        if (inherited && !class_path_expand(s->job, path).count) {
            job_warn(s->job, "the library %s is gone; using the store's copy of its classes", path);
            vec_push(s->job, &record->listings, inherited->listings.at[LISTING_FIRST_LIB + i]);
            continue;
        }
        findings found = {0};
        gather(g, path, AS_LIBRARY, &found);
        vec_push(s->job, &record->listings, group_save(s, &found.libraries, &g->conflicts));
    }
}

static void warn_of_duplicates(gatherer *g, const version_record *record) {
    store *s = g->pool->store;
    job *j = s->job;
    class_group all = {0};
    vec_each (id, &record->listings) {
        listing classes = listing_read(s, *id);
        vec_each (entry, &classes)
            vec_push(j, &all.classes, *entry);
        vec_free(j, &classes);
    }
    group_settle(j, &all, &g->conflicts);
    vec_free(j, &all.classes);
    u32_vec_normalize(j, &g->conflicts);
    if (!g->conflicts.count)
        return;
    str example = name_text(&s->symbols, g->conflicts.at[0]);
    vec_each (type, &g->conflicts)
        if (str_compare(name_text(&s->symbols, *type), example) < 0)
            example = name_text(&s->symbols, *type);
    uint32_t others = g->conflicts.count - 1;
    job_warn(j, "duplicate class files that differ, of %s%s; the first on the class path is used",
             type_display(j, example), others ? text_format(j, " and %u more", others) : "");
}

findings inputs_read(gatherer *g, const ptdb_ingest_options *options, const version_record *parent,
                     version_record *record) {
    findings found = {0};
    if (options->paths.count || !parent)
        found = read_application(g, options->paths, record);
    else {
        for (uint32_t i = 0; i < LISTING_FIRST_LIB; i++)
            vec_push(g->pool->job, &record->listings, parent->listings.at[i]);
        record->bundled_libraries = parent->bundled_libraries;
    }
    read_libraries(g, options->libs.count ? NULL : parent, record);
    warn_of_duplicates(g, record);
    return found;
}
