#include "tests/demand/asking.h"

#include "tests/support/memory.h"
#include "tests/support/rows.h"

#include <criterion/criterion.h>
#include <string.h>

/* The reference has no object for main's argument. */
static bool add_object(void *objects, const ptdb_object *object) {
    if (!strstr(object->id, "<entry>"))
        lines_add(objects, test_format("%s", object->id));
    return true;
}

demand_answer ask_pts(const char *store, const char *variable, ptdb_demand_options options) {
    demand_answer got = {0};
    ptdb_answer answer = {.object = add_object, .data = &got.objects};
    ptdb *db = ptdb_open(store);
    if (ptdb_demand_pts(db, NULL, variable, &options, &answer, &got.report))
        cr_assert_fail("%s: %s", variable, ptdb_message(db));
    ptdb_close(db);
    lines_sort(&got.objects);
    return got;
}

static bool add_finding(void *findings, const ptdb_finding *f) {
    lines_add(findings, test_format("%s:%u %s, from line %u%s", f->id, f->line, f->reason,
                                    f->origin_line, f->undecided ? ", undecided" : ""));
    return true;
}

test_lines ask_check(const char *store, ptdb_check_kind kind, ptdb_demand_options options,
                     ptdb_demand_work *work) {
    test_lines findings = {0};
    ptdb_check_report report;
    ptdb *db = ptdb_open(store);
    if (ptdb_check(db, NULL, kind, &(ptdb_check_options){.demand = options}, add_finding, &findings,
                   &report))
        cr_assert_fail("check %d: %s", kind, ptdb_message(db));
    ptdb_close(db);
    work->answers_kept += report.work.answers_kept;
    work->answers_falsified += report.work.answers_falsified;
    work->answers_reused += report.work.answers_reused;
    lines_sort(&findings);
    return findings;
}

test_lines ask_variables(const char *store) {
    test_lines rows = rows_export(store, NULL, PTDB_VAR_PTS, (ptdb_export_options){0}), names = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const char *name = lines_split(rows.items[i], "\t").items[0];
        if (!strstr(name, ">/$"))
            lines_add(&names, name);
    }
    lines_sort(&names);
    return names;
}

test_lines objects_in_rows(test_lines rows, const char *variable) {
    const char *start = test_format("var-pts\t%s\t", variable);
    test_lines objects = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (!strncmp(rows.items[i], start, strlen(start)) && !strstr(rows.items[i], "<entry>"))
            lines_add(&objects, rows.items[i] + strlen(start));
    return objects;
}
