#include "tests/durability/scenario.h"

#include "common/hash.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"
#include "tests/support/tiny_jdk.h"

#include <criterion/criterion.h>
#include <string.h>

/* Each version drops one part and adds another, which changes the set that they all share. */
static const char *source_of(int parts, int version) {
    test_blob text = {0};
    blob_printf(&text, "interface Part { Object swap(Object other); }\n"
                       "public class Main {\n"
                       "  static Part shelf;\n"
                       "  static void keep(Part part) { shelf = part; }\n"
                       "  public static void main(String[] args) {\n");
    for (int part = version; part < parts + version; part++)
        blob_printf(&text, "    keep(new Part%d());\n", part);
    blob_printf(&text, "    Object last = shelf.swap(shelf);\n  }\n}\n");
    for (int part = version; part < parts + version; part++)
        blob_printf(&text,
                    "class Part%d implements Part {\n"
                    "  Object held;\n"
                    "  public Object swap(Object other) { Object old = held; held = other; "
                    "return old; }\n}\n",
                    part);
    return blob_text(&text);
}

scenario scenario_make(int parts) {
    scenario s = {.jdk = tiny_jdk_write()};
    const char *store = scratch_path(scratch_directory_in_memory(), "store");
    for (int version = 1; version <= SCENARIO_VERSIONS; version++) {
        test_lines sources = {0};
        s.classes[version] = scratch_directory_in_memory();
        lines_add(&sources,
                  scratch_write(scratch_directory(), "Main.java", source_of(parts, version)));
        command_javac(s.classes[version], "-g", sources);
        scratch_remove(store);
        cr_assert_eq(scenario_ingest(&s, store, version, NULL), PTDB_OK);
        cr_assert_eq(scenario_ask(store, version, &s.answers[version]), PTDB_OK);
        cr_assert_neq(s.answers[version], s.answers[version - 1]);
    }
    return s;
}

ptdb_status scenario_ingest(const scenario *s, const char *store, int version,
                            const char **message) {
    ptdb_ingest_options options = {.paths = {&s->classes[version], 1},
                                   .mains = {(const char *const[]){"Main"}, 1},
                                   .name = test_format("v%d", version),
                                   .jdk = s->jdk,
                                   .context = "1-call"};
    ptdb *db = ptdb_open(store);
    ptdb_status status = ptdb_ingest(db, &options, NULL, NULL);
    if (message)
        *message = test_format("%s", ptdb_message(db));
    ptdb_close(db);
    return status;
}

const char *scenario_store(const scenario *s, int versions) {
    const char *store = scratch_path(scratch_directory_in_memory(), "store"), *message = NULL;
    for (int version = 1; version <= versions; version++)
        cr_assert_eq(scenario_ingest(s, store, version, &message), PTDB_OK, "%s", message);
    return store;
}

const char *scenario_copy(const char *store) {
    const char *copy = scratch_directory_in_memory();
    const char *const files[] = {"data.mdb", "published"};
    for (size_t i = 0; i < LENGTH_OF(files); i++)
        if (scratch_exists(scratch_path(store, files[i])))
            scratch_write_blob(copy, files[i], scratch_read(scratch_path(store, files[i])));
    return copy;
}

static bool hash_text(void *hash, const char *text) {
    *(uint64_t *)hash = hash_bytes(text, strlen(text), *(uint64_t *)hash);
    return true;
}

static bool hash_row(void *hash, const ptdb_row *row) {
    for (size_t i = 0; i < row->count; i++)
        *(uint64_t *)hash = hash_bytes(row->columns[i], row->lengths[i], *(uint64_t *)hash);
    return true;
}

static bool hash_object(void *hash, const ptdb_object *object) {
    return hash_text(hash, object->id);
}
static bool hash_call(void *hash, const ptdb_call *call) { return hash_text(hash, call->site); }

/* The queries go through the indexes, which the exports do not need. */
ptdb_status scenario_ask(const char *store, int version, uint64_t *answers) {
    const char *name = test_format("v%d", version);
    ptdb_answer answer = {hash_text, hash_object, hash_call, answers};
    ptdb *db = ptdb_open(store);
    *answers = 0;
    ptdb_status status = ptdb_pts(db, name, "Main.keep/part", &answer);
    if (!status)
        status = ptdb_callers(db, name, "Main.keep", &answer);
    for (int relation = 0; !status && relation < PTDB_RELATION_COUNT; relation++)
        status = ptdb_export(db, name, relation, &(ptdb_export_options){true, true, true}, hash_row,
                             answers);
    ptdb_close(db);
    return status;
}

static bool add_name(void *names, const ptdb_version *version) {
    lines_add(names, test_format("%s%s", version->name, version->current ? "*" : ""));
    return true;
}

const char *scenario_log(const char *store) {
    test_lines names = {0};
    ptdb *db = ptdb_open(store);
    ptdb_status status = ptdb_log(db, add_name, &names);
    ptdb_close(db);
    return status == PTDB_FAILED ? NULL : lines_join(names, " ");
}

void scenario_expect_whole(const scenario *s, const char *store, const char *label) {
    const char *log = scenario_log(store);
    cr_assert(log, "%s: the log is lost", label);
    for (int version = 1; version <= SCENARIO_VERSIONS; version++) {
        uint64_t answers = 0;
        if (strstr(log, test_format("v%d", version)))
            cr_assert(!scenario_ask(store, version, &answers) && answers == s->answers[version],
                      "%s: v%d is wrong", label, version);
    }
    ptdb *db = ptdb_open(store);
    cr_assert(!*log || !ptdb_verify(db, NULL, false, NULL), "%s: %s", label, ptdb_message(db));
    ptdb_close(db);
}
