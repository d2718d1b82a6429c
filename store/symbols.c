#include "store/symbols.h"

void symbols_open(symbols *s, database *db) {
    *s = (symbols){.job = db_job(db)};
    blobs_open(&s->names, db, TABLE_NAMES, TABLE_NAME_INDEX);
    for (uint32_t kind = 0; kind < TUPLE_KINDS; kind++)
        tuples_open(&s->tuples[kind], db, kind);
}

void symbols_flush(symbols *s) {
    blobs_flush(&s->names);
    for (uint32_t kind = 0; kind < TUPLE_KINDS; kind++)
        tuples_flush(&s->tuples[kind]);
}

static str keep_text(symbols *s, name_id id, str text) {
    str *kept = &PAGED(s->job, &s->texts, str, id);
    if (!kept->at)
        *kept = (str){str_copy(s->job, text), text.size};
    return *kept;
}

str name_text(symbols *s, name_id id) {
    str text = PAGED(s->job, &s->texts, str, id);
    return text.at ? text : keep_text(s, id, blobs_get(&s->names, id));
}

static name_id look_up(symbols *s, str text, bool add) {
    uint64_t hash = str_hash(text, 0) >> 1;
    name_id id = (name_id)map_get(&s->known_ids, hash);
    if (id && str_equal(name_text(s, id), text))
        return id;
    id = add ? blobs_intern(&s->names, text)
             : blobs_find(&s->names, digest_bytes(text.at, text.size));
    if (id) {
        keep_text(s, id, text);
        *map_at(s->job, &s->known_ids, hash) = id;
    }
    return id;
}

name_id name_intern(symbols *s, str text) { return look_up(s, text, true); }
name_id name_find(symbols *s, str text) { return look_up(s, text, false); }
