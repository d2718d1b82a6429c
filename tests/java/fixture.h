/* Java fixtures. Each is a directory beside this file whose main class is Main, and whose comments
 * say what the analysis must find:
 *
 *   // expect: VARIABLE is A B        exactly these types; also `has` and `lacks`
 *   // expect: reachable p.C.m        also `unreachable`; covers the application's methods
 *   // expect v2 v3 1-obj: ...        only in these versions, and only in these settings
 *   code(); // only v1 v3             the line is blank in the other versions
 *
 * The highest version that a fixture mentions is its last. */
#ifndef PTDB_TESTS_JAVA_FIXTURE_H
#define PTDB_TESTS_JAVA_FIXTURE_H

#include "tests/support/lines.h"

typedef struct {
    const char *place;             /* FILE:LINE */
    test_lines versions, contexts; /* empty for all */
    test_lines words;
} fixture_expectation;

typedef struct {
    const char *directory;
    test_lines files; /* relative to the directory */
    int version_count;
    fixture_expectation *expectations;
    size_t expectation_count, expectation_capacity;
} java_fixture;

java_fixture fixture_read(const char *name);
/* Returns a new directory of classes. Versions count from 1; `debug` is "-g" or "-g:none". */
const char *fixture_compile(const java_fixture *fixture, int version, const char *debug);

#endif
