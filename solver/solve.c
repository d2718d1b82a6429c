#include "solver/solve.h"

#include "solver/models/models.h"
#include "solver/names.h"
#include "solver/relay/relay.h"
#include "solver/update/update.h"

enum { MISSING_NAMED = 3 };

static solver *solver_open(const solve_request *request) {
    store *st = request->view->store;
    team *t = NEW(st->job, team);
    t->crew = crew_open(st->job, request->threads);
    t->cache = cache_open(request->view, t->crew);
    t->types = hierarchy_open(&st->symbols, request->program);
    t->policy = request->policy;
    solver *s = solver_of_lane(t);
    upkeep_begin(s);
    return s;
}

static void check_entry_point(hierarchy *types, str name) {
    type_node *main_class = type_by_name(types, name);
    const char *shown = type_display(types->job, name);
    if (!main_class->info)
        fail(types->job, PTDB_BAD_INPUT,
             "the entry point %s is not a class of the application or its libraries; check --main",
             shown);
    if (!entry_main(main_class).member)
        fail(types->job, PTDB_BAD_INPUT,
             "%s: the entry point %s has no static void main(String[]); check --main",
             main_class->info->origin, shown);
}

/* A new cycle passes through a new or changed class, and loading that class finds it. */
static void check_program(hierarchy *types, const program_delta *delta) {
    vec_each (type, &delta->added)
        type_by_id(types, *type);
    vec_each (type, &delta->changed)
        type_by_id(types, *type);
    vec_each (name, &types->program->mains)
        check_entry_point(types, *name);
}

static void retire_stored_bodies(solver *s) {
    u32_vec methods = {0};
    view_list(s->view, TABLE_BODIES, &methods);
    vec_each (method, &methods)
        templates_retire(&s->templates, *method);
}

static void start_from_nothing(solver *s) {
    passes_forget_work(s->team);
    cache_start_from_nothing(s->cache);
    relays_begin(s);
    frame_id root = frame_intern(s->symbols, (frame_key){root_method(s->symbols), 0});
    calls_activate(s, cache_frame(s->cache, root), 0);
}

static void warn_of_missing_classes(solver *s) {
    u32_vec *missing = &s->templates.linker->missing;
    each_lane (lane, s->team)
        while (lane != s && lane->templates.linker->missing.count)
            vec_push(s->job, missing, vec_pop(&lane->templates.linker->missing));
    u32_vec_normalize(s->job, missing);
    if (!missing->count)
        return;
    str_vec sorted = {0};
    vec_each (type, missing)
        vec_push(s->job, &sorted, name_text(s->symbols, *type));
    vec_sort(&sorted, str_order);
    buffer names = {0};
    for (uint32_t i = 0; i < sorted.count && i < MISSING_NAMED; i++)
        buffer_format(s->job, &names, "%s%s", i ? ", " : "", type_display(s->job, sorted.at[i]));
    job_warn(s->job, "%u %s missing (%s%s); supply %s with --lib to analyse the code that needs %s",
             missing->count, missing->count == 1 ? "class is" : "classes are",
             buffer_text(s->job, &names), missing->count > MISSING_NAMED ? ", ..." : "",
             missing->count == 1 ? "it" : "them", missing->count == 1 ? "it" : "them");
}

static void write_dependencies(solver *s) {
    dependency_batch *all = &s->templates.linker->dependencies;
    each_lane (lane, s->team)
        if (lane != s)
            dependents_take(s->job, all, &lane->templates.linker->dependencies);
    dependents_write(s->view->store, all);
}

void solve(const solve_request *request) {
    uint64_t started = now_ms();
    version_record *record = request->record;
    solver *s = solver_open(request);
    check_program(s->typing->types, request->delta);
    record->report.incremental = request->previous && update_apply(s, request);
    if (!request->previous)
        retire_stored_bodies(s);
    else if (!record->report.incremental)
        record->report.fallback = "the change retracts too much of the result";
    uint64_t effort_before = record->report.incremental ? 0 : upkeep_effort(s->team);
    uint64_t afresh_since = record->report.incremental ? started : now_ms();
    if (!record->report.incremental)
        start_from_nothing(s);

    passes_drain(s);
    relays_settle(s);

    uint64_t effort = upkeep_effort(s->team) - effort_before, solved = now_ms();
    if (!record->report.incremental || effort > record->full_effort) {
        record->full_effort = effort;
        record->full_ms = solved - afresh_since;
    }
    warn_of_missing_classes(s);
    cache_write_back(s->cache);
    write_dependencies(s);
    record->report.rows_written = request->view->rows_written;
    record->report.solve_ms = solved - started;
    record->report.commit_ms = now_ms() - solved;
}
