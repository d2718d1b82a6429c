/* Histories that are written as text, one statement a line. PATH is relative to the source root.
 *
 *   library PATH TEXT      a source of the library; a class named Gone is then removed from it
 *   given PATH TEXT        a file of the first commit, wherever the line stands
 *   commit EXPECT SUBJECT  the next commit. EXPECT is how many sources it should compile, "all",
 *                          "some" for any number, or "error"; the edits of an error are undone
 *   write PATH TEXT        an edit of that commit; \xe9 stands for that byte
 *   delete PATH
 */
#ifndef PTDB_TESTS_GIT_SCRIPT_H
#define PTDB_TESTS_GIT_SCRIPT_H

#include "tests/support/lines.h"

typedef struct {
    const char *library; /* a directory of classes, or NULL */
    /* For each commit, oldest first. */
    test_lines hashes, subjects, expectations;
    const char *last_good; /* the newest commit that compiles */
} script;

/* Commits the history in tests/git/NAME to the fixture's repository, with a class Main. */
script script_commit(const char *name);
/* A program of the JDK that ptdb will choose. */
const char *script_jdk_program(const char *name);

#endif
