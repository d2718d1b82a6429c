/* The versioned tables as one version sees them.
 *
 * A row's key is (id, ~version), so an id's newest row comes first, and a read takes the first
 * whose version is an ancestor. An empty row is a deletion. A version under construction is
 * nobody's ancestor, so its rows may be committed long before it is published. */
#ifndef PTDB_STORE_VIEW_H
#define PTDB_STORE_VIEW_H

#include "store/store.h"

enum { FIRST_VERSIONED_TABLE = TABLE_BODIES, VERSIONED_TABLES = TABLE_COUNT - TABLE_BODIES };

typedef struct {
    store *store;
    version_id version;
    bool *sees; /* by version, up to this one */
    /* Only while the version is under construction. */
    bool sees_no_rows;
    u32_vec touched[VERSIONED_TABLES];
    uint32_t batch;
    uint64_t rows_written;
} view;

view *view_open(store *s, version_id version);
/* Starts the next version, after removing whatever an interrupted writer left of it. */
view *view_begin(store *s, version_id parent);

bool view_get(view *v, table t, uint32_t id, str *row);
/* Appends the ids that have a row, ascending. */
void view_list(view *v, table t, u32_vec *ids);
/* Writes nothing when the version already sees these bytes. */
void view_put(view *v, table t, uint32_t id, str row);
/* Records which rows were written. The transaction may commit after this. */
void view_close_batch(view *v);
/* Commits the rows so far without publishing them. */
void view_checkpoint(view *v);

/* Appends the ids of the rows that a version wrote. */
void view_add_touched(store *s, version_id version, table t, u32_vec *ids);
/* Sets `ids` to those whose rows may differ between two versions, ascending. */
void view_differences(const view *a, const view *b, table t, u32_vec *ids);

#endif
