/* Names and queries, on the program in queries/. A test checks much, as each one runs javac. */
#include "tests/java/answers.h"
#include "tests/java/check.h"
#include "tests/java/fixture.h"
#include "tests/support/memory.h"
#include "tests/support/rows.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <string.h>

#define MAIN "<shop.Shop: void main(java.lang.String[])>"
#define BOX_OPEN "<shop.Box: java.lang.Object open()>"
#define CRATE_OPEN "<shop.Crate: java.lang.Object open()>"
#define STOCK_TEA "<shop.Shop: void stock(shop.Tea)>"

static const char *store;

static void analyse_shop(void) {
    java_fixture fixture = fixture_read("queries");
    store = scratch_path(scratch_directory(), "store");
    check_ingest(store, fixture_compile(&fixture, 1, "-g"), "shop.Shop", "ci");
}

TestSuite(queries, .init = analyse_shop);

static void expect_lines(test_lines actual, const char *expected) {
    const char *joined = lines_join(actual, "\n");
    cr_expect_str_eq(joined, expected, "expected:\n%s\nfound:\n%s", expected, joined);
}

static void expect_types(const char *variable, const char *expected) {
    const char *types = answers_types(store, variable);
    cr_expect_str_eq(types, expected, "%s is {%s}, not {%s}", variable, types, expected);
}

static void expect_refusal(answers refused, const char *mention) {
    cr_expect_eq(refused.status, PTDB_BAD_INPUT, "no refusal that mentions %s", mention);
    cr_expect(strstr(refused.message, mention), "\"%s\" lacks %s", refused.message, mention);
}

Test(queries, short_forms_name_the_same_variable) {
    const char *full = MAIN "/jam";
    const char *forms[] = {full,
                           "Shop.main/jam",
                           "shop.Shop.main/jam",
                           "shop/Shop.main/jam",
                           "Shop#main/jam",
                           "Shop.java:29/jam"};
    for (size_t i = 0; i < LENGTH_OF(forms); i++) {
        answers found = answers_pts(store, NULL, forms[i]);
        cr_expect_eq(found.status, PTDB_OK, "%s: %s", forms[i], found.message);
        expect_lines(found.subjects, full);
        expect_lines(found.types, "shop.Jam");
    }
    expect_types("Shop.main/box.content", "shop.Jam");
    expect_types("Shop.special", "shop.Jam");
    expect_types("shop.Shop.special", "shop.Jam");
    expect_types("depot.Box.open/this", "depot.Box");
    expect_types("shop.Box.open/this", "shop.Box");
    expect_types(STOCK_TEA "/item", "shop.Tea");
}

Test(queries, empty_is_an_answer_but_unknown_and_ambiguous_are_errors) {
    expect_types("Shop.main/nothing", "");
    expect_types("Shop.closed/dust", "");
    answers uncalled = answers_callers(store, "Shop.closed");
    cr_expect_eq(uncalled.status, PTDB_OK, "%s", uncalled.message);
    expect_lines(uncalled.calls, "");

    expect_refusal(answers_pts(store, NULL, "Box.open/this"), BOX_OPEN);
    expect_refusal(answers_pts(store, NULL, "Box.open/this"),
                   "<depot.Box: java.lang.Object open()>");
    expect_refusal(answers_callers(store, "Shop.stock"), STOCK_TEA);
    expect_refusal(answers_callers(store, "Shop.stock"), "<shop.Shop: void stock(shop.Jam)>");

    expect_refusal(answers_pts(store, NULL, "Shop.main/eithr"), "either");
    expect_refusal(answers_pts(store, NULL, "Shop.mainn/tea"), "mainn");
    expect_refusal(answers_pts(store, NULL, "Shop.specal"), "special");
    expect_refusal(answers_pts(store, NULL, "Shop.main/box.lid"), "lid");
    expect_refusal(answers_callees(store, "Shopp.main"), "Shopp");
    expect_refusal(answers_alias(store, "Shop.main/tea", "Shop.main/coffee"), "coffee");
}

Test(queries, objects_and_calls_come_sorted_with_their_places) {
    expect_lines(answers_pts(store, NULL, "Shop.main/either").objects,
                 MAIN "/new shop.Jam/0 at Shop.java:29 in " MAIN "\n" MAIN
                      "/new shop.Tea/0 at Shop.java:28 in " MAIN "\n" MAIN
                      "/new shop.Tea/1 at Shop.java:30 in " MAIN);

    answers shared = answers_alias(store, "Shop.main/either", "Shop.main/tea");
    expect_lines(shared.subjects, MAIN "/either\n" MAIN "/tea");
    expect_lines(shared.objects, MAIN "/new shop.Tea/0 at Shop.java:28 in " MAIN);
    answers apart = answers_alias(store, "Shop.main/tea", "Shop.special");
    cr_expect_eq(apart.status, PTDB_OK, "%s", apart.message);
    expect_lines(apart.objects, "");

    expect_lines(answers_callers(store, "Crate.open").calls,
                 MAIN " shop.Box.open/0 " CRATE_OPEN " at Shop.java:34");
    expect_lines(answers_callers(store, STOCK_TEA).calls,
                 MAIN " shop.Shop.stock/0 " STOCK_TEA " at Shop.java:35");
    expect_lines(answers_callees(store, "<shop.Crate: void <init>()>").calls,
                 "<shop.Crate: void <init>()> shop.Box.<init>/0 <shop.Box: void <init>()>"
                 " at Shop.java:12");
    test_lines callees = answers_callees(store, "Shop.main").calls;
    cr_expect_eq(callees.count, 11);
    cr_expect(lines_contain(callees, MAIN " shop.Box.open/0 " BOX_OPEN " at Shop.java:34"));
}

static size_t rows_in(ptdb_relation relation, bool all) {
    return rows_export(store, NULL, relation, (ptdb_export_options){.all = all}).count;
}

Test(queries, statistics_agree_with_the_program_and_its_exports) {
    ptdb_statistics statistics;
    ptdb *db = ptdb_open(store);
    cr_assert_eq(ptdb_stats(db, NULL, &statistics), PTDB_OK, "%s", ptdb_message(db));
    ptdb_close(db);
    cr_expect_eq(statistics.application_methods, 11);
    cr_expect_eq(statistics.application_methods, rows_in(PTDB_REACHABLE, false));
    cr_expect_eq(statistics.reachable_methods, rows_in(PTDB_REACHABLE, true));
    cr_expect_eq(statistics.call_edges, rows_in(PTDB_CALLS, true));
    cr_expect_eq(statistics.method_contexts, statistics.reachable_methods);
    cr_expect_eq(statistics.contexts, 1);
    cr_expect_eq(statistics.poly_calls, 1);
    cr_expect_eq(statistics.may_fail_casts, 1);
    cr_expect_eq(statistics.missing_classes, 0);
    cr_expect(statistics.avg_pts > 0 && statistics.avg_pts < 3);
}
