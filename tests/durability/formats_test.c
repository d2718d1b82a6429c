/* A store of every format must open, whole. tests/formats/N.store has the rows of one, as text, and
 * N.exports what it held. Until format N is released, PTDB_WRITE_FORMAT=1 writes them anew. */
#include "tests/durability/scenario.h"
#include "tests/support/memory.h"
#include "tests/support/rows.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>
#include <lmdb.h>
#include <stdlib.h>
#include <string.h>

#define FORMATS PTDB_TESTS_DIR "/formats"
#define LMDB(call) cr_assert_eq(call, 0, #call)

enum { PARTS = 2, MOST_TABLES = 100 };

static MDB_env *open_raw(const char *directory) {
    MDB_env *env = NULL;
    LMDB(mdb_env_create(&env));
    LMDB(mdb_env_set_maxdbs(env, MOST_TABLES));
    LMDB(mdb_env_open(env, directory, 0, 0666));
    return env;
}

/* In hexadecimal, with a run of zeros as (COUNT). */
static void dump_bytes(test_blob *out, MDB_val bytes) {
    const unsigned char *at = bytes.mv_data, *end = at + bytes.mv_size;
    blob_printf(out, " ");
    while (at < end) {
        size_t zeros = 0;
        while (at + zeros < end && !at[zeros])
            zeros++;
        if (zeros > 4)
            blob_printf(out, "(%zu)", zeros);
        else
            blob_printf(out, "%02x", *at);
        at += zeros > 4 ? zeros : 1;
    }
}

static MDB_val parse_bytes(const char *text) {
    test_blob bytes = {0};
    for (char *end = NULL; *text; text = *text == '(' ? end + 1 : text + 2) {
        if (*text != '(')
            blob_big_endian(&bytes, strtoul((char[]){text[0], text[1], '\0'}, NULL, 16), 1);
        else
            for (size_t zeros = strtoul(text + 1, &end, 10); zeros; zeros--)
                blob_big_endian(&bytes, 0, 1);
    }
    return (MDB_val){bytes.size, bytes.data};
}

/* The number of the last commit; then each table's name, and a line for each of its rows. */
static test_blob dump_store(const char *directory) {
    test_blob out = {0};
    MDB_env *env = open_raw(directory);
    MDB_txn *txn = NULL;
    MDB_cursor *names = NULL, *rows = NULL;
    MDB_dbi handle = 0;
    LMDB(mdb_txn_begin(env, NULL, 0, &txn) || mdb_dbi_open(txn, NULL, 0, &handle) ||
         mdb_cursor_open(txn, handle, &names));
    blob_printf(&out, "%zu\n", mdb_txn_id(txn) - 1);
    for (MDB_val key, value; !mdb_cursor_get(names, &key, &value, MDB_NEXT);) {
        const char *name = test_format("%.*s", (int)key.mv_size, (char *)key.mv_data);
        LMDB(mdb_dbi_open(txn, name, 0, &handle) || mdb_cursor_open(txn, handle, &rows));
        blob_printf(&out, "%s\n", name);
        while (!mdb_cursor_get(rows, &key, &value, MDB_NEXT)) {
            dump_bytes(&out, key);
            dump_bytes(&out, value);
            blob_printf(&out, "\n");
        }
    }
    mdb_txn_abort(txn);
    mdb_env_close(env);
    return out;
}

static const char *load_store(const char *text) {
    const char *directory = scratch_directory_in_memory();
    test_lines lines = lines_split(text, "\n");
    MDB_env *env = open_raw(directory);
    for (size_t commits = strtoul(lines.items[0], NULL, 10); commits; commits--) {
        MDB_txn *txn = NULL;
        MDB_dbi handle = 0;
        LMDB(mdb_txn_begin(env, NULL, 0, &txn));
        for (size_t i = 1; i < lines.count; i++) {
            test_lines words = lines_split(lines.items[i], " ");
            if (words.count == 1) {
                LMDB(mdb_dbi_open(txn, words.items[0], MDB_CREATE, &handle));
                continue;
            }
            MDB_val key = parse_bytes(words.items[0]), value = parse_bytes(words.items[1]);
            LMDB(mdb_put(txn, handle, &key, &value, 0));
        }
        LMDB(mdb_txn_commit(txn));
    }
    mdb_env_close(env);
    return directory;
}

static const char *exports_of(const char *store) {
    test_blob text = {0};
    for (int version = 1; version < SCENARIO_VERSIONS; version++) {
        const char *name = test_format("v%d", version);
        test_lines rows = rows_export_every(store, name, (ptdb_export_options){true, true, true});
        blob_printf(&text, "%s\n%s\n", name, lines_join(rows, "\n"));
    }
    return blob_text(&text);
}

static const char *fixture_text(unsigned format, const char *suffix) {
    test_blob content = scratch_read(test_format(FORMATS "/%u.%s", format, suffix));
    return blob_text(&content);
}

Test(formats, each_opens_whole_and_takes_another_version) {
    scenario program = scenario_make(PARTS);
    unsigned newest = ptdb_format_version();
    if (getenv("PTDB_WRITE_FORMAT")) {
        const char *store = scenario_store(&program, SCENARIO_VERSIONS - 1);
        scratch_write(FORMATS, test_format("%u.exports", newest), exports_of(store));
        scratch_write_blob(FORMATS, test_format("%u.store", newest), dump_store(store));
    }
    for (unsigned format = 1; format <= newest; format++) {
        const char *store = load_store(fixture_text(format, "store")), *message = NULL;
        uint64_t answers = 0;
        cr_assert_str_eq(exports_of(store), fixture_text(format, "exports"));
        cr_assert_eq(RUN_PTDB(store, "verify").exit_code, 0);
        cr_assert_eq(scenario_ingest(&program, store, SCENARIO_VERSIONS, &message), PTDB_OK, "%s",
                     message);
        cr_assert_eq(scenario_ask(store, SCENARIO_VERSIONS, &answers), PTDB_OK);
        cr_assert_eq(answers, program.answers[SCENARIO_VERSIONS]);
        cr_assert_str_eq(exports_of(store), fixture_text(format, "exports"));
    }
}
