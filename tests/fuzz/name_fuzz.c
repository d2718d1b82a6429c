/* Asks the seeds' store about a name as a user might type it: as a variable, and as a method. */
#include "tests/fuzz/targets.h"

static bool touch_subject(void *data, const char *name) {
    (void)data;
    fuzz_touch(str_of(name));
    return true;
}

static void expect_no_failure(const ptdb *db, ptdb_status status) {
    if (status != PTDB_OK && status != PTDB_BAD_INPUT)
        fuzz_fault("a query failed", ptdb_message(db));
}

void fuzz_name(job *j, str input) {
    const char *name = str_copy(j, input);
    const ptdb_answer answer = {.subject = touch_subject};
    ptdb *db = ptdb_open(text_format(j, "%s/store", fuzz_seeds()));
    if (!db)
        fuzz_fault("the store", "out of memory");
    expect_no_failure(db, ptdb_pts(db, NULL, name, &answer));
    expect_no_failure(db, ptdb_callees(db, NULL, name, &answer));
    ptdb_close(db);
}
