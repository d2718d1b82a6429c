#include "tests/git/fixture.h"

#include <stdlib.h>

const char *work, *repo, *store;
static json_t *parsed;

const char *output_of(command_result result) {
    cr_assert_eq(result.exit_code, 0, "exit %d: %s", result.exit_code, result.err);
    return result.out;
}

const char *trimmed(const char *text) { return lines_join(lines_split(text, "\n"), "\n"); }

void git_set_up(void) {
    work = scratch_directory_in_memory();
    repo = scratch_subdirectory(work, "the repo");
    store = scratch_path(work, "store");
    parsed = json_array();
    setenv("TMPDIR", scratch_subdirectory(work, "scratch 'space\""), 1);
    setenv("GIT_CONFIG_NOSYSTEM", "1", 1);
    setenv("GIT_CONFIG_GLOBAL",
           scratch_write(work, "config", "[user]\nname = Test\nemail = test@example.com\n"), 1);
    /* The tests may themselves run in a hook of some other repository. */
    unsetenv("GIT_DIR");
    unsetenv("GIT_WORK_TREE");
    unsetenv("GIT_INDEX_FILE");
    GIT("init", "--initial-branch=main");
}

void git_tear_down(void) { json_decref(parsed); }

const char *commit(const char *subject) {
    GIT("add", "--all");
    GIT("commit", "--allow-empty", "--message", subject);
    return GIT("rev-parse", "HEAD");
}

void write_main(const char *value) {
    scratch_write(repo, "src/Main.java",
                  test_format("class A {} class B {} class C {}\n"
                              "public class Main {\n"
                              "    public static void main(String[] args) { Object x = %s; }\n"
                              "}\n",
                              value));
}

const char *commit_main(const char *type) {
    write_main(test_format("new %s()", type));
    return commit(type);
}

json_t *parse(command_result result) {
    json_t *value = json_loads(output_of(result), 0, NULL);
    cr_assert(value, "not JSON: %s", result.out);
    json_array_append_new(parsed, value);
    return value;
}

const char *text_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

const char *type_of_x(const char *version) {
    json_t *objects =
        json_object_get(parse(PTDB("pts", "Main.main/x", "--at", version, "--json")), "objects");
    cr_assert_eq(json_array_size(objects), 1);
    return text_at(json_array_get(objects, 0), "type");
}

const char *shape_of_log(void) {
    json_t *log = parse(PTDB("log", "--json"));
    test_lines words = {0};
    for (size_t i = 0; i < json_array_size(log); i++) {
        json_t *version = json_array_get(log, i);
        const char *parent = text_at(version, "parent"), *from = "";
        for (size_t k = 0; parent && k < i; k++)
            if (!strcmp(text_at(json_array_get(log, k), "name"), parent))
                from = test_format("<%s", text_at(json_array_get(log, k), "subject"));
        lines_add(&words, test_format("%s%s%s",
                                      json_is_true(json_object_get(version, "current")) ? "*" : "",
                                      text_at(version, "subject"), from));
    }
    return lines_join(words, " ");
}

json_int_t report_at(const char *version, const char *key) {
    json_t *ingest = json_object_get(parse(PTDB("stats", "--at", version, "--json")), "ingest");
    cr_assert(json_is_integer(json_object_get(ingest, key)));
    return json_integer_value(json_object_get(ingest, key));
}

void expect_refusal(command_result result, const char *cause) {
    cr_expect_eq(result.exit_code, 2, "exit %d, not 2 for \"%s\"", result.exit_code, cause);
    EXPECT_HAS(result.err, cause);
}
