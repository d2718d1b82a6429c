/* Makes the Nth allocation or write of a command fail, for every N, through tests/faults/shim.c.
 *
 *   allocation  that one fails        write  that one fails       kill       SIGKILL before it
 *   memory      all from it on        disk   all from it on       interrupt  SIGINT before it */
#include "tests/durability/scenario.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <string.h>

enum { PARTS = 4, SIGNALLED = 128 };

typedef struct {
    int versions;               /* that the store starts with */
    const char *command;        /* words; CLASSES stands for those of the next version */
    const char *before, *after; /* the logs that may result */
    bool is_sampled;            /* N grows in ever longer steps */
} trial;

/* Returns whether the fault struck. */
static bool run_with_fault(const scenario *s, const trial *t, const char *store,
                           const char *fault) {
    const char *struck = scratch_path(store, "struck");
    const char *start[] = {"env",
                           test_format("LD_PRELOAD=%s", PTDB_FAULT_SHIM),
                           test_format("PTDB_FAULT=%s", fault),
                           test_format("PTDB_FAULT_STRUCK=%s", struck),
                           PTDB_BINARY,
                           "--db",
                           store};
    test_lines words = {0}, command = lines_split(t->command, " ");
    for (size_t i = 0; i < LENGTH_OF(start); i++)
        lines_add(&words, start[i]);
    for (size_t i = 0; i < command.count; i++)
        lines_add(&words, strcmp(command.items[i], "CLASSES") == 0 ? s->classes[t->versions + 1]
                          : strcmp(command.items[i], "JDK") == 0   ? s->jdk
                                                                   : command.items[i]);
    lines_add(&words, NULL);
    command_result result = command_run(NULL, words.items);
    int code = result.exit_code;
    cr_assert(code == 0 || (code == PTDB_FAILED && *result.err) || code == SIGNALLED + SIGKILL ||
                  code == SIGNALLED + SIGINT,
              "%s: exit %d: %s", fault, code, result.err);
    const char *log = scenario_log(store);
    cr_assert(log && (strcmp(log, t->after) == 0 || (code && strcmp(log, t->before) == 0)),
              "%s: exit %d, and the log is %s", fault, code, log ? log : "lost");
    return scratch_exists(struck);
}

static void sweep(const scenario *s, const trial *t, const char *kind) {
    const char *original = scenario_store(s, t->versions);
    int n = 1;
    for (bool struck = true; struck; n += 1 + (t->is_sampled ? n / 10 : 0)) {
        test_mark mark = test_mark_now();
        const char *store = scenario_copy(original), *fault = test_format("%s:%d", kind, n);
        const char *message = NULL;
        struck = run_with_fault(s, t, store, fault);
        scenario_expect_whole(s, store, fault);
        /* Another program than the interrupted one, so that what it left cannot happen to fit. */
        cr_assert_eq(scenario_ingest(s, store, SCENARIO_VERSIONS, &message), PTDB_OK, "%s: %s",
                     fault, message);
        scenario_expect_whole(s, store, fault);
        scratch_remove(store);
        test_release(mark);
    }
    cr_assert_gt(n, 3, "%s never struck", kind);
}

static void sweep_kinds(trial t, const char *kinds) {
#ifdef __SANITIZE_ADDRESS__
    cr_skip_test("AddressSanitizer replaces the same functions as the shim");
#endif
    scenario s = scenario_make(PARTS);
    test_lines each = lines_split(kinds, " ");
    for (size_t i = 0; i < each.count; i++)
        sweep(&s, &t, each.items[i]);
}

#define INGEST "ingest CLASSES --main Main --context 1-call --jdk JDK"

Test(faults, in_a_first_ingest) {
    sweep_kinds((trial){0, INGEST, "", "v1*", false}, "kill write disk allocation");
}

Test(faults, in_an_update) {
    sweep_kinds((trial){1, INGEST, "v1*", "v1 v2*", false},
                "kill interrupt write disk allocation memory");
}

/* This cap makes it commit many times, and work in the overflow file. */
Test(faults, in_an_update_that_spills) {
    sweep_kinds((trial){1, INGEST " --memory 1", "v1*", "v1 v2*", true}, "kill disk");
}

Test(faults, in_a_rollback) {
    sweep_kinds((trial){2, "rollback v1", "v1 v2*", "v1* v2", false}, "kill write allocation");
}

Test(faults, in_a_prune) {
    sweep_kinds((trial){2, "prune v1", "v1 v2*", "v2*", false}, "kill write allocation");
}

Test(faults, in_a_gc) {
    sweep_kinds((trial){2, "gc", "v1 v2*", "v1 v2*", false}, "kill write disk memory");
}
