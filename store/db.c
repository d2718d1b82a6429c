#include "store/db.h"

#include "common/crew.h"
#include "common/files.h"
#include "common/hash.h"
#include "store/directory.h"

#include <errno.h>
#include <fcntl.h>
#include <lmdb.h>
#include <sys/stat.h>
#include <unistd.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "values are stored little-endian");

/* The map only reserves addresses; the file grows with what is written. */
#define LARGEST_MAP ((size_t)1 << 40)
#define SMALLEST_MAP ((size_t)1 << 26)

enum { CHECKSUM_SIZE = sizeof(uint32_t), PAGE_COST = 4096, ENTRY_COST = 32, MAX_READERS = 1024 };

static const char *const table_names[TABLE_COUNT] = {
    "meta",        "versions",   "labels",      "deltas",   "names",         "name_index",
    "sets",        "classes",    "class_index", "listings", "listing_index", "tuples",
    "tuple_index", "dependents", "stamps",      "authors",  "bodies",        "sources",
    "frames",      "calls",      "objects",     "accesses"};

typedef struct {
    MDB_txn *txn;
    MDB_cursor *cursors[TABLE_COUNT];
} transaction;

struct database {
    job *job;
    store_directory *directory;
    db_mode mode;
    MDB_env *env;
    MDB_dbi tables[TABLE_COUNT];
    transaction own;
    /* LMDB ties a writing transaction to its thread, so each lane reads through one of its own. */
    transaction *snapshots[MAX_LANES];
    bool in_snapshots[TABLE_COUNT];
    size_t uncommitted;
    bool published;
};

job *db_job(const database *db) { return db->job; }
const char *db_directory(const database *db) { return db->directory->path; }
const char *db_table_name(table t) { return table_names[t]; }
size_t db_uncommitted(const database *db) { return db->uncommitted; }
bool db_was_published(const database *db) { return db->published; }

void db_damaged(const database *db, const char *what) {
    fail(db->job, PTDB_FAILED,
         "the store %s is damaged: %s. Restore it from a copy, or remove it and ingest again",
         db->directory->path, what);
}

static void check(const database *db, int code) {
    if (!code)
        return;
    if (code == MDB_CORRUPTED || code == MDB_PAGE_NOTFOUND || code == MDB_INVALID ||
        code == MDB_INCOMPATIBLE || code == MDB_VERSION_MISMATCH)
        db_damaged(db, mdb_strerror(code));
    fail(db->job, PTDB_FAILED, "the store %s failed: %s%s", db->directory->path, mdb_strerror(code),
         code == EIO ? " (the disk may be full)" : "");
}

static void close_cursors(transaction *t) {
    for (table i = 0; i < TABLE_COUNT; i++) {
        if (t->cursors[i])
            mdb_cursor_close(t->cursors[i]);
        t->cursors[i] = NULL;
    }
}

static void abort_transaction(transaction *t) {
    if (!t || !t->txn)
        return;
    close_cursors(t);
    mdb_txn_abort(t->txn);
    t->txn = NULL;
}

void db_renew_snapshots(database *db) {
    for (size_t i = 0; i < MAX_LANES; i++)
        abort_transaction(db->snapshots[i]);
    for (table t = 0; t < TABLE_COUNT; t++)
        db->in_snapshots[t] = db->tables[t];
}

void db_close(database *db) {
    db_renew_snapshots(db);
    abort_transaction(&db->own);
    if (db->env)
        mdb_env_close(db->env);
    db->env = NULL;
}

static void close_database(void *resource) { db_close(resource); }

static int try_environment(database *db, unsigned flags, size_t map_size) {
    if (db->env)
        mdb_env_close(db->env);
    db->env = NULL;
    check(db, mdb_env_create(&db->env));
    check(db, mdb_env_set_maxdbs(db->env, TABLE_COUNT));
    check(db, mdb_env_set_maxreaders(db->env, MAX_READERS));
    check(db, mdb_env_set_mapsize(db->env, map_size));
    return mdb_env_open(db->env, db->directory->path, flags | MDB_NOTLS, 0666);
}

static int data_file(const database *db) {
    int file = -1;
    check(db, mdb_env_get_fd(db->env, &file));
    return file;
}

/* How many bytes the data file lacks of the last page in use. */
static off_t missing_bytes(const database *db, off_t *size) {
    MDB_envinfo info;
    MDB_stat pages;
    struct stat file;
    check(db, mdb_env_info(db->env, &info));
    check(db, mdb_env_stat(db->env, &pages));
    check(db, fstat(data_file(db), &file) ? errno : 0);
    *size = file.st_size;
    return (off_t)((info.me_last_pgno + 1) * pages.ms_psize) - file.st_size;
}

static void open_environment(database *db) {
    unsigned flags = db->mode == DB_READ ? MDB_RDONLY : db->mode == DB_SCRATCH ? MDB_NOSYNC : 0;
    size_t map_size = LARGEST_MAP;
    int code = try_environment(db, flags, map_size);
    while ((code == ENOMEM || code == EINVAL) && (map_size /= 2) >= SMALLEST_MAP)
        code = try_environment(db, flags, map_size);
    if (db->mode == DB_READ && code == EACCES)
        code = try_environment(db, flags | MDB_NOLOCK, map_size);
    check(db, code);
    fcntl(data_file(db), F_SETFD, FD_CLOEXEC);
    off_t size = 0;
    if (missing_bytes(db, &size) > 0)
        db_damaged(db, "its data file is truncated");
    int cleared = 0;
    if (db->mode != DB_READ)
        check(db, mdb_reader_check(db->env, &cleared));
}

static void begin(database *db) {
    check(db, mdb_txn_begin(db->env, NULL, db->mode == DB_READ ? MDB_RDONLY : 0, &db->own.txn));
    db->uncommitted = 0;
}

static void commit(database *db) {
    close_cursors(&db->own);
    MDB_txn *txn = db->own.txn;
    db->own.txn = NULL;
    check(db, mdb_txn_commit(txn));
}

/* Other transactions can use a table's handle once the one that opened it has committed. A store
 * of another format may lack tables, and must still be able to say which format it has. */
static void find_tables(database *db) {
    check(db, mdb_txn_begin(db->env, NULL, MDB_RDONLY, &db->own.txn));
    for (table t = 0; t < TABLE_COUNT; t++) {
        int code = mdb_dbi_open(db->own.txn, table_names[t], 0, &db->tables[t]);
        check(db, code == MDB_NOTFOUND ? 0 : code);
    }
    commit(db);
    db_renew_snapshots(db);
}

static _Noreturn void no_store(const database *db) {
    if (db->published)
        db_damaged(db, "its data file is missing or emptied");
    fail(db->job, PTDB_BAD_INPUT, "%s holds no store; `ptdb ingest` creates one",
         db->directory->path);
}

static bool has_data(const store_directory *directory) {
    struct stat status;
    return !stat(directory->data, &status) && status.st_size > 0;
}

database *db_open(job *j, const char *directory, db_mode mode) {
    database *db = NEW(j, database);
    *db = (database){.job = j, .directory = store_directory_name(j, directory), .mode = mode};
    bool may_create = mode == DB_CREATE || mode == DB_SCRATCH;
    if (path_exists(directory) && !path_is_directory(directory))
        fail(j, PTDB_BAD_INPUT, "%s is a file, but a store is a directory", directory);
    if (may_create || (mode == DB_WRITE && has_data(db->directory)))
        store_directory_lock(j, db->directory);
    db->published = path_exists(db->directory->marker);
    bool is_new = !has_data(db->directory);
    if (is_new && (db->published || !may_create))
        no_store(db);
    db->directory->discard = is_new;
    job_defer(j, close_database, db);
    open_environment(db);
    find_tables(db);
    begin(db);
    if (db->tables[TABLE_META])
        return db;
    if (db->published || !may_create)
        no_store(db);
    for (table t = 0; t < TABLE_COUNT; t++)
        check(db, mdb_dbi_open(db->own.txn, table_names[t], MDB_CREATE, &db->tables[t]));
    db_put_number(db, "format", STORE_FORMAT);
    return db;
}

static void open_to_read(job *j, void *directory) {
    db_open(j, *(const char **)directory, DB_READ);
}

bool db_has_tables(job *j, const char *directory) {
    job_outcome outcome;
    if (job_try(j, open_to_read, &directory, &outcome) == PTDB_FAILED)
        fail(j, outcome.status, "%s", outcome.message);
    return outcome.status == PTDB_OK;
}

void db_commit(database *db) {
    commit(db);
    /* LMDB never writes a last page that was freed again, which would look like truncation. */
    off_t size = 0, missing = missing_bytes(db, &size);
    if (missing > 0)
        check(db, ftruncate(data_file(db), size + missing) ? errno : 0);
    begin(db);
}

void db_mark_published(database *db) {
    db->directory->discard = false;
    if (!db->published)
        store_directory_mark(db->job, db->directory);
    db->published = true;
}

static MDB_cursor *cursor_in(database *db, transaction *in, table t) {
    if (!in->cursors[t])
        check(db, mdb_cursor_open(in->txn, db->tables[t], &in->cursors[t]));
    return in->cursors[t];
}

static MDB_cursor *cursor_of(database *db, table t) {
    if (!db->tables[t])
        check(db, db->mode == DB_READ
                      ? MDB_CORRUPTED
                      : mdb_dbi_open(db->own.txn, table_names[t], MDB_CREATE, &db->tables[t]));
    return cursor_in(db, &db->own, t);
}

/* NULL for a table that was never committed. */
static MDB_cursor *snapshot_cursor(database *db, table t) {
    if (!db->in_snapshots[t])
        return NULL;
    transaction **snapshot = &db->snapshots[crew_lane()];
    if (!*snapshot)
        *snapshot = NEW(db->job, transaction);
    if (!(*snapshot)->txn)
        check(db, mdb_txn_begin(db->env, NULL, MDB_RDONLY, &(*snapshot)->txn));
    return cursor_in(db, *snapshot, t);
}

static MDB_val value_of(str s) { return (MDB_val){s.size, (void *)s.at}; }

static bool move(database *db, MDB_cursor *cursor, MDB_cursor_op how, str key, db_entry *entry) {
    MDB_val found_key = value_of(key), found_value = {0};
    int code = cursor ? mdb_cursor_get(cursor, &found_key, &found_value, how) : MDB_NOTFOUND;
    if (code == MDB_NOTFOUND)
        return false;
    check(db, code);
    *entry = (db_entry){{found_key.mv_data, found_key.mv_size},
                        {found_value.mv_data, found_value.mv_size}};
    return true;
}

bool db_seek(database *db, table t, str key, db_entry *entry) {
    return move(db, cursor_of(db, t), key.size ? MDB_SET_RANGE : MDB_FIRST, key, entry);
}

bool db_next(database *db, table t, db_entry *entry) {
    return move(db, cursor_of(db, t), MDB_NEXT, (str){0}, entry);
}
bool db_last(database *db, table t, db_entry *entry) {
    return move(db, cursor_of(db, t), MDB_LAST, (str){0}, entry);
}

static uint32_t checksum(str key, str value) { return (uint32_t)str_hash(value, str_hash(key, 0)); }

str db_checked_value(const database *db, table t, const db_entry *entry) {
    uint32_t stored = 0;
    if (entry->value.size >= CHECKSUM_SIZE) {
        str value = str_slice(entry->value, 0, entry->value.size - CHECKSUM_SIZE);
        memcpy(&stored, value.at + value.size, CHECKSUM_SIZE);
        if (stored == checksum(entry->key, value))
            return value;
    }
    db_damaged(
        db, text_format(db->job, "a row of the table \"%s\" fails its checksum", table_names[t]));
}

static bool get(database *db, MDB_cursor *cursor, table t, str key, str *value) {
    db_entry entry;
    if (!move(db, cursor, MDB_SET_KEY, key, &entry))
        return false;
    *value = db_checked_value(db, t, &entry);
    return true;
}

bool db_get(database *db, table t, str key, str *value) {
    return get(db, crew_lane() ? snapshot_cursor(db, t) : cursor_of(db, t), t, key, value);
}

bool db_get_committed(database *db, table t, str key, str *value) {
    return db->mode == DB_READ ? db_get(db, t, key, value)
                               : get(db, snapshot_cursor(db, t), t, key, value);
}

void db_put(database *db, table t, str key, str value) {
    MDB_cursor *cursor = cursor_of(db, t);
    MDB_val new_key = value_of(key), room = {value.size + CHECKSUM_SIZE, NULL};
    int code = mdb_cursor_put(cursor, &new_key, &room, MDB_RESERVE | MDB_APPEND);
    if (code == MDB_KEYEXIST) {
        room = (MDB_val){value.size + CHECKSUM_SIZE, NULL};
        code = mdb_cursor_put(cursor, &new_key, &room, MDB_RESERVE);
        db->uncommitted += PAGE_COST / 4; /* neighbours in key order often share the page */
    }
    check(db, code);
    uint32_t sum = checksum(key, value);
    if (value.size)
        memcpy(room.mv_data, value.at, value.size);
    memcpy((char *)room.mv_data + value.size, &sum, CHECKSUM_SIZE);
    db->uncommitted += value.size + ENTRY_COST;
}

bool db_delete(database *db, table t, str key) {
    db_entry entry;
    bool found = move(db, cursor_of(db, t), MDB_SET_KEY, key, &entry);
    if (found)
        check(db, mdb_cursor_del(cursor_of(db, t), 0));
    return found;
}

uint32_t db_get_number(database *db, const char *name) {
    str value;
    return db_get(db, TABLE_META, str_of(name), &value) ? key_word(db, value, 0) : 0;
}

void db_put_number(database *db, const char *name, uint32_t value) {
    db_key bytes = KEY(value);
    db_put(db, TABLE_META, str_of(name), key_str(&bytes));
}

db_key key_of_words(const uint32_t *words, size_t count) {
    db_key key = {.size = count * sizeof *words};
    for (size_t i = 0; i < count; i++) {
        uint32_t swapped = __builtin_bswap32(words[i]);
        memcpy(key.bytes + i * sizeof swapped, &swapped, sizeof swapped);
    }
    return key;
}

uint32_t key_word(const database *db, str key, size_t index) {
    uint32_t word = 0;
    if (key.size < (index + 1) * sizeof word)
        db_damaged(db, "a key is too short");
    memcpy(&word, key.at + index * sizeof word, sizeof word);
    return __builtin_bswap32(word);
}
