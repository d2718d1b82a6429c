#include "tests/java/check.h"

#include "tests/java/answers.h"
#include "tests/java/fixture.h"
#include "tests/support/memory.h"
#include "tests/support/rows.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <string.h>

/* One version of a fixture in one store. */
typedef struct {
    const char *store, *context, *version;
} analysed;

void check_ingest(const char *store, const char *classes, const char *main_class,
                  const char *context) {
    ptdb_ingest_options options = {
        .paths = {&classes, 1}, .mains = {&main_class, 1}, .context = context};
    ptdb *db = ptdb_open(store);
    ptdb_status status = ptdb_ingest(db, &options, NULL, NULL);
    cr_assert_eq(status, PTDB_OK, "ingest under %s: %s", context, ptdb_message(db));
    ptdb_close(db);
}

static const char *new_store(const char *classes, const char *context) {
    const char *store = scratch_path(scratch_directory(), "store");
    check_ingest(store, classes, "Main", context);
    return store;
}

/* `method` is a class's full name, a dot and a method's name. */
static bool is_reachable(const analysed *at, const char *method) {
    const char *dot = strrchr(method, '.');
    cr_assert(dot, "%s names no class", method);
    const char *start = test_format("<%.*s: ", (int)(dot - method), method);
    const char *name = test_format(" %s(", dot + 1);
    test_lines rows = rows_export(at->store, at->version, PTDB_REACHABLE, (ptdb_export_options){0});
    for (size_t i = 0; i < rows.count; i++)
        if (strncmp(rows.items[i], start, strlen(start)) == 0 && strstr(rows.items[i], name))
            return true;
    return false;
}

static bool types_agree(const char *verb, test_lines listed, test_lines actual) {
    size_t absent = lines_without(listed, actual).count;
    if (strcmp(verb, "has") == 0)
        return absent == 0;
    if (strcmp(verb, "lacks") == 0)
        return absent == listed.count;
    cr_assert_str_eq(verb, "is");
    return absent == 0 && listed.count == actual.count;
}

static void check_types(const analysed *at, test_lines words, const char *label) {
    test_lines listed = {0};
    for (size_t i = 2; i < words.count; i++)
        lines_add(&listed, words.items[i]);
    lines_sort(&listed);
    answers actual = answers_pts(at->store, at->version, words.items[0]);
    cr_expect(actual.status == PTDB_OK && types_agree(words.items[1], listed, actual.types),
              "%s; found {%s} %s", label, lines_join(actual.types, " "), actual.message);
}

static void check_expectation(const analysed *at, const fixture_expectation *expectation) {
    test_lines words = expectation->words;
    const char *label = test_format("%s, %s, %s: expected %s", expectation->place, at->version,
                                    at->context, lines_join(words, " "));
    if (strcmp(words.items[0], "reachable") == 0) {
        cr_expect(is_reachable(at, words.items[1]), "%s", label);
    } else if (strcmp(words.items[0], "unreachable") == 0) {
        cr_expect_not(is_reachable(at, words.items[1]), "%s", label);
        /* A misspelt method would be unreachable too. */
        answers known = answers_callers(at->store, words.items[1]);
        cr_expect(known.status == PTDB_OK || expectation->versions.count, "%s; %s", label,
                  known.message);
    } else {
        check_types(at, words, label);
    }
}

static bool admits(test_lines limits, const char *value) {
    return !limits.count || lines_contain(limits, value);
}

static void check_version(const java_fixture *fixture, const char *store, const char *context,
                          int version) {
    analysed at = {store, context, test_format("v%d", version)};
    int checked = 0;
    for (size_t i = 0; i < fixture->expectation_count; i++) {
        const fixture_expectation *expectation = &fixture->expectations[i];
        if (admits(expectation->versions, at.version) && admits(expectation->contexts, context)) {
            check_expectation(&at, expectation);
            checked++;
        }
    }
    cr_expect_gt(checked, 0, "nothing is expected of %s under %s", at.version, context);
}

static void check_equals_fresh(const char *store, const char *classes, const char *context) {
    ptdb_export_options options = {.contexts = true};
    const char *fresh = new_store(classes, context);
    const char *mismatch = lines_mismatch(rows_export_every(fresh, NULL, options),
                                          rows_export_every(store, NULL, options));
    cr_expect_str_empty(mismatch, "under %s, an update differs from a fresh store:\n%s", context,
                        mismatch);
    /* The JDK's rows are too many to compare as text. */
    ptdb *db = ptdb_open(store);
    ptdb_status status = ptdb_verify(db, NULL, true, &(ptdb_verification){0});
    cr_expect_eq(status, PTDB_OK, "under %s: %s", context, ptdb_message(db));
    ptdb_close(db);
}

static const char *check_history(const java_fixture *fixture, test_lines classes,
                                 const char *context) {
    const char *store = scratch_path(scratch_directory(), "store");
    for (size_t i = 0; i < classes.count; i++) {
        check_ingest(store, classes.items[i], "Main", context);
        check_version(fixture, store, context, (int)i + 1);
        if (i > 0)
            check_equals_fresh(store, classes.items[i], context);
    }
    for (int version = 1; version < fixture->version_count; version++)
        check_version(fixture, store, context, version);
    return store;
}

/* Returns a store for each context. */
static test_lines check_histories(const java_fixture *fixture, test_lines contexts,
                                  const char *debug) {
    test_lines classes = {0};
    for (int version = 1; version <= fixture->version_count; version++)
        lines_add(&classes, fixture_compile(fixture, version, debug));
    test_lines stores = {0};
    for (size_t i = 0; i < contexts.count; i++)
        lines_add(&stores, check_history(fixture, classes, contexts.items[i]));
    return stores;
}

void check_fixture(const char *name, const char *contexts) {
    java_fixture fixture = fixture_read(name);
    check_histories(&fixture, lines_split(contexts, " "), "-g");
}

void check_stripped_fixture(const char *name, const char *contexts) {
    java_fixture fixture = fixture_read(name);
    check_histories(&fixture, lines_split(contexts, " "), "-g:none");
}

static void check_same_relation(const char *store, const char *stripped, ptdb_relation relation) {
    ptdb_export_options options = {.contexts = true};
    const char *mismatch = lines_mismatch(rows_export(store, NULL, relation, options),
                                          rows_export(stripped, NULL, relation, options));
    cr_expect_str_empty(mismatch, "%s differs without debug tables:\n%s",
                        rows_relation_name(relation), mismatch);
}

void check_fixture_also_stripped(const char *name, const char *contexts) {
    java_fixture fixture = fixture_read(name);
    test_lines settings = lines_split(contexts, " ");
    test_lines stores = check_histories(&fixture, settings, "-g");
    const char *classes = fixture_compile(&fixture, fixture.version_count, "-g:none");
    for (size_t i = 0; i < stores.count; i++) {
        const char *stripped = new_store(classes, settings.items[i]);
        check_same_relation(stores.items[i], stripped, PTDB_REACHABLE);
        check_same_relation(stores.items[i], stripped, PTDB_CALLS);
        check_same_relation(stores.items[i], stripped, PTDB_FIELD_PTS);
    }
}
