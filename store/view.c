#include "store/view.h"

#include "store/varint.h"

static view *new_view(store *s, version_id version, version_id parent) {
    view *v = NEW(s->job, view);
    *v = (view){.store = s, .version = version, .sees = NEW_ARRAY(s->job, bool, version + 1)};
    v->sees[version] = true;
    for (; parent; parent = s->parents.at[parent])
        v->sees[parent] = true;
    return v;
}

view *view_open(store *s, version_id version) {
    return new_view(s, version, s->parents.at[version]);
}

static bool sees(const view *v, version_id version) {
    return version <= v->version && v->sees[version];
}

void view_add_touched(store *s, version_id version, table t, u32_vec *ids) {
    database *db = s->db;
    db_key prefix = KEY(version, t);
    db_entry entry;
    for (bool more = db_seek(db, TABLE_TOUCHED, key_str(&prefix), &entry);
         more && str_starts(entry.key, key_str(&prefix));
         more = db_next(db, TABLE_TOUCHED, &entry)) {
        row_reader in = read_row(db, db_checked_value(db, TABLE_TOUCHED, &entry));
        get_sorted_ids(&in, ids);
    }
}

static void sweep(store *s, version_id version) {
    db_entry entry;
    db_key prefix = KEY(version);
    while (db_seek(s->db, TABLE_TOUCHED, key_str(&prefix), &entry)) {
        uint32_t t = key_word(s->db, entry.key, 1);
        db_key batch = KEY(key_word(s->db, entry.key, 0), t, key_word(s->db, entry.key, 2));
        row_reader in = read_row(s->db, db_checked_value(s->db, TABLE_TOUCHED, &entry));
        if (t < FIRST_VERSIONED_TABLE || t >= TABLE_COUNT)
            db_damaged(s->db, "a version lists rows of an unknown table");
        u32_vec ids = {0};
        get_sorted_ids(&in, &ids);
        vec_each (id, &ids) {
            db_key key = KEY(*id, ~version);
            db_delete(s->db, t, key_str(&key));
        }
        vec_free(s->job, &ids);
        db_delete(s->db, TABLE_TOUCHED, key_str(&batch));
    }
}

view *view_begin(store *s, version_id parent) {
    view *v = new_view(s, store_last_version(s) + 1, parent);
    v->sees_no_rows = !parent;
    sweep(s, v->version);
    return v;
}

bool view_get(view *v, table t, uint32_t id, str *row) {
    if (v->sees_no_rows)
        return false;
    database *db = v->store->db;
    db_key newest = KEY(id, ~v->version);
    db_entry entry;
    for (bool more = db_seek(db, t, key_str(&newest), &entry);
         more && key_word(db, entry.key, 0) == id; more = db_next(db, t, &entry))
        if (sees(v, ~key_word(db, entry.key, 1))) {
            *row = db_checked_value(db, t, &entry);
            return row->size > 0;
        }
    return false;
}

void view_list(view *v, table t, u32_vec *ids) {
    database *db = v->store->db;
    db_entry entry;
    uint32_t settled = 0;
    for (bool more = db_seek(db, t, (str){0}, &entry); more; more = db_next(db, t, &entry)) {
        uint32_t id = key_word(db, entry.key, 0);
        if (id == settled || !sees(v, ~key_word(db, entry.key, 1)))
            continue;
        settled = id;
        if (db_checked_value(db, t, &entry).size)
            vec_push(v->store->job, ids, id);
    }
}

void view_put(view *v, table t, uint32_t id, str row) {
    str seen = {0};
    view_get(v, t, id, &seen);
    if (str_equal(seen, row))
        return;
    db_key key = KEY(id, ~v->version);
    db_put(v->store->db, t, key_str(&key), row);
    vec_push(v->store->job, &v->touched[t - TABLE_BODIES], id);
    v->rows_written++;
}

void view_close_batch(view *v) {
    job *j = v->store->job;
    buffer row = {0};
    for (table t = TABLE_BODIES; t < TABLE_COUNT; t++) {
        u32_vec *ids = &v->touched[t - TABLE_BODIES];
        if (!ids->count)
            continue;
        u32_vec_normalize(j, ids);
        row.count = 0;
        put_sorted_ids(j, &row, ids);
        db_key key = KEY(v->version, t, v->batch);
        db_put(v->store->db, TABLE_TOUCHED, key_str(&key), buffer_str(&row));
        vec_free(j, ids);
    }
    vec_free(j, &row);
    v->batch++;
}

void view_checkpoint(view *v) {
    view_close_batch(v);
    db_commit(v->store->db);
}

void view_differences(const view *a, const view *b, table t, u32_vec *ids) {
    ids->count = 0;
    for (version_id version = 1; version <= store_last_version(a->store); version++)
        if (sees(a, version) != sees(b, version))
            view_add_touched(a->store, version, t, ids);
    u32_vec_normalize(a->store->job, ids);
}
