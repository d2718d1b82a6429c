/* Java fixtures. Each is a directory beside this file whose main class is Main, and whose comments
 * say what the analysis must find:
 *
 *   // expect: VARIABLE is A B        exactly these types; also `has` and `lacks`
 *   // expect: reachable p.C.m        also `unreachable`; covers the application's methods
 *   // expect: unresolved p.C.m       it has an unresolved site; also `resolved`
 *   // expect v2 v3 1-obj: ...        only in these versions, and only in these settings
 *   code(); // only v1 v3             the line is blank in the other versions
 *   // ingest v2: --entry tests       the command's options, in place of `--main Main`
 *
 * Other files are resources: they go beside the classes, where the command runs, and `# only v1`
 * limits their lines. The highest version that a fixture mentions is its last. */
#ifndef PTDB_TESTS_JAVA_FIXTURE_H
#define PTDB_TESTS_JAVA_FIXTURE_H

#include "tests/support/lines.h"

/* An `expect` or `ingest` comment. */
typedef struct {
    const char *place;             /* FILE:LINE */
    test_lines versions, contexts; /* empty for all */
    test_lines words;
} fixture_note;

typedef struct {
    fixture_note *items;
    size_t count, capacity;
} fixture_notes;

typedef struct {
    const char *directory;
    test_lines files; /* relative to the directory */
    int version_count;
    bool has_limited_lines;
    fixture_notes expectations, ingests;
    test_lines javac_options; /* none unless a test adds them */
} java_fixture;

java_fixture fixture_read(const char *name);
bool fixture_note_applies(const fixture_note *note, const char *version, const char *context);
/* Returns a new directory of classes. Versions count from 1; `debug` is "-g" or "-g:none". */
const char *fixture_compile(const java_fixture *fixture, int version, const char *debug);
/* A directory for each version. */
test_lines fixture_compile_all(const java_fixture *fixture, const char *debug);

#endif
