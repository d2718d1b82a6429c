#include "store/tuples.h"

#include "store/ids.h"

void tuples_open(tuple_table *tuples, database *db, uint32_t kind) {
    *tuples = (tuple_table){.db = db, .kind = kind};
    db_key key = KEY(kind);
    str value;
    if (db_get(db, TABLE_TUPLES, key_str(&key), &value))
        tuples->last = tuples->last_stored = tuples->last_at_open = key_word(db, value, 0);
    tuples->pages.count = tuples->pages.capacity = tuples->last / TUPLES_PER_PAGE + 1;
    tuples->pages.at = NEW_ARRAY(db_job(db), tuple *, tuples->pages.count);
}

static tuple *page_of(tuple_table *tuples, uint32_t page) {
    job *j = db_job(tuples->db);
    if (page == tuples->pages.count)
        vec_push(j, &tuples->pages, NULL);
    if (tuples->pages.at[page])
        return tuples->pages.at[page];
    tuple *items = tuples->pages.at[page] = NEW_ARRAY(j, tuple, TUPLES_PER_PAGE);
    if (tuples->last_stored && page * TUPLES_PER_PAGE <= tuples->last_stored) {
        db_key key = KEY(tuples->kind, page);
        str bytes;
        if (!db_get(tuples->db, TABLE_TUPLES, key_str(&key), &bytes) ||
            bytes.size != TUPLES_PER_PAGE * sizeof *items)
            db_damaged(tuples->db, "a page of ids is missing");
        memcpy(items, bytes.at, bytes.size);
    }
    return items;
}

const tuple *tuples_load_page(tuple_table *tuples, uint32_t id) {
    if (id > tuples->last)
        db_damaged(tuples->db, "a row refers to an unknown id");
    return page_of(tuples, id / TUPLES_PER_PAGE);
}

static uint32_t hash_of(tuple value) {
    return high_of(
        hash_combine(pair_of(value.word[0], value.word[1]), pair_of(value.word[2], value.word[3])));
}

static void place(uint64_t *slots, size_t capacity, uint64_t hash_and_id) {
    size_t at = high_of(hash_and_id) & (capacity - 1);
    while (slots[at])
        at = (at + 1) & (capacity - 1);
    slots[at] = hash_and_id;
}

static void remember(tuple_table *tuples, tuple value, uint32_t id) {
    job *j = db_job(tuples->db);
    if (3 * ++tuples->known_count > 2 * tuples->known_capacity) {
        size_t capacity = tuples->known_capacity ? 2 * tuples->known_capacity : 64;
        uint64_t *slots = NEW_ARRAY(j, uint64_t, capacity);
        for (size_t i = 0; i < tuples->known_capacity; i++)
            if (tuples->known[i])
                place(slots, capacity, tuples->known[i]);
        mem_free(j, tuples->known, tuples->known_capacity * sizeof *slots);
        tuples->known = slots;
        tuples->known_capacity = capacity;
    }
    place(tuples->known, tuples->known_capacity, pair_of(hash_of(value), id));
}

static db_key index_key(const tuple_table *tuples, tuple value) {
    return KEY(tuples->kind, value.word[0], value.word[1], value.word[2], value.word[3]);
}

uint32_t tuples_find(tuple_table *tuples, tuple value) {
    uint32_t hash = hash_of(value);
    for (size_t at = hash; tuples->known_count; at++) {
        uint64_t slot = tuples->known[at & (tuples->known_capacity - 1)];
        if (!slot)
            break;
        if (high_of(slot) != hash)
            continue;
        tuple other = tuples_get(tuples, low_of(slot));
        if (!memcmp(&other, &value, sizeof value))
            return low_of(slot);
    }
    if (!tuples->last_at_open)
        return 0;
    db_key key = index_key(tuples, value);
    str found;
    if (!db_get(tuples->db, TABLE_TUPLE_INDEX, key_str(&key), &found))
        return 0;
    uint32_t id = key_word(tuples->db, found, 0);
    remember(tuples, value, id);
    return id;
}

uint32_t tuples_intern(tuple_table *tuples, tuple value) {
    uint32_t id = tuples_find(tuples, value);
    if (id)
        return id;
    if (tuples->last == LAST_ID)
        fail(db_job(tuples->db), PTDB_FAILED, "the analysis needs more than 2^30 ids of one kind");
    id = ++tuples->last;
    page_of(tuples, id / TUPLES_PER_PAGE)[id % TUPLES_PER_PAGE] = value;
    remember(tuples, value, id);
    return id;
}

void tuples_starting_with(tuple_table *tuples, uint32_t first, u32_vec *ids) {
    database *db = tuples->db;
    db_key prefix = KEY(tuples->kind, first);
    db_entry entry;
    for (bool more = db_seek(db, TABLE_TUPLE_INDEX, key_str(&prefix), &entry);
         more && str_starts(entry.key, key_str(&prefix));
         more = db_next(db, TABLE_TUPLE_INDEX, &entry))
        vec_push(db_job(db), ids, key_word(db, db_checked_value(db, TABLE_TUPLE_INDEX, &entry), 0));
}

/* The new ids in key order: one stable sort by each word, last word first. */
static u32_vec new_ids_by_value(tuple_table *tuples) {
    job *j = db_job(tuples->db);
    u32_vec ids = {0};
    for (uint32_t id = tuples->last_stored + 1; id <= tuples->last; id++)
        vec_push(j, &ids, id);
    uint64_t *ranks = mem_alloc(j, ids.count * sizeof *ranks);
    for (size_t word = TUPLE_WORDS; word--;) {
        for (uint32_t i = 0; i < ids.count; i++)
            ranks[i] = pair_of(tuples_get(tuples, ids.at[i]).word[word], i);
        sort_u64(j, ranks, ids.count);
        for (uint32_t i = 0; i < ids.count; i++)
            ranks[i] = ids.at[low_of(ranks[i])];
        for (uint32_t i = 0; i < ids.count; i++)
            ids.at[i] = low_of(ranks[i]);
    }
    mem_free(j, ranks, ids.count * sizeof *ranks);
    return ids;
}

void tuples_flush(tuple_table *tuples) {
    if (tuples->last == tuples->last_stored)
        return;
    database *db = tuples->db;
    db_key count_key = KEY(tuples->kind), count = KEY(tuples->last);
    db_put(db, TABLE_TUPLES, key_str(&count_key), key_str(&count));
    for (uint32_t page = (tuples->last_stored + 1) / TUPLES_PER_PAGE;
         page <= tuples->last / TUPLES_PER_PAGE; page++) {
        db_key key = KEY(tuples->kind, page);
        str bytes = {(const char *)tuples->pages.at[page], TUPLES_PER_PAGE * sizeof(tuple)};
        db_put(db, TABLE_TUPLES, key_str(&key), bytes);
    }
    u32_vec ids = new_ids_by_value(tuples);
    vec_each (id, &ids) {
        db_key key = index_key(tuples, tuples_get(tuples, *id)), value = KEY(*id);
        db_put(db, TABLE_TUPLE_INDEX, key_str(&key), key_str(&value));
    }
    vec_free(db_job(db), &ids);
    tuples->last_stored = tuples->last;
}
