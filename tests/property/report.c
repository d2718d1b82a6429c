#include "tests/property/report.h"

#include "tests/property/listing.h"
#include "tests/support/memory.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static struct {
    const char *description;
    const toy_program *before, *after;
} step;

static void write_error(const char *text) {
    ssize_t written = write(STDERR_FILENO, text, strlen(text));
    (void)written;
}

static void on_crash(int signal_number) {
    if (step.description) {
        write_error("crashed at ");
        write_error(step.description);
        write_error("\n");
    }
    (void)raise(signal_number);
}

void report_begin(void) {
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE};
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < LENGTH_OF(crashes); i++) {
        struct sigaction old;
        /* A sanitizer's handler says more than this one. */
        if (sigaction(crashes[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(crashes[i], &action, NULL);
    }
}

void report_end(void) {
    if (!step.description)
        return;
    /* One write, so that the listings of parallel tests do not mix. */
    write_error(test_format("==== before %s\n%s==== after\n%s==== failed at %s\n", step.description,
                            step.before ? toy_listing(step.before) : "", toy_listing(step.after),
                            step.description));
}

void report_step(const char *description, const toy_program *before, const toy_program *after) {
    step.description = description;
    step.before = before;
    step.after = after;
}

void report_fail(const char *what, const char *details) {
    cr_assert_fail("%s: %s\n%s", step.description, what, details);
}
