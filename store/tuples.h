/* Numbers tuples of four ids, such as (method, context). Like blobs, tuples belong to no version.
 * They are read a page at a time by id, and found by value or by first word through an index. */
#ifndef PTDB_STORE_TUPLES_H
#define PTDB_STORE_TUPLES_H

#include "common/map.h"
#include "store/db.h"

enum { TUPLE_WORDS = 4, TUPLES_PER_PAGE = 120 };

typedef struct {
    uint32_t word[TUPLE_WORDS];
} tuple;

typedef struct {
    database *db;
    uint32_t kind;
    uint32_t last, last_stored, last_at_open;
    VEC(tuple *) pages;
    /* The ids met so far, hashed by their tuples. */
    uint64_t *known;
    size_t known_count, known_capacity;
} tuple_table;

void tuples_open(tuple_table *tuples, database *db, uint32_t kind);
/* 0 when absent. */
uint32_t tuples_find(tuple_table *tuples, tuple value);
uint32_t tuples_intern(tuple_table *tuples, tuple value);
const tuple *tuples_load_page(tuple_table *tuples, uint32_t id);

static inline tuple tuples_get(tuple_table *tuples, uint32_t id) {
    uint32_t page = id / TUPLES_PER_PAGE;
    const tuple *items = id <= tuples->last ? tuples->pages.at[page] : NULL;
    return (items ? items : tuples_load_page(tuples, id))[id % TUPLES_PER_PAGE];
}

/* Appends the ids of the flushed tuples that start with `first`. */
void tuples_starting_with(tuple_table *tuples, uint32_t first, u32_vec *ids);
void tuples_flush(tuple_table *tuples);

#endif
