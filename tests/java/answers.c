#include "tests/java/answers.h"

#include "tests/support/memory.h"

#include <criterion/criterion.h>

static const char *or_unknown(const char *text) { return text ? text : "?"; }

static bool on_subject(void *data, const char *name) {
    answers *out = data;
    lines_add(&out->subjects, test_format("%s", name));
    return true;
}

static bool on_object(void *data, const ptdb_object *object) {
    answers *out = data;
    lines_add(&out->objects, test_format("%s at %s:%u in %s", object->id, or_unknown(object->file),
                                         object->line, or_unknown(object->method)));
    lines_add(&out->types, test_format("%s", object->type));
    return true;
}

static bool on_call(void *data, const ptdb_call *call) {
    answers *out = data;
    lines_add(&out->calls, test_format("%s %s %s at %s:%u", call->caller, call->site, call->callee,
                                       or_unknown(call->file), call->line));
    return true;
}

#define GATHER_INTO(out) (&(ptdb_answer){on_subject, on_object, on_call, &(out)})

static answers finish(ptdb *db, answers *out, ptdb_status status) {
    out->status = status;
    out->message = status ? test_format("%s", ptdb_message(db)) : "";
    lines_sort(&out->types);
    ptdb_close(db);
    return *out;
}

answers answers_pts(const char *store, const char *version, const char *variable) {
    answers out = {0};
    ptdb *db = ptdb_open(store);
    return finish(db, &out, ptdb_pts(db, version, variable, GATHER_INTO(out)));
}

answers answers_alias(const char *store, const char *first, const char *second) {
    answers out = {0};
    ptdb *db = ptdb_open(store);
    return finish(db, &out, ptdb_alias(db, NULL, first, second, GATHER_INTO(out)));
}

answers answers_callers(const char *store, const char *method) {
    answers out = {0};
    ptdb *db = ptdb_open(store);
    return finish(db, &out, ptdb_callers(db, NULL, method, GATHER_INTO(out)));
}

answers answers_callees(const char *store, const char *method) {
    answers out = {0};
    ptdb *db = ptdb_open(store);
    return finish(db, &out, ptdb_callees(db, NULL, method, GATHER_INTO(out)));
}

const char *answers_types(const char *store, const char *variable) {
    answers out = answers_pts(store, NULL, variable);
    cr_assert_eq(out.status, PTDB_OK, "%s: %s", variable, out.message);
    return lines_join(out.types, " ");
}
