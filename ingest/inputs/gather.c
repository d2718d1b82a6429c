#include "ingest/inputs/gather.h"

#include "common/files.h"
#include "ingest/folder.h"
#include "ingest/inputs/class_path.h"
#include "ingest/inputs/layout.h"
#include "ingest/inputs/project.h"
#include "ingest/inputs/scan.h"
#include "ingest/inputs/unpack.h"

typedef struct {
    input_role role;
    unsigned depth; /* how many archives it was unpacked from */
    job *owner;     /* of the innermost one's bytes; NULL on disk */
} placement;

static void gather_tree(gatherer *g, file_tree *tree, placement place, findings *out);

static void add_classes(gatherer *g, const file_tree *tree, const layout *parts, placement place,
                        findings *out) {
    job *j = g->pool->job;
    scan_options options = {.pool = g->pool,
                            .threads = g->threads,
                            .checks_code = place.role == AS_APPLICATION,
                            .remembers = !place.depth,
                            .is_scratch = g->is_scratch};
    u64_vec classes = scan_classes(&options, tree, &parts->classes);
    for (uint32_t i = 0; i < classes.count; i++) {
        bool is_own = place.role == AS_APPLICATION && i < parts->own_count;
        class_group *group = is_own ? &out->application : &out->libraries;
        vec_push(j, &group->classes, classes.at[i]);
    }
    vec_free(j, &classes);
}

static void add_providers(gatherer *g, const file_tree *tree, const layout *parts, input_role role,
                          findings *out) {
    job *j = g->pool->job;
    symbols *names = &g->pool->store->symbols;
    class_group *group = role == AS_APPLICATION ? &out->application : &out->libraries;
    provisions found = {0};
    uint32_t before = group->providers.count;
    vec_each (file, &parts->services) {
        char *bytes = tree_contents(&g->pool->codec, tree, file);
        const char *origin = tree_origin(j, tree, file);
        found.count = 0;
        services_read(j, file->name, (str){bytes, file->size}, origin, role == AS_APPLICATION,
                      &found);
        if (group->providers.count - before + found.count > MOST_PROVIDERS)
            fail(j, PTDB_BAD_INPUT,
                 "%s: past the limit of %d service providers for an archive or directory", origin,
                 MOST_PROVIDERS);
        vec_each (item, &found) {
            name_id service = name_intern(names, item->service);
            vec_push(j, &group->providers, pair_of(service, name_intern(names, item->provider)));
        }
        mem_free(j, bytes, file->size);
    }
    vec_free(j, &found);
}

static void note_packaging(store *s, const layout *parts, findings *out) {
    const manifest *m = &parts->manifest;
    if (m->start_class.size)
        vec_push(s->job, &out->start_classes, name_intern(&s->symbols, m->start_class));
    else if (m->main_class.size)
        vec_push(s->job, &out->main_classes, name_intern(&s->symbols, m->main_class));
    out->is_war |= parts->is_war;
}

static void gather_archive(gatherer *g, const char *origin, str bytes, placement place,
                           findings *out) {
    job *j = g->pool->job;
    /* It may be a mere resource, which the JVM would never open. */
    if (!zip_resembles(bytes)) {
        job_warn(j, "%s: not an archive, despite its name; going on without it", origin);
        return;
    }
    file_tree tree = tree_of_archive(j, zip_of_bytes(j, origin, bytes));
    out->library_archives += place.role == AS_LIBRARY;
    gather_tree(g, &tree, place, out);
}

typedef struct {
    gatherer *gatherer;
    const file_tree *outer;
    const tree_file *file;
    placement place;
    findings *out;
} nested_archive;

/* `owner` holds the archive's bytes, and nothing else. */
static void unpack(job *owner, void *argument) {
    nested_archive *nested = argument;
    nested->place.owner = owner;
    job *j = nested->gatherer->pool->job;
    const char *origin = tree_origin(j, nested->outer, nested->file);
    if (nested->place.depth > DEEPEST_ARCHIVE)
        fail(j, PTDB_BAD_INPUT,
             "%s: archives are nested more than %d deep, which is the limit; unpack the outer ones",
             origin, DEEPEST_ARCHIVE);
    str bytes = unpack_entry(owner, nested->outer->archive, nested->file->entry);
    gather_archive(nested->gatherer, origin, bytes, nested->place, nested->out);
}

static db_key findings_key(const gatherer *g, uint64_t stamp, uint32_t crc, input_role role) {
    return KEY(high_of(stamp), low_of(stamp), crc, jdk_release(g->pool->jdk), role);
}

static uint64_t count_remarks(const gatherer *g) {
    return (uint64_t)job_warnings(g->pool->job) + g->conflicts.count;
}

/* An archive that gives a warning is read each time, so that it does so each time. */
static void remember_if_clean(gatherer *g, const db_key *key, findings *found,
                              uint64_t remarks_before) {
    group_settle(g->pool->job, &found->application, &g->conflicts);
    group_settle(g->pool->job, &found->libraries, &g->conflicts);
    if (count_remarks(g) == remarks_before)
        findings_remember(g->pool->store, key, found);
}

static void gather_nested(gatherer *g, const file_tree *tree, const tree_file *file,
                          placement place, findings *out) {
    store *s = g->pool->store;
    if (file->path) {
        gather_archive(g, file->path, file_map(s->job, file->path), place, out);
        return;
    }
    place.depth++;
    db_key key = findings_key(g, file->stamp, file->entry->crc, place.role);
    findings found = {0};
    if (!findings_recall(s, &key, &found)) {
        uint64_t remarks = count_remarks(g);
        job_nest(place.owner ? place.owner : s->job, unpack,
                 &(nested_archive){g, tree, file, place, &found});
        remember_if_clean(g, &key, &found, remarks);
    }
    findings_move(s->job, &found, out);
}

static size_t folders_above(const tree_file *file) {
    size_t count = 0;
    for (size_t i = 0; i < file->name.size; i++)
        count += file->name.at[i] == '/';
    return count;
}

/* Archives beside classes are their libraries. Without classes, as in app.jar and lib/dep.jar, the
 * topmost archives are the application. */
static void gather_all_nested(gatherer *g, const file_tree *tree, const layout *parts,
                              placement place, findings *out) {
    bool is_distribution = place.role == AS_APPLICATION && !parts->own_count;
    size_t top = SIZE_MAX;
    vec_each (file, &parts->archives)
        if (is_distribution && folders_above(file) < top)
            top = folders_above(file);
    vec_each (file, &parts->archives) {
        place.role = folders_above(file) == top ? AS_APPLICATION : AS_LIBRARY;
        gather_nested(g, tree, file, place, out);
    }
}

static void gather_tree(gatherer *g, file_tree *tree, placement place, findings *out) {
    job *j = g->pool->job;
    layout parts = layout_of(&g->pool->codec, tree, jdk_release(g->pool->jdk));
    if (tree->archive && !place.depth)
        g->inflation = inflation_budget_for(tree->archive->bytes.size);
    if (tree->archive)
        inflation_spend(j, &g->inflation, tree->path, parts.size);
    add_classes(g, tree, &parts, place, out);
    add_providers(g, tree, &parts, place.role, out);
    bool is_uncompiled = place.role == AS_APPLICATION && parts.has_sources && !parts.classes.count;
    if (place.role == AS_APPLICATION)
        note_packaging(g->pool->store, &parts, out);
    if (is_uncompiled)
        g->uncompiled = tree->path;
    /* The jars in a directory of sources are what it needs, and no build of it. */
    if (is_uncompiled && !tree->archive)
        place.role = AS_LIBRARY;
    gather_all_nested(g, tree, &parts, place, out);
    layout_free(j, &parts);
    vec_free(j, &tree->files);
    if (tree->archive)
        vec_free(j, &tree->archive->entries);
}

static void gather_path(gatherer *g, const char *path, input_role role, findings *out) {
    store *s = g->pool->store;
    uint64_t stamp = g->is_scratch ? 0 : path_stamp(path);
    db_key key = findings_key(g, stamp, 0, role);
    findings found = {0};
    if (!stamp || !findings_recall(s, &key, &found)) {
        uint64_t remarks = count_remarks(g);
        file_tree tree = tree_open(s->job, path);
        gather_tree(g, &tree, (placement){.role = role}, &found);
        if (stamp && g->uncompiled != path)
            remember_if_clean(g, &key, &found, remarks);
    }
    findings_move(s->job, &found, out);
}

/* A build copies a module's jar to the modules that need it. The copy may be stale, so it is known
 * by having mostly the project's classes. */
static bool is_copy_of_module(const class_group *dependency, const class_group *modules) {
    uint32_t shared = 0;
    vec_each (entry, &dependency->classes)
        shared += listing_find(&modules->classes, high_of(*entry)) != 0;
    return shared && 2 * shared >= dependency->classes.count;
}

static void gather_project(gatherer *g, const project *p, input_role role, findings *out) {
    job *j = g->pool->job;
    findings all = {0};
    vec_each (output, &p->outputs) {
        file_tree tree = tree_open(j, *output);
        /* Archives among a module's resources are not on its class path. */
        uint32_t kept = 0;
        vec_each (file, &tree.files)
            if (!path_is_archive(file->name))
                tree.files.at[kept++] = *file;
        tree.files.count = kept;
        gather_tree(g, &tree, (placement){.role = role}, &all);
    }
    class_group *modules = role == AS_APPLICATION ? &all.application : &all.libraries;
    group_settle(j, modules, &g->conflicts);
    findings dependencies = {0};
    vec_each (path, &p->dependencies) {
        findings one = {.library_archives = 1};
        gather_path(g, *path, AS_LIBRARY, &one);
        if (!is_copy_of_module(&one.libraries, modules))
            findings_move(j, &one, &dependencies);
    }
    findings_move(j, &all, out);
    findings_move(j, &dependencies, out);
}

void gather(gatherer *g, const char *element, input_role role, findings *out) {
    job *j = g->pool->job;
    string_vec paths = class_path_expand(j, element);
    vec_each (path, &paths) {
        project p;
        if (project_find(j, *path, g->with_tests && role == AS_APPLICATION, &p))
            gather_project(g, &p, role, out);
        else
            gather_path(g, *path, role, out);
    }
}
