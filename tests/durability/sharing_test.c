/* Several processes on one store. */
#include "migrations/migrate.h"
#include "tests/durability/scenario.h"
#include "tests/support/memory.h"
#include "tests/support/rows.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static scenario program;
static const char *directory;

static void set_up(void) {
    program = scenario_make(12);
    directory = scenario_store(&program, 1);
}

TestSuite(sharing, .init = set_up);

static void succeed(command_result result) { cr_assert_eq(result.exit_code, 0, "%s", result.err); }

/* Enough commits that pages which nobody pinned would be written again. */
static bool count_while_others_write(void *count, const ptdb_row *row) {
    (void)row;
    if (!(*(size_t *)count)++) {
        for (int round = 0; round < 6; round++)
            succeed(RUN_PTDB(directory, "ingest", program.classes[2 + round % 2]));
        succeed(RUN_PTDB(directory, "prune", "--keep", "1"));
        succeed(RUN_PTDB(directory, "gc"));
        succeed(RUN_PTDB(directory, "ingest", program.classes[2]));
    }
    return true;
}

Test(sharing, a_reader_keeps_its_version_through_ingests_and_a_gc) {
    ptdb_export_options options = {.contexts = true};
    size_t expected = rows_export(directory, NULL, PTDB_VAR_PTS, options).count, count = 0;
    ptdb *db = ptdb_open(directory);
    cr_assert_eq(ptdb_export(db, NULL, PTDB_VAR_PTS, &options, count_while_others_write, &count),
                 PTDB_OK, "%s", ptdb_message(db));
    ptdb_close(db);
    cr_assert_eq(count, expected);
    cr_assert_str_eq(scenario_log(directory), "v7 v8*");
}

static void run_others_while_writing(job *j, void *backup) {
    enum { TIMED_OUT = 124 };
    migrate_and_open(j, directory, DB_WRITE);
    command_result second = RUN("timeout", "1", PTDB_BINARY, "--db", directory, "rollback", "v1");
    cr_assert_eq(second.exit_code, TIMED_OUT);
    cr_assert(strstr(second.err, test_format("waiting for another ptdb (process %d on", getpid())),
              "%s", second.err);
    succeed(RUN_PTDB(directory, "stats"));
    succeed(RUN_PTDB(directory, "backup", backup));
}

Test(sharing, a_writer_holds_up_only_writers_and_they_say_for_whom) {
    const char *backup = scratch_directory();
    job_outcome outcome;
    cr_assert_eq(job_run(NULL, run_others_while_writing, (void *)backup, &outcome), PTDB_OK, "%s",
                 outcome.message);
    cr_assert_str_eq(scenario_log(backup), "v1*");
    scenario_expect_whole(&program, backup, "the backup");
}

Test(sharing, writers_that_start_together_take_turns) {
    const char *script =
        "\"$0\" --db \"$1\" ingest \"$2\" --name v2 & first=$!; "
        "\"$0\" --db \"$1\" gc & second=$!; "
        "\"$0\" --db \"$1\" ingest \"$3\" --name v3 && wait $first && wait $second";
    succeed(
        RUN("sh", "-c", script, PTDB_BINARY, directory, program.classes[2], program.classes[3]));
    cr_assert_eq(strlen(scenario_log(directory)), strlen("v1 v2 v3*"));
    scenario_expect_whole(&program, directory, "after three writers");
}

/* Root may write anything, so the child gives that up. */
Test(sharing, a_store_that_is_read_only_answers) {
    enum { NOBODY = 65534 };
    const char *copy = scenario_copy(directory);
    succeed(RUN("chmod", "-R", "a=rX", copy));
    succeed(RUN("chmod", "a+x", scratch_path(copy, "..")));
    pid_t child = fork();
    if (!child) {
        uint64_t answers = 0;
        ptdb *db = ptdb_open(copy);
        ptdb_cap_memory(db, 1);
        _exit((!getuid() && setuid(NOBODY)) || scenario_ask(copy, 1, &answers) ||
              answers != program.answers[1] || ptdb_verify(db, NULL, false, NULL) ||
              ptdb_rollback(db, "v1") != PTDB_FAILED);
    }
    int status = 0;
    waitpid(child, &status, 0);
    succeed(RUN("chmod", "-R", "u+w", copy));
    cr_assert_eq(status, 0);
}
