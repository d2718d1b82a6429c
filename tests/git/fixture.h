/* A repository made by the git command, and a store, for each test of ingest --git. */
#ifndef PTDB_TESTS_GIT_FIXTURE_H
#define PTDB_TESTS_GIT_FIXTURE_H

#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

#define GIT(...) trimmed(output_of(RUN_IN(repo, "git", __VA_ARGS__)))
#define PTDB(...) RUN_PTDB(store, __VA_ARGS__)
#define INGEST(...) PTDB("ingest", "--git", repo, "--main", "Main", "--context", "ci", __VA_ARGS__)
#define INGEST_SOURCES(revisions) INGEST(revisions, "--source-root", "src")
#define EXPECT_HAS(text, part)                                              \
    do {                                                                    \
        const char *whole = (text);                                         \
        cr_expect(strstr(whole, part), "no \"%s\" in:\n%s", (part), whole); \
    } while (0)
#define EXPECT_TEXT(text, expected)                               \
    do {                                                          \
        const char *actual = (text);                              \
        cr_expect_str_eq(actual, expected, "got \"%s\"", actual); \
    } while (0)

/* The first is the directory that holds the others. A test may point those elsewhere. */
extern const char *work, *repo, *store;

void git_set_up(void);
void git_tear_down(void);

/* Fails the test unless the command succeeded. */
const char *output_of(command_result result);
const char *trimmed(const char *text);
void expect_refusal(command_result result, const char *cause);

/* Commits everything, and returns the hash. */
const char *commit(const char *subject);
void write_main(const char *value);
/* Commits a program whose variable x holds a `type`, with the type as the subject. */
const char *commit_main(const char *type);

json_t *parse(command_result result);
const char *text_at(const json_t *object, const char *key);
const char *type_of_x(const char *version);
/* The log as "A B<A *C<B": each version's subject, its parent's, and a star on the current one. */
const char *shape_of_log(void);
json_int_t report_at(const char *version, const char *key);

#endif
