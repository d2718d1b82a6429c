#include "solver/explain/graph.h"

#include "store/rows.h"

/* Only sets are kept: their stored ids outlast inquiry_tidy, and a row's edges do not. */
typedef struct {
    bool is_read;
    u64_vec sets; /* (slot or field, set), ascending, without the empty ones */
} row_sets;

static row_sets *sets_of_frame(solved_graph *g, frame_id id) {
    job *j = g->q->job;
    row_sets *kept = &PAGED(j, &g->frames, row_sets, id);
    frame_row frame;
    if (!kept->is_read && frame_read(g->q->view, id, &frame)) {
        for (var_slot slot = 0; slot < frame.var_count; slot++)
            if (frame.vars[slot].set)
                vec_push(j, &kept->sets, pair_of(slot, frame.vars[slot].set));
        frame_free(j, &frame);
    }
    kept->is_read = true;
    return kept;
}

static row_sets *sets_of_object(solved_graph *g, object_id id) {
    job *j = g->q->job;
    row_sets *kept = &PAGED(j, &g->objects, row_sets, id);
    object_row object;
    if (!kept->is_read && object_read(g->q->view, id, &object)) {
        vec_each (c, &object.cells)
            vec_push(j, &kept->sets, pair_of(c->field, c->cell->node.set));
        object_free(j, &object);
    }
    kept->is_read = true;
    return kept;
}

set_id graph_objects(solved_graph *g, node_id id) {
    row_sets *row = (node_is_cell(id) ? sets_of_object : sets_of_frame)(g, node_owner(id));
    const uint64_t *found = pairs_find(row->sets.at, row->sets.count, low_of(id));
    return found ? low_of(*found) : EMPTY_SET;
}

void graph_fields(solved_graph *g, object_id object, u32_vec *fields) {
    const row_sets *row = sets_of_object(g, object);
    fields->count = 0;
    vec_each (entry, &row->sets)
        vec_push(g->q->job, fields, high_of(*entry));
}

void graph_frames(solved_graph *g, method_id method, u32_vec *frames) {
    inquiry_candidate_rows(g->q, TABLE_FRAMES, method, frames);
    uint32_t kept = 0;
    vec_each (id, frames)
        if (view_has(g->q->view, TABLE_FRAMES, *id))
            frames->at[kept++] = *id;
    frames->count = kept;
}

u32_vec graph_changed_methods(solved_graph *a, solved_graph *b) {
    u32_vec methods = {0}, frames = {0};
    view_differences(a->q->view, b->q->view, TABLE_BODIES, &methods);
    view_differences(a->q->view, b->q->view, TABLE_FRAMES, &frames);
    vec_each (id, &frames)
        vec_push(a->q->job, &methods, frame_key_of(a->q->symbols, *id).method);
    vec_free(a->q->job, &frames);
    u32_vec_normalize(a->q->job, &methods);
    return methods;
}

void graph_callees(solved_graph *g, frame_id frame, uint32_t site, u32_vec *callees) {
    frame_row row;
    callees->count = 0;
    if (frame_read(g->q->view, frame, &row) && site < row.site_count) {
        const u64_vec *edges = frame_callees(g->q->view, &row, site);
        vec_each (edge, edges)
            vec_push(g->q->job, callees, high_of(*edge));
    }
    frame_free(g->q->job, &row);
}

static void copy_pairs(job *j, const u64_vec *from, u64_vec *to) {
    vec_each (pair, from)
        vec_push(j, to, *pair);
}

void graph_callers(solved_graph *g, frame_id frame, u64_vec *callers) {
    frame_row row;
    callers->count = 0;
    if (frame_read(g->q->view, frame, &row))
        copy_pairs(g->q->job, frame_callers(g->q->view, &row), callers);
    frame_free(g->q->job, &row);
}

void graph_writers(solved_graph *g, node_id of_cell, u64_vec *writers) {
    object_row object;
    writers->count = 0;
    object_read(g->q->view, node_owner(of_cell), &object);
    cell *c = object_find_cell(&object, low_of(of_cell));
    if (c)
        copy_pairs(g->q->job, object_edges(g->q->view, &object, &c->writers), writers);
    object_free(g->q->job, &object);
}
