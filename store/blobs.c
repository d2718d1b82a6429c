#include "store/blobs.h"

void blobs_open(blob_table *blobs, database *db, table values, table index) {
    db_entry last;
    *blobs = (blob_table){.db = db, .values = values, .index = index};
    blobs->last = db_last(db, values, &last) ? key_word(db, last.key, 0) : 0;
    blobs->index_is_empty = !blobs->last;
}

static db_key index_key(digest content) {
    return KEY(high_of(content.high), low_of(content.high), high_of(content.low),
               low_of(content.low));
}

/* Probes from the digest's low half, so that two digests that share it stay apart. */
static uint64_t unindexed_key(const blob_table *blobs, digest content, blob_id *found) {
    for (uint64_t key = content.low >> 1;; key++) {
        uint64_t position = map_get(&blobs->unindexed_at, key);
        if (!position)
            return key;
        const blob_entry *entry = &blobs->unindexed.at[position - 1];
        if (entry->content.high == content.high && entry->content.low == content.low) {
            *found = entry->id;
            return key;
        }
    }
}

blob_id blobs_find(blob_table *blobs, digest content) {
    blob_id found = 0;
    unindexed_key(blobs, content, &found);
    if (found || blobs->index_is_empty)
        return found;
    db_key key = index_key(content);
    str value;
    return db_get(blobs->db, blobs->index, key_str(&key), &value) ? key_word(blobs->db, value, 0)
                                                                  : 0;
}

blob_id blobs_add(blob_table *blobs, digest content, str bytes) {
    job *j = db_job(blobs->db);
    if (blobs->last == LAST_ID)
        fail(j, PTDB_FAILED, "the store's table \"%s\" is full", db_table_name(blobs->values));
    db_key key = KEY(blobs->last + 1);
    db_put(blobs->db, blobs->values, key_str(&key), bytes);
    blob_id found = 0;
    uint64_t place = unindexed_key(blobs, content, &found);
    blobs->last++;
    vec_push(j, &blobs->unindexed, (blob_entry){content, blobs->last});
    *map_at(j, &blobs->unindexed_at, place) = blobs->unindexed.count;
    return blobs->last;
}

blob_id blobs_intern(blob_table *blobs, str bytes) {
    digest content = digest_bytes(bytes.at, bytes.size);
    blob_id id = blobs_find(blobs, content);
    return id ? id : blobs_add(blobs, content, bytes);
}

str blobs_get(blob_table *blobs, blob_id id) {
    db_key key = KEY(id);
    str bytes;
    if (!db_get(blobs->db, blobs->values, key_str(&key), &bytes))
        db_damaged(blobs->db, text_format(db_job(blobs->db), "the table \"%s\" lacks row %u",
                                          db_table_name(blobs->values), id));
    return bytes;
}

void blobs_flush(blob_table *blobs) {
    job *j = db_job(blobs->db);
    /* The digest's first word orders nearly all keys, and db_put copes with the rest. */
    u64_vec order = {0};
    for (uint32_t i = 0; i < blobs->unindexed.count; i++)
        vec_push(j, &order, pair_of(high_of(blobs->unindexed.at[i].content.high), i));
    sort_u64(j, order.at, order.count);
    vec_each (position, &order) {
        const blob_entry *entry = &blobs->unindexed.at[low_of(*position)];
        db_key key = index_key(entry->content), id = KEY(entry->id);
        db_put(blobs->db, blobs->index, key_str(&key), key_str(&id));
        blobs->index_is_empty = false;
    }
    vec_free(j, &order);
    vec_free(j, &blobs->unindexed);
    map_free(j, &blobs->unindexed_at);
}
