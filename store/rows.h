/* The two kinds of graph row, decoded: a method under a context, and an object's cells. */
#ifndef PTDB_STORE_ROWS_H
#define PTDB_STORE_ROWS_H

#include "store/node.h"
#include "store/view.h"

/* A call instruction in a frame: (frame_id, site). */
typedef uint64_t call_id;
/* (callee, witness). The witness is the receiver that made the edge, or 0 for a static call. */
typedef uint64_t call_edge;

typedef struct {
    frame_id id;
    frame_key key;
    bool live, dirty;
    call_id reached_by; /* the caller that supports the frame; 0 for the root */
    uint32_t var_count, site_count;
    node *vars;
    u64_vec *sites; /* the call_edges of each site, ascending */
    u64_vec callers;
} frame_row;

typedef struct {
    field_id field;
    node node;
    /* The variables that load from it and store into it, once for each statement. */
    u64_vec readers, writers;
} cell;

typedef struct {
    object_id id;
    bool dirty;
    VEC(cell *) cells; /* ascending by field */
} object_row;

/* Both make an empty row, and return false, when the version has none. */
bool frame_read(view *v, frame_id id, frame_row *out);
bool object_read(view *v, object_id id, object_row *out);
/* Both may reorder the row's lists, and write nothing for an empty row. */
void frame_encode(store *s, frame_row *frame, buffer *out);
void object_encode(store *s, object_row *object, buffer *out);
void frame_free(job *j, frame_row *frame);
void object_free(job *j, object_row *object);

/* Variables and sites beyond the new counts are dropped. */
void frame_resize(job *j, frame_row *frame, uint32_t var_count, uint32_t site_count);
/* NULL when absent. */
cell *object_find_cell(const object_row *object, field_id field);
cell *object_cell(job *j, object_row *object, field_id field);

#endif
