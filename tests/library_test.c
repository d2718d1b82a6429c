/* What only the C interface offers: cursors and cancelling. */
#include "ptdb.h"
#include "tests/support/expect.h"
#include "tests/support/memory.h"
#include "tests/support/rows.h"
#include "tests/support/samples.h"

#include <criterion/criterion.h>
#include <string.h>

/* More than a cursor's batch, both in rows and in bytes. */
enum { METHODS = 3000, NAME_WIDTH = 400 };

static ptdb *db;

static void record_wide_class(void) {
    sample_begin();
    classgen *wide = sample_class_begin("Wide", "java/lang/Object");
    for (int i = 0; i < METHODS; i++)
        sample_method(wide, JVM_PUBLIC | JVM_STATIC,
                      test_format("m%0*d", i % 3 && i > METHODS / 2 ? NAME_WIDTH : 4, i), "()V",
                      "");
    sample_write("wide/Wide.class", classgen_finish(wide));
    INGESTS("wide", "--library");
    db = ptdb_open(sample_path(".ptdb"));
}

static void close_store(void) { ptdb_close(db); }

TestSuite(library, .init = record_wide_class, .fini = close_store);

Test(library, a_cursor_gives_the_rows_of_the_export) {
    ptdb_cursor *cursor = NULL;
    cr_assert_eq(ptdb_cursor_open(db, NULL, PTDB_REACHABLE, NULL, &cursor), PTDB_OK);
    test_lines rows = {0};
    for (const ptdb_row *row; (row = ptdb_cursor_next(cursor));)
        lines_add(&rows, test_format("%s", row->columns[0]));
    cr_expect_null(ptdb_cursor_next(cursor));
    cr_expect_eq(ptdb_cursor_close(cursor), PTDB_OK);
    cr_expect_geq(rows.count, METHODS);
    cr_expect_eq(lines_sort(&rows), 0);
    test_lines exported =
        rows_export(sample_path(".ptdb"), NULL, PTDB_REACHABLE, (ptdb_export_options){0});
    expect_text(lines_mismatch(exported, rows), "");
}

Test(library, a_cursor_may_be_left_early_be_empty_or_fail) {
    ptdb_cursor *cursor = NULL;
    cr_assert_eq(ptdb_cursor_open(db, NULL, PTDB_REACHABLE, NULL, &cursor), PTDB_OK);
    cr_expect(ptdb_cursor_next(cursor));
    cr_expect_eq(ptdb_cursor_close(cursor), PTDB_OK);

    cr_assert_eq(ptdb_cursor_open(db, NULL, PTDB_FIELD_PTS, NULL, &cursor), PTDB_OK);
    cr_expect_null(ptdb_cursor_next(cursor));
    cr_expect_eq(ptdb_cursor_close(cursor), PTDB_OK);

    cr_expect_eq(ptdb_cursor_open(db, "v7", PTDB_CALLS, NULL, &cursor), PTDB_BAD_INPUT);
    cr_expect_null(cursor);
    expect_part(ptdb_message(db), "unknown version \"v7\"");
}

static bool runs_out(void *patience) { return --*(int *)patience < 0; }

static bool count_version(void *count, const ptdb_version *version) {
    *(int *)count += version != NULL;
    return true;
}

Test(library, cancelling_at_any_point_leaves_the_store_as_it_was) {
    sample_write("next/Main.class", sample_main("Main", ""));
    const char *path = sample_path("next"), *main_class = "Main";
    ptdb_ingest_options options = {.paths = {&path, 1}, .mains = {&main_class, 1}};
    int cancelled = 0;
    for (;; cancelled++) {
        int patience = cancelled, versions = 0;
        ptdb_cancel_when(db, runs_out, &patience);
        ptdb_status status = ptdb_ingest(db, &options, NULL, NULL);
        ptdb_cancel_when(db, NULL, NULL);
        cr_assert_eq(status, patience < 0 ? PTDB_STOPPED : PTDB_OK, "%s", ptdb_message(db));
        cr_assert_eq(ptdb_log(db, count_version, &versions), PTDB_OK);
        cr_expect_eq(versions, status == PTDB_OK ? 2 : 1);
        if (status == PTDB_OK)
            break;
    }
    cr_expect_geq(cancelled, 2, "the call was not cancelled after its start");
    cr_expect_eq(ptdb_verify(db, NULL, true, NULL), PTDB_OK, "%s", ptdb_message(db));
}
