/* A list of pairs in a row, such as a method's callers. It stays as the store has it until it is
 * opened, because most lists of a row that an update reads are never looked at. */
#ifndef PTDB_STORE_EDGE_LIST_H
#define PTDB_STORE_EDGE_LIST_H

#include "store/varint.h"

/* A zeroed one is open and empty. */
typedef union {
    u64_vec pairs;
    struct {
        const uint8_t *bytes;
        uint32_t size, no_capacity;
    } stored;
} edge_list;

static inline bool edges_are_stored(const edge_list *list) {
    return list->pairs.count > list->pairs.capacity;
}
static inline bool edges_are_empty(const edge_list *list) { return !list->pairs.count; }

void edges_decode(const database *db, edge_list *list);

static inline u64_vec *edges_open(const database *db, edge_list *list) {
    if (edges_are_stored(list))
        edges_decode(db, list);
    return &list->pairs;
}

/* Leaves the list pointing into the row. */
void edges_skim(row_reader *in, edge_list *list);
/* Sorts an open list. */
void edges_encode(job *j, edge_list *list, buffer *out);
void edges_free(job *j, edge_list *list);

#endif
