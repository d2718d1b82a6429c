/* Demand answers against the naive solver with whole call stacks. A walk asks a call's receivers
 * only where the store has several targets, so it lies between two references: one that dispatches
 * on the fly, and one that follows the stored call graph. Without such calls, it is the second. */
#include "tests/demand/asking.h"
#include "tests/property/generate.h"
#include "tests/property/naive.h"
#include "tests/property/workspace.h"
#include "tests/support/memory.h"
#include "tests/support/rows.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { SEEDS = 30, AMPLE_BUDGET = 300000 };

typedef enum { MONOMORPHIC, POLYMORPHIC, RECURSIVE } program_kind;

typedef struct {
    unsigned complete, sharper_than_stored, sharper_than_call_graph;
} tally;

static bool reaches(const naive_solution *solution, int from, int to, bool *seen) {
    if (from == to || seen[from])
        return from == to;
    seen[from] = true;
    for (int i = 0; i < TOY_MAX_STATEMENTS; i++)
        NAIVE_EACH(callee, &solution->activations[from]->callees[i]) {
            if (reaches(solution, callee, to, seen))
                return true;
        }
    return false;
}

static bool is_unwanted_call(const naive_solution *solution, int caller, int index,
                             program_kind kind) {
    int count = 0;
    NAIVE_EACH(callee, &solution->activations[caller]->callees[index]) {
        if (reaches(solution, callee, caller, (bool[NAIVE_LIMIT]){0}))
            return true;
        count++;
    }
    return kind == MONOMORPHIC && count > 1;
}

/* A walk takes a merged object's cells from the store, and does not filter by an array's type. */
static bool is_inexact_store(const naive_solution *solution, const naive_activation *at,
                             int index) {
    const toy_statement *s = &at->method->code->statements[index];
    if (s->kind != TOY_STORE && s->kind != TOY_STORE_ELEMENT)
        return false;
    naive_set bases = naive_value(at, at->method->reaching.before[index].of[s->base]);
    NAIVE_EACH(base, &bases) {
        const naive_object *object = solution->objects[base];
        if (s->kind == TOY_STORE ? object->identity.name == solution->merged_names[object->home]
                                 : object->type.name != TOY_OBJECT || object->type.dimensions != 1)
            return true;
    }
    return false;
}

/* Removes the first statement that the kind of program must not have, if there is one. */
static bool remove_unwanted(const naive_solution *solution, program_kind kind) {
    for (int a = 0; a < solution->activation_count; a++) {
        const naive_activation *at = solution->activations[a];
        for (int i = 0; i < at->method->code->statement_count; i++)
            if (is_unwanted_call(solution, a, i, kind) || is_inexact_store(solution, at, i)) {
                toy_remove(&(toy_cursor){(toy_class *)at->method->owner, at->method->signature, i});
                return true;
            }
    }
    return false;
}

static const naive_solution *make_program(toy_program *program, unsigned seed, program_kind kind) {
    test_dice dice = {(uint64_t)seed << 2 | kind};
    toy_author author = {.dice = &dice, .program = program};
    toy_generate(&author);
    const naive_solution *insensitive = naive_solve(program, (naive_setting){0});
    while (insensitive && kind != RECURSIVE && remove_unwanted(insensitive, kind))
        insensitive = naive_solve(program, (naive_setting){0});
    return insensitive;
}

static void require_within(test_lines part, test_lines whole, const char *what) {
    const char *beyond = lines_join(lines_without(part, whole), ", ");
    if (*beyond)
        cr_assert_fail("%s: %s", what, beyond);
}

typedef struct {
    const char *store;
    unsigned seed;
    program_kind kind;
    test_lines stored, least, most;
} subject;

static void check_variable(const subject *s, const char *variable, tally *count) {
    ptdb_demand_options options = {.budget = AMPLE_BUDGET, .no_cache = true};
    demand_answer dynsum = ask_pts(s->store, variable, options);
    options.engine = PTDB_REFINE;
    demand_answer refine = ask_pts(s->store, variable, options);
    const char *place = test_format("seed %u, %s", s->seed, variable);
    test_lines stored = objects_in_rows(s->stored, variable),
               most = objects_in_rows(s->most, variable);
    require_within(objects_in_rows(s->least, variable), dynsum.objects,
                   test_format("%s lacks", place));
    require_within(dynsum.objects, stored, test_format("%s has more than the store", place));
    if (!dynsum.report.complete || !refine.report.complete)
        return;
    const char *mismatch = lines_mismatch(dynsum.objects, refine.objects);
    if (*mismatch)
        cr_assert_fail("%s: refine differs from dynsum: %s", place, mismatch);
    require_within(dynsum.objects, most, test_format("%s has more than the reference", place));
    if (s->kind == MONOMORPHIC)
        require_within(most, dynsum.objects, test_format("%s has less than the reference", place));
    count->complete++;
    count->sharper_than_stored += dynsum.objects.count < stored.count;
    count->sharper_than_call_graph += dynsum.objects.count < most.count;
}

static void check_program(unsigned seed, program_kind kind, tally *count) {
    toy_program *program = test_alloc(sizeof *program);
    const naive_solution *insensitive = make_program(program, seed, kind);
    const naive_solution *least =
        naive_solve(program, (naive_setting){NAIVE_CALL, NAIVE_UNBOUNDED});
    const naive_solution *most =
        insensitive && kind != RECURSIVE ? naive_solve_over(insensitive) : insensitive;
    if (!least || !most)
        return;
    const char *directory = scratch_directory_in_memory();
    toy_workspace workspace = {
        .directory = directory, .store = scratch_path(directory, "store"), .context = "ci"};
    toy_ingest(&workspace, program, NULL, (ptdb_ingest_options){0});
    ptdb_export_options plain = {0};
    subject s = {workspace.store,
                 seed,
                 kind,
                 rows_export_every(workspace.store, NULL, plain),
                 naive_rows(least, plain),
                 naive_rows(most, plain)};
    test_lines variables = ask_variables(workspace.store);
    for (size_t i = 0; i < variables.count; i++)
        check_variable(&s, variables.items[i], count);
    scratch_remove(directory);
}

static tally check_programs(program_kind kind) {
    const char *given = getenv("PTDB_PROPERTY_SEEDS");
    tally count = {0};
    for (unsigned seed = 0; seed < SEEDS || (given && seed < strtoul(given, NULL, 10)); seed++) {
        test_mark mark = test_mark_now();
        check_program(seed, kind, &count);
        test_release(mark);
    }
    cr_expect_gt(count.sharper_than_stored, 0, "of %u complete answers", count.complete);
    return count;
}

Test(demand_reference, equals_it_without_recursion_or_dispatch) { check_programs(MONOMORPHIC); }
Test(demand_reference, is_sound_under_recursion) { check_programs(RECURSIVE); }

Test(demand_reference, dispatches_by_context) {
    cr_expect_gt(check_programs(POLYMORPHIC).sharper_than_call_graph, 0);
}
