/* Running other programs, with an empty standard input and no shell. */
#ifndef PTDB_TESTS_SUPPORT_COMMAND_H
#define PTDB_TESTS_SUPPORT_COMMAND_H

#include "tests/support/lines.h"

typedef struct {
    int exit_code; /* 128 + the signal, if one ended it; 127 if it could not start */
    const char *out, *err;
} command_result;

/* `arguments` ends with NULL. A NULL `directory` is the test's own working directory. */
command_result command_run(const char *directory, const char *const *arguments);

#define RUN_IN(directory, ...) command_run(directory, (const char *const[]){__VA_ARGS__, NULL})
#define RUN(...) RUN_IN(NULL, __VA_ARGS__)
/* RUN_PTDB(store, "log", "--json") */
#define RUN_PTDB(store, ...) RUN(PTDB_BINARY, "--db", store, __VA_ARGS__)

/* Compiles source files into the directory `classes`, or fails the test.
 * `debug` is "-g" or "-g:none". */
void command_javac(const char *classes, const char *debug, test_lines sources);

#endif
