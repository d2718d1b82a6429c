#include "common/parallel.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct {
    job *outer;
    char order[4];
} trace;

static void note_inner(void *t) { ((trace *)t)->order[strlen(((trace *)t)->order)] = 'i'; }
static void note_outer(void *t) { ((trace *)t)->order[strlen(((trace *)t)->order)] = 'o'; }

static void fail_the_outer_job(job *j, void *argument) {
    job_defer(j, note_inner, argument);
    fail(((trace *)argument)->outer, PTDB_BAD_INPUT, "cause %d", 7);
}

static void nest(job *j, void *argument) {
    job_outcome ignored;
    ((trace *)argument)->outer = j;
    job_defer(j, note_outer, argument);
    job_try(j, fail_the_outer_job, argument, &ignored);
    cr_assert_fail("the outer job went on");
}

Test(jobs, failing_an_outer_job_cleans_up_the_inner_one_first) {
    trace t = {0};
    job_outcome outcome;
    cr_assert_eq(job_run(NULL, nest, &t, &outcome), PTDB_BAD_INPUT);
    cr_assert_str_eq(outcome.message, "cause 7");
    cr_assert_str_eq(t.order, "io");
}

enum { ITEMS = 1000, FIRST_BAD_ITEM = 333 };

static void visit(job *worker, void *visits, size_t first, size_t end) {
    for (size_t item = first; item < end; item++) {
        if (item >= FIRST_BAD_ITEM)
            fail(worker, PTDB_BAD_INPUT, "item %zu", item);
        ((int *)visits)[item]++;
    }
}

static void visit_all(job *j, void *visits) { parallel_for(j, 8, ITEMS, visit, visits); }

Test(jobs, threads_visit_each_item_once_and_report_the_earliest_failure) {
    int visits[ITEMS] = {0};
    job_outcome outcome;
    cr_assert_eq(job_run(NULL, visit_all, visits, &outcome), PTDB_BAD_INPUT);
    cr_assert_str_eq(outcome.message, "item 333");
    for (size_t item = 0; item < FIRST_BAD_ITEM; item++)
        cr_assert_eq(visits[item], 1);
}
