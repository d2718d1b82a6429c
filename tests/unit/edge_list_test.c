#include "migrations/migrate.h"
#include "store/edge_list.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>

enum { SHARED_PAIRS = 200, REMOVED = 7, OWN = 1000 };

static edge_list reread(job *j, const view *v, edge_list *list, size_t *size) {
    buffer row = {0};
    edge_list read = {0};
    edges_encode(j, list, &row);
    row_reader in = read_row(v->store->db, buffer_str(&row));
    edges_skim(&in, &read);
    *size = row.count;
    return read;
}

static void edit_shared_list(job *j, void *directory) {
    view *v = view_begin(migrate_and_open(j, directory, DB_CREATE), 0);
    u64_vec pairs = {0};
    for (uint32_t i = 1; i <= SHARED_PAIRS; i++)
        vec_push(j, &pairs, pair_of(i, i));
    edge_list list = {0};
    vec_push(j, &list.pairs, edges_share(v, 1, &pairs));
    view_checkpoint(v);

    size_t size = 0;
    list = reread(j, v, &list, &size);
    u64_vec *open = edges_open(v, &list);
    cr_assert_eq(open->count, SHARED_PAIRS);
    open->at[REMOVED - 1] = pair_of(OWN, 0);

    list = reread(j, v, &list, &size);
    cr_expect_lt(size, SHARED_PAIRS / 4, "the row repeats the shared pairs");
    open = edges_open(v, &list);
    cr_assert_eq(open->count, SHARED_PAIRS);
    for (uint32_t i = 1; i < SHARED_PAIRS; i++)
        cr_expect_eq(high_of(open->at[i - 1]), i + (i >= REMOVED));
    cr_expect_eq(vec_last(open), pair_of(OWN, 0));
}

Test(edge_lists, a_row_keeps_only_its_differences_from_a_shared_list) {
    job_outcome outcome;
    cr_assert_eq(job_run(NULL, edit_shared_list, (void *)scratch_directory_in_memory(), &outcome),
                 PTDB_OK, "%s", outcome.message);
}
