/* The LMDB environment: tables of checksummed values, in one transaction at a time.
 * Of a crew, only lane 0 may write or seek. The others get values from a snapshot. */
#ifndef PTDB_STORE_DB_H
#define PTDB_STORE_DB_H

#include "common/text.h"

enum { STORE_FORMAT = 1 };

/* docs/store-format.md gives each table's keys and values. */
typedef enum {
    TABLE_META,
    TABLE_VERSIONS,
    TABLE_LABELS,
    TABLE_DELTAS,
    TABLE_NAMES,
    TABLE_NAME_INDEX,
    TABLE_SETS,
    TABLE_CLASSES,
    TABLE_CLASS_INDEX,
    TABLE_LISTINGS,
    TABLE_LISTING_INDEX,
    TABLE_TUPLES,
    TABLE_TUPLE_INDEX,
    TABLE_DEPENDENTS,
    TABLE_STAMPS,
    TABLE_AUTHORS,
    TABLE_BODIES,
    TABLE_SOURCES,
    TABLE_FRAMES,
    TABLE_CALLS,
    TABLE_OBJECTS,
    TABLE_ACCESSES,
    TABLE_COUNT
} table;

typedef enum {
    DB_READ,
    DB_WRITE,
    DB_CREATE, /* DB_WRITE, and a missing store is made */
    DB_SCRATCH /* DB_CREATE, without durability */
} db_mode;

typedef struct database database;

/* The database closes when the job ends; what was not committed is dropped, and a store that
 * never published a version is removed. Writers wait for each other. */
database *db_open(job *j, const char *directory, db_mode mode);
/* Closes it before the job ends. A writer keeps its lock. */
void db_close(database *db);
/* False until a writer has committed something. */
bool db_has_tables(job *j, const char *directory);
job *db_job(const database *db);
const char *db_directory(const database *db);
const char *db_table_name(table t);
_Noreturn void db_damaged(const database *db, const char *what);

/* Keys and values point into the map, unaligned, until the next write or commit. */
bool db_get(database *db, table t, str key, str *value);
/* Reads a snapshot on any lane. The value outlasts writes and commits, until a renewal. */
bool db_get_committed(database *db, table t, str key, str *value);
/* Lets snapshots see the commit that was just made. */
void db_renew_snapshots(database *db);
void db_put(database *db, table t, str key, str value);
/* False when the key was absent. */
bool db_delete(database *db, table t, str key);

/* A position in a table. Each table has one, which any other use of that table moves. */
typedef struct {
    str key, value;
} db_entry;

/* The first entry at or after `key`. These three leave the value unchecked. */
bool db_seek(database *db, table t, str key, db_entry *entry);
bool db_next(database *db, table t, db_entry *entry);
bool db_last(database *db, table t, db_entry *entry);
str db_checked_value(const database *db, table t, const db_entry *entry);

/* Bytes that the open transaction holds on the heap, roughly. */
size_t db_uncommitted(const database *db);
/* Commits durably, and starts the next transaction. */
void db_commit(database *db);
/* Says that the store holds a version from now on, so that finding none is damage. */
void db_mark_published(database *db);
bool db_was_published(const database *db);

/* Numbers in the meta table. An absent one is 0. */
uint32_t db_get_number(database *db, const char *name);
void db_put_number(database *db, const char *name, uint32_t value);

/* A key of big-endian words, so that byte order is numeric order. */
typedef struct {
    char bytes[20];
    size_t size;
} db_key;

db_key key_of_words(const uint32_t *words, size_t count);
#define KEY(...) \
    key_of_words((const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__})))
static inline str key_str(const db_key *key) { return (str){key->bytes, key->size}; }
/* Fails as damage when the key is too short. */
uint32_t key_word(const database *db, str key, size_t index);

#endif
