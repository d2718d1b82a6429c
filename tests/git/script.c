#include "tests/git/script.h"

#include "tests/git/fixture.h"

#include <stdlib.h>

typedef struct {
    const char *verb, *word, *text;
} statement;

const char *script_jdk_program(const char *name) {
    const char *home = getenv("JAVA_HOME");
    return home && *home ? test_format("%s/bin/%s", home, name) : name;
}

static const char *take_word(const char **rest) {
    size_t size = strcspn(*rest, " ");
    const char *word = test_format("%.*s", (int)size, *rest);
    *rest += size + ((*rest)[size] == ' ');
    return word;
}

static statement statement_of(const char *line) {
    statement s = {.verb = take_word(&line)};
    s.word = take_word(&line);
    const char *escape = strstr(line, "\\xe9");
    s.text = escape ? test_format("%.*s\xe9%s", (int)(escape - line), line, escape + 4) : line;
    return s;
}

static const char *build_library(test_lines sources) {
    const char *classes = scratch_subdirectory(work, "library");
    const char *start[] = {script_jdk_program("javac"),
                           "-J-XX:TieredStopAtLevel=1",
                           "-implicit:none",
                           "-sourcepath",
                           scratch_path(repo, "src"),
                           "-d",
                           classes};
    test_lines words = {0};
    for (size_t i = 0; i < LENGTH_OF(start) + sources.count; i++)
        lines_add(&words, i < LENGTH_OF(start) ? start[i] : sources.items[i - LENGTH_OF(start)]);
    lines_add(&words, NULL);
    output_of(command_run(NULL, words.items));
    output_of(RUN("find", classes, "-name", "Gone.class", "-delete"));
    return classes;
}

static const char *write_givens(test_lines lines) {
    test_lines library = {0};
    write_main("new A()");
    for (size_t i = 0; i < lines.count; i++) {
        statement s = statement_of(lines.items[i]);
        if (!strcmp(s.verb, "given"))
            scratch_write(scratch_path(repo, "src"), s.word, s.text);
        else if (!strcmp(s.verb, "library"))
            lines_add(&library, scratch_write(scratch_path(work, "sources"), s.word, s.text));
    }
    return library.count ? build_library(library) : NULL;
}

static void finish_commit(script *out, statement header) {
    lines_add(&out->hashes, commit(header.text));
    lines_add(&out->subjects, header.text);
    lines_add(&out->expectations, header.word);
    if (!strcmp(header.word, "error"))
        GIT("restore", "--staged", "--worktree", "--source", out->last_good, ".");
    else
        out->last_good = out->hashes.items[out->hashes.count - 1];
}

script script_commit(const char *name) {
    const char *sources = scratch_path(repo, "src");
    test_lines lines =
        lines_split(scratch_read(scratch_path(PTDB_TESTS_DIR "/git", name)).data, "\n");
    script out = {.library = write_givens(lines)};
    statement header = {"commit", "all", "the first"};
    for (size_t i = 0; i < lines.count; i++) {
        statement s = statement_of(lines.items[i]);
        if (!strcmp(s.verb, "commit")) {
            finish_commit(&out, header);
            header = s;
        } else if (!strcmp(s.verb, "write")) {
            scratch_write(sources, s.word, s.text);
        } else if (!strcmp(s.verb, "delete")) {
            scratch_remove(scratch_path(sources, s.word));
        }
    }
    finish_commit(&out, header);
    return out;
}
