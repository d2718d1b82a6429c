#include "ingest/inputs/findings.h"

#include "store/varint.h"

void group_settle(job *j, class_group *group, u32_vec *conflicts) {
    u64_vec *classes = &group->classes;
    sort_pairs(j, classes->at, classes->count);
    uint32_t kept = 0;
    vec_each (entry, classes)
        if (!kept || high_of(classes->at[kept - 1]) != high_of(*entry))
            classes->at[kept++] = *entry;
        else if (classes->at[kept - 1] != *entry)
            vec_push(j, conflicts, high_of(*entry));
    classes->count = kept;
    u64_vec_normalize(j, &group->providers);
}

blob_id group_save(store *s, class_group *group, u32_vec *conflicts) {
    group_settle(s->job, group, conflicts);
    return listing_save(s, &group->classes, &group->providers);
}

static void move_pairs(job *j, u64_vec *from, u64_vec *to) {
    vec_each (pair, from)
        vec_push(j, to, *pair);
    vec_free(j, from);
}

static void move_ids(job *j, u32_vec *from, u32_vec *to) {
    vec_each (id, from)
        vec_push(j, to, *id);
    vec_free(j, from);
    u32_vec_normalize(j, to);
}

void findings_move(job *j, findings *from, findings *to) {
    move_pairs(j, &from->application.classes, &to->application.classes);
    move_pairs(j, &from->application.providers, &to->application.providers);
    move_pairs(j, &from->libraries.classes, &to->libraries.classes);
    move_pairs(j, &from->libraries.providers, &to->libraries.providers);
    move_ids(j, &from->start_classes, &to->start_classes);
    move_ids(j, &from->main_classes, &to->main_classes);
    to->library_archives += from->library_archives;
    to->is_war |= from->is_war;
}

static class_group group_read(store *s, blob_id id) {
    class_group group = {.classes = listing_read(s, id)};
    listing_add_providers(s, id, &group.providers);
    return group;
}

bool findings_recall(store *s, const db_key *key, findings *out) {
    str row;
    if (!db_get(s->db, TABLE_STAMPS, key_str(key), &row))
        return false;
    row_reader in = read_row(s->db, row);
    out->application = group_read(s, get_u32(&in));
    out->libraries = group_read(s, get_u32(&in));
    out->library_archives = get_u32(&in);
    out->is_war = get_u32(&in);
    get_sorted_ids(&in, &out->start_classes);
    get_sorted_ids(&in, &out->main_classes);
    return true;
}

void findings_remember(store *s, const db_key *key, findings *found) {
    job *j = s->job;
    buffer row = {0};
    put_varint(j, &row,
               listing_save(s, &found->application.classes, &found->application.providers));
    put_varint(j, &row, listing_save(s, &found->libraries.classes, &found->libraries.providers));
    put_varint(j, &row, found->library_archives);
    put_varint(j, &row, found->is_war);
    u32_vec_normalize(j, &found->start_classes);
    u32_vec_normalize(j, &found->main_classes);
    put_sorted_ids(j, &row, &found->start_classes);
    put_sorted_ids(j, &row, &found->main_classes);
    store_stamp(s, key_str(key), buffer_str(&row));
    vec_free(j, &row);
}
