/* Immutable byte strings, stored once each and numbered in order of arrival. They belong to no
 * version: a blob that nothing published refers to is merely unused. */
#ifndef PTDB_STORE_BLOBS_H
#define PTDB_STORE_BLOBS_H

#include "common/map.h"
#include "store/db.h"
#include "store/ids.h"

typedef struct {
    digest content;
    blob_id id;
} blob_entry;

typedef struct {
    database *db;
    table values, index;
    blob_id last;
    bool index_is_empty;
    /* Index entries wait here so that they can be written in key order. */
    VEC(blob_entry) unindexed;
    map unindexed_at;
} blob_table;

void blobs_open(blob_table *blobs, database *db, table values, table index);
/* 0 when absent. */
blob_id blobs_find(blob_table *blobs, digest content);
/* `content` must be absent. It may be the digest of another encoding than `bytes`. */
blob_id blobs_add(blob_table *blobs, digest content, str bytes);
blob_id blobs_intern(blob_table *blobs, str bytes);
/* Lasts as long as db_get's values. */
str blobs_get(blob_table *blobs, blob_id id);
void blobs_flush(blob_table *blobs);

#endif
