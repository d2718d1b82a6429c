#include "tests/support/rows.h"

#include "tests/support/blob.h"
#include "tests/support/memory.h"

#include <criterion/criterion.h>

typedef struct {
    test_lines rows;
    bool with_relation;
} row_collector;

const char *rows_relation_name(ptdb_relation relation) {
    static const char *const names[] = {"reachable", "calls", "var-pts", "field-pts"};
    return names[relation];
}

static const char *row_text(const ptdb_row *row, bool with_relation) {
    test_blob text = {0};
    if (with_relation)
        blob_printf(&text, "%s", rows_relation_name(row->relation));
    for (size_t i = 0; i < row->count; i++) {
        if (i || with_relation)
            blob_append(&text, "\t", 1);
        blob_append(&text, row->columns[i], row->lengths[i]);
    }
    return blob_text(&text);
}

static bool collect_row(void *data, const ptdb_row *row) {
    row_collector *collector = data;
    lines_add(&collector->rows, row_text(row, collector->with_relation));
    return true;
}

static bool collect_change(void *data, const ptdb_change *change) {
    lines_add(data, test_format("%c\t%s", change->added ? '+' : '-', row_text(&change->row, true)));
    return true;
}

static test_lines sorted_once(test_lines rows, const char *what) {
    size_t repeated = lines_sort(&rows);
    cr_assert_eq(repeated, 0, "the %s repeats %zu rows", what, repeated);
    return rows;
}

static test_lines export_relations(const char *store, const char *version, int first, int last,
                                   ptdb_export_options options) {
    row_collector collector = {.with_relation = first != last};
    ptdb *db = ptdb_open(store);
    for (int relation = first; relation <= last; relation++)
        if (ptdb_export(db, version, (ptdb_relation)relation, &options, collect_row, &collector))
            cr_assert_fail("export from %s: %s", store, ptdb_message(db));
    ptdb_close(db);
    return sorted_once(collector.rows, "export");
}

test_lines rows_export(const char *store, const char *version, ptdb_relation relation,
                       ptdb_export_options options) {
    return export_relations(store, version, (int)relation, (int)relation, options);
}

test_lines rows_export_every(const char *store, const char *version, ptdb_export_options options) {
    return export_relations(store, version, 0, PTDB_RELATION_COUNT - 1, options);
}

test_lines rows_diff(const char *store, const char *from, const char *to, bool all) {
    test_lines rows = {0};
    ptdb *db = ptdb_open(store);
    if (ptdb_diff(db, from, to, all, collect_change, &rows))
        cr_assert_fail("diff in %s: %s", store, ptdb_message(db));
    ptdb_close(db);
    return sorted_once(rows, "diff");
}

static void add_signed(test_lines *out, char sign, test_lines rows) {
    for (size_t i = 0; i < rows.count; i++)
        lines_add(out, test_format("%c\t%s", sign, rows.items[i]));
}

test_lines rows_difference(test_lines from, test_lines to) {
    test_lines rows = {0};
    add_signed(&rows, '+', lines_without(to, from));
    add_signed(&rows, '-', lines_without(from, to));
    return rows;
}
