#include "tests/java/fixture.h"

#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static const char EXPECT[] = "// expect";
static const char ONLY[] = "// only v";

/* Unlike lines_split(), keeps empty lines: their numbers matter. */
static test_lines source_lines(const java_fixture *fixture, const char *file) {
    test_lines lines = {0};
    char *rest = scratch_read(scratch_path(fixture->directory, file)).data;
    for (char *line; (line = strsep(&rest, "\n"));)
        lines_add(&lines, line);
    return lines;
}

/* The versions that a line of code is limited to. */
static test_lines only_in(const char *line) {
    const char *marker = strstr(line, ONLY);
    return lines_split(marker ? strrchr(marker, '/') + strlen("/ only") : "", " ");
}

static void note_versions(java_fixture *fixture, test_lines versions) {
    for (size_t i = 0; i < versions.count; i++) {
        int version = (int)strtol(versions.items[i] + 1, NULL, 10);
        if (version > fixture->version_count)
            fixture->version_count = version;
    }
}

static void add_expectation(java_fixture *fixture, const char *place, const char *text) {
    const char *colon = strchr(text, ':');
    cr_assert(colon, "%s: an expectation needs a colon", place);
    fixture_expectation expectation = {.place = place, .words = lines_split(colon + 1, " ")};
    cr_assert_geq(expectation.words.count, 2, "%s: the expectation is incomplete", place);
    test_lines limits = lines_split(test_format("%.*s", (int)(colon - text), text), " ");
    for (size_t i = 0; i < limits.count; i++)
        lines_add(*limits.items[i] == 'v' ? &expectation.versions : &expectation.contexts,
                  limits.items[i]);
    note_versions(fixture, expectation.versions);
    fixture->expectations = test_reserve(fixture->expectations, &fixture->expectation_capacity,
                                         fixture->expectation_count + 1, sizeof expectation);
    fixture->expectations[fixture->expectation_count++] = expectation;
}

java_fixture fixture_read(const char *name) {
    java_fixture fixture = {.directory = test_format("%s/java/%s", PTDB_TESTS_DIR, name),
                            .version_count = 1};
    fixture.files =
        lines_split(RUN_IN(fixture.directory, "find", ".", "-name", "*.java").out, "\n");
    cr_assert_gt(fixture.files.count, 0, "%s has no sources", fixture.directory);
    lines_sort(&fixture.files);
    for (size_t file = 0; file < fixture.files.count; file++) {
        test_lines lines = source_lines(&fixture, fixture.files.items[file]);
        for (size_t i = 0; i < lines.count; i++) {
            const char *marker = strstr(lines.items[i], EXPECT);
            if (marker)
                add_expectation(&fixture,
                                test_format("%s%s:%zu", name, fixture.files.items[file] + 1, i + 1),
                                marker + strlen(EXPECT));
            note_versions(&fixture, only_in(lines.items[i]));
        }
    }
    return fixture;
}

static const char *source_at(const java_fixture *fixture, const char *file, int version) {
    test_lines lines = source_lines(fixture, file);
    for (size_t i = 0; i < lines.count; i++) {
        test_lines versions = only_in(lines.items[i]);
        if (versions.count && !lines_contain(versions, test_format("v%d", version)))
            lines.items[i] = "";
    }
    return lines_join(lines, "\n");
}

const char *fixture_compile(const java_fixture *fixture, int version, const char *debug) {
    const char *source_root = scratch_directory();
    test_lines sources = {0};
    for (size_t i = 0; i < fixture->files.count; i++) {
        const char *file = fixture->files.items[i];
        lines_add(&sources, scratch_write(source_root, file, source_at(fixture, file, version)));
    }
    const char *classes = scratch_directory();
    command_javac(classes, debug, sources);
    return classes;
}
