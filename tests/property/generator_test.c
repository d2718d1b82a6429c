/* The property test is only as strong as its programs. These tests use the reference alone. */
#include "tests/property/generate.h"
#include "tests/property/naive.h"
#include "tests/support/memory.h"

#include <criterion/criterion.h>
#include <string.h>

enum { PROGRAMS = 40 };

static const toy_program *generated(int seed) {
    test_dice dice = {seed};
    toy_author author = {.dice = &dice, .program = test_alloc(sizeof(toy_program))};
    toy_generate(&author);
    return author.program;
}

static bool gains_precision(const toy_program *program, naive_setting deep) {
    const naive_solution *fine = naive_solve(program, deep);
    const naive_solution *coarse =
        naive_solve(program, (naive_setting){deep.family, deep.depth - 1});
    ptdb_export_options merged = {0};
    return fine && coarse &&
           lines_without(naive_rows(coarse, merged), naive_rows(fine, merged)).count > 0;
}

Test(generator, each_depth_is_more_precise_than_the_last) {
    for (naive_family family = 0; family < NAIVE_FAMILY_COUNT; family++)
        for (int depth = 1; depth <= NAIVE_MAX_DEPTH; depth++) {
            test_mark mark = test_mark_now();
            naive_setting setting = {family, depth};
            int gains = 0;
            for (int seed = 0; seed < PROGRAMS; seed++)
                gains += gains_precision(generated(seed), setting);
            cr_expect_geq(gains, PROGRAMS / 2, "%s gains in only %d of %d programs",
                          naive_setting_name(setting), gains, PROGRAMS);
            test_release(mark);
        }
}

/* Whether a row of `relation` has equal first and third columns. */
static bool has_loop(test_lines rows, const char *relation) {
    for (size_t i = 0; i < rows.count; i++) {
        test_lines columns = lines_split(rows.items[i], "\t");
        if (!strcmp(columns.items[0], relation) && !strcmp(columns.items[1], columns.items[3]))
            return true;
    }
    return false;
}

static bool has_polymorphic_call(test_lines rows) {
    for (size_t i = 1; i < rows.count; i++) {
        size_t up_to_callee = strrchr(rows.items[i], '\t') - rows.items[i] + 1;
        if (!strncmp(rows.items[i], "calls", strlen("calls")) &&
            !strncmp(rows.items[i], rows.items[i - 1], up_to_callee))
            return true;
    }
    return false;
}

Test(generator, most_programs_have_heap_cycles_recursion_and_dispatch) {
    int heap_cycles = 0;
    int recursive = 0;
    int polymorphic = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
        const naive_solution *solution = naive_solve(generated(seed), (naive_setting){0});
        cr_assert(solution);
        test_lines rows = naive_rows(solution, (ptdb_export_options){.all = true});
        heap_cycles += has_loop(rows, "field-pts");
        recursive += has_loop(rows, "calls");
        polymorphic += has_polymorphic_call(rows);
    }
    cr_expect_geq(heap_cycles, PROGRAMS / 2, "only %d have a heap cycle", heap_cycles);
    cr_expect_geq(recursive, PROGRAMS / 2, "only %d are recursive", recursive);
    cr_expect_geq(polymorphic, PROGRAMS / 2, "only %d have a polymorphic call", polymorphic);
}
