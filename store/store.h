/* An open store: the database, and the tables that all versions share. */
#ifndef PTDB_STORE_STORE_H
#define PTDB_STORE_STORE_H

#include "store/sets.h"
#include "store/symbols.h"

typedef struct {
    job *job;
    database *db;
    symbols symbols;
    set_pool *sets;
    blob_table classes, listings;
    /* The parent of each published version, by id. Entry 0 is unused. */
    u32_vec parents;
    version_id current;                  /* 0 before the first version */
    VEC(buffer) patched_rows[MAX_LANES]; /* what view_get had to put together */
} store;

/* `db` is in the current format. */
store *store_open(database *db);
/* Writes the shared tables' pending entries into the open transaction. */
void store_flush(store *s);
/* Says that no row that view_get returned is still in use. */
void store_release_rows(store *s);
static inline version_id store_last_version(const store *s) { return s->parents.count - 1; }

/* These two commit. Publishing is the last step of view_publish. */
void store_publish(store *s, version_id parent);
void store_make_current(store *s, version_id version);

#endif
