/* The incremental compiler: what it compiles, and that its classes are those of a full javac.
 * JAVA_HOME chooses the JDK under test. */
#include "ingest/record.h"
#include "tests/git/fixture.h"
#include "tests/git/script.h"

#include <stdlib.h>

TestSuite(git_compile, .init = git_set_up, .fini = git_tear_down);

enum { ENOUGH_FOR_A_DRIVER = 200 };

/* One entry for each version or skipped commit: a number of sources, "all", "javac" or "error". */
static test_lines outcomes;
static const char *compiled = "javac";

static void note_progress(void *data, const char *stage, uint64_t done, uint64_t total) {
    (void)data;
    if (!strcmp(stage, "sources compiled"))
        compiled = done == total ? "all" : test_format("%u", (unsigned)done);
}

static void note_warning(void *data, const char *message) {
    (void)data;
    if (strstr(message, "it does not compile"))
        lines_add(&outcomes, "error");
    cr_expect_null(strstr(message, "incremental compiler"), "%s", message);
}

static bool note_version(void *data, const ptdb_version *version) {
    (void)data, (void)version;
    lines_add(&outcomes, compiled);
    compiled = "javac";
    return true;
}

/* The JDK under test, with a shell script for one of its programs. $REAL is the real one's bin. */
static const char *jdk_with(const char *program, const char *text) {
    const char *find = "dirname \"$(readlink -f \"$(command -v \"$0\")\")\"";
    setenv("REAL", trimmed(output_of(RUN("sh", "-c", find, script_jdk_program("javac")))), 1);
    const char *home = scratch_subdirectory(work, "jdk");
    const char *link =
        "ln -s \"$REAL\"/../* . && rm bin && mkdir bin && ln -s \"$REAL\"/* bin && rm bin/$0";
    output_of(RUN_IN(home, "sh", "-c", link, program));
    output_of(RUN(
        "chmod", "+x",
        scratch_write(home, test_format("bin/%s", program), test_format("#!/bin/sh\n%s\n", text))));
    return home;
}

static void ingest(const char *revisions, const char *library, const char *jdk) {
    const char *root = "src", *main_class = "Main";
    ptdb_git_options git = {.repository = repo, .revisions = revisions, .source_roots = {&root, 1}};
    ptdb_ingest_options options = {.context = "ci",
                                   .jdk = jdk,
                                   .mains = {&main_class, 1},
                                   .libs = {&library, library != NULL}};
    ptdb *db = ptdb_open(store);
    ptdb_listen(db, &(ptdb_listener){note_warning, note_progress, NULL});
    cr_assert_eq(ptdb_ingest_git(db, &git, &options, note_version, NULL), PTDB_OK, "%s",
                 ptdb_message(db));
    ptdb_close(db);
}

static void compile_in_full(test_lines hashes, const char *library) {
    output_of(RUN(script_jdk_program("javac"), "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC",
                  "-d", work, scratch_path(PTDB_TESTS_DIR, "git/FullCompile.java")));
    test_lines words = {0};
    const char *start[] = {"env",
                           "LC_ALL=C.UTF-8",
                           script_jdk_program("java"),
                           "-XX:TieredStopAtLevel=1",
                           "-XX:+UseSerialGC",
                           "-cp",
                           work,
                           "FullCompile",
                           library ? library : scratch_subdirectory(work, "none")};
    for (size_t i = 0; i < LENGTH_OF(start); i++)
        lines_add(&words, start[i]);
    for (size_t i = 0; i < hashes.count; i++) {
        const char *directory = scratch_subdirectory(work, hashes.items[i]);
        GIT("--work-tree", directory, "restore", "--source", hashes.items[i], ".");
        lines_add(&words, directory);
    }
    lines_add(&words, NULL);
    output_of(command_run(NULL, words.items));
}

static void write_class(void *directory, str name, str file) {
    scratch_write_blob(directory, test_format("%.*s.class", STR_ARG(name)),
                       (test_blob){(char *)file.at, file.size, file.size});
}

static void write_classes(job *j, void *hash) {
    record_each_class(j, store, hash, write_class, test_format("%s/%s/stored", work, (char *)hash));
}

static void expect_classes_of_javac(const char *hash, const char *subject, bool compiles) {
    const char *directory = scratch_path(work, hash);
    cr_expect_eq(scratch_exists(scratch_path(directory, "classes")), compiles, "%s", subject);
    if (!compiles)
        return;
    job_outcome outcome;
    cr_assert_eq(job_run(NULL, write_classes, (void *)hash, &outcome), PTDB_OK, "%s: %s", subject,
                 outcome.message);
    command_result difference = RUN_IN(directory, "diff", "-r", "classes", "stored");
    cr_expect_eq(difference.exit_code, 0, "%s: %s", subject, difference.out);
}

/* The answer is "javac 17.0.2", or "javac 1.8.0" on standard error. */
static bool jdk_is_at_least(long release) {
    static long found;
    if (!found) {
        command_result said = RUN(script_jdk_program("javac"), "-version");
        const char *version = strstr(test_format("%s%s", said.out, said.err), "javac ");
        cr_assert(version);
        found = strtol(version + strlen("javac "), NULL, 10);
    }
    return found >= release;
}

static void expect_script(script s) {
    compile_in_full(s.hashes, s.library);
    cr_assert_eq(outcomes.count, s.hashes.count);
    for (size_t i = 0; i < s.hashes.count; i++) {
        const char *expected = s.expectations.items[i], *got = outcomes.items[i];
        if (strcmp(expected, "error") != 0 && !jdk_is_at_least(11))
            expected = "all";
        bool is_any = !strcmp(expected, "some") && strcmp(got, "error") != 0;
        cr_expect(is_any || !strcmp(got, expected), "%s: %s, not %s", s.subjects.items[i], got,
                  expected);
        expect_classes_of_javac(s.hashes.items[i], s.subjects.items[i], strcmp(got, "error") != 0);
    }
}

static void run_as_range(const char *name) {
    script s = script_commit(name);
    /* This javac only builds the driver, so that an error is the driver's own verdict. */
    const char *javac = "case $* in *Driver.java) exec \"$REAL/javac\" \"$@\";; esac; exit 1";
    ingest(test_format("%s..HEAD", s.hashes.items[0]), s.library, jdk_with("javac", javac));
    expect_script(s);
}

Test(git_compile, members_that_change) { run_as_range("members.txt"); }
Test(git_compile, classes_and_packages_that_change) { run_as_range("classes.txt"); }
Test(git_compile, sources_that_depend_on_more_than_they_name) { run_as_range("fragile.txt"); }

Test(git_compile, records_sealed_types_and_switches) {
    if (!jdk_is_at_least(17))
        cr_skip_test("needs JDK 17");
    run_as_range("modern.txt");
}

Test(git_compile, a_run_builds_on_the_classes_in_the_store) {
    if (!jdk_is_at_least(11))
        cr_skip_test("needs JDK 11");
    for (int i = 0; i < ENOUGH_FOR_A_DRIVER; i++)
        scratch_write(repo, test_format("src/bulk/N%d.java", i),
                      test_format("package bulk; class N%d { }", i));
    script s = script_commit("runs.txt");
    ingest(s.hashes.items[0], s.library, NULL);
    /* As on another CI machine, the library has the same bytes in new files. */
    const char *copy = scratch_path(work, "copy");
    output_of(RUN("cp", "-r", s.library, copy));
    ingest(s.hashes.items[1], copy, NULL);
    expect_script(s);

    output_of(RUN("cp", scratch_path(work, test_format("%s/classes/A.class", s.hashes.items[0])),
                  scratch_path(copy, "lib/Extra.class")));
    ingest(commit("another library"), copy, NULL);
    EXPECT_TEXT(outcomes.items[2], "all");
}

static void commit_short_range(void) {
    commit_main("A");
    commit_main("B");
    commit("empty");
    commit("empty");
}

Test(git_compile, javac_takes_over_when_the_driver_cannot_start) {
    commit_short_range();
    command_result result = INGEST("HEAD~3..", "--source-root", "src", "--jdk",
                                   jdk_with("java", "echo no room; exit 1"));
    output_of(result);
    EXPECT_HAS(result.err, "javac compiles each commit whole\n    no room");
    cr_expect_eq(lines_split(result.err, "\n").count, 2, "%s", result.err);
    EXPECT_TEXT(type_of_x("@"), "B");
}

Test(git_compile, the_driver_holds_no_file_of_the_store_and_ends_with_ptdb) {
    commit_short_range();
    output_of(INGEST_SOURCES("HEAD~3"));
    commit("empty");
    setenv("WORK", work, 1);
    const char *java = "ls -l /proc/$$/fd >\"$WORK/open\"; kill -9 $PPID; \"$REAL/java\" \"$@\"; "
                       "echo $? >\"$WORK/ended\"";
    command_result killed =
        INGEST("HEAD~4..", "--source-root", "src", "--jdk", jdk_with("java", java));
    cr_assert_eq(killed.exit_code, 128 + 9, "%s", killed.err);
    output_of(RUN_IN(work, "timeout", "60", "sh", "-c", "until test -s ended; do sleep 0.1; done"));
    EXPECT_TEXT(scratch_read(scratch_path(work, "ended")).data, "0\n");
    cr_expect_null(strstr(scratch_read(scratch_path(work, "open")).data, store));
}
