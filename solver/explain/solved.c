#include "solver/explain/solved.h"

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

static set_id own_objects(solved_graph *g, node_id id) {
    row_sets *row = (node_is_cell(id) ? sets_of_object : sets_of_frame)(g, node_owner(id));
    const uint64_t *found = pairs_find(row->sets.at, row->sets.count, low_of(id));
    return found ? low_of(*found) : EMPTY_SET;
}

void solved_open(solved_graph *g, inquiry *q) {
    context_key no_elements = {0};
    *g = (solved_graph){.q = q, .any_context = context_find(q->symbols, no_elements)};
}

/* The frame where a selector runs the part of the method that is common to all contexts, or 0. */
static frame_id common_frame(solved_graph *g, frame_id beside) {
    symbols *s = g->q->symbols;
    return g->any_context
               ? frame_find(s, (frame_key){frame_key_of(s, beside).method, g->any_context})
               : 0;
}

/* Under shared subgraphs, only the common frame has the whole result. */
set_id solved_objects(solved_graph *g, node_id id) {
    bool is_result = !node_is_cell(id) && low_of(id) == SLOT_RETURN;
    frame_id common = is_result ? common_frame(g, node_owner(id)) : 0;
    return set_union(g->q->sets, own_objects(g, id),
                     common ? own_objects(g, var_node(common, SLOT_RETURN)) : EMPTY_SET);
}

void solved_fields(solved_graph *g, object_id object, u32_vec *fields) {
    const row_sets *row = sets_of_object(g, object);
    fields->count = 0;
    vec_each (entry, &row->sets)
        vec_push(g->q->job, fields, high_of(*entry));
}

void solved_frames(solved_graph *g, method_id method, u32_vec *frames) {
    frames_of_method(g->q->view, method, frames);
}

u32_vec solved_changed_methods(solved_graph *a, solved_graph *b) {
    u32_vec methods = {0}, frames = {0};
    view_differences(a->q->view, b->q->view, TABLE_BODIES, &methods);
    view_differences(a->q->view, b->q->view, TABLE_FRAMES, &frames);
    vec_each (id, &frames)
        vec_push(a->q->job, &methods, frame_key_of(a->q->symbols, *id).method);
    vec_free(a->q->job, &frames);
    u32_vec_normalize(a->q->job, &methods);
    return methods;
}

void solved_callees(solved_graph *g, frame_id frame, uint32_t site, u32_vec *callees) {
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

void solved_callers(solved_graph *g, frame_id frame, u64_vec *callers) {
    frame_row row;
    callers->count = 0;
    if (frame_read(g->q->view, frame, &row))
        copy_pairs(g->q->job, frame_callers(g->q->view, &row), callers);
    frame_free(g->q->job, &row);
}

/* With a `reader`, only if that is one of the cell's. */
static void add_writers(solved_graph *g, node_id of_cell, node_id reader, u64_vec *writers) {
    object_row object;
    object_read(g->q->view, node_owner(of_cell), &object);
    cell *c = object_cell(g->q->job, &object, low_of(of_cell));
    bool is_read = !reader;
    if (reader) {
        const u64_vec *readers = object_edges(g->q->view, &object, &c->readers);
        vec_each (id, readers)
            is_read |= *id == reader;
    }
    if (is_read)
        copy_pairs(g->q->job, object_edges(g->q->view, &object, &c->writers), writers);
    object_free(g->q->job, &object);
}

void solved_writers(solved_graph *g, node_id of_cell, u64_vec *writers) {
    writers->count = 0;
    add_writers(g, of_cell, 0, writers);
}

/* Results come back through a made-up call, and other values cross through a made-up static. */
void solved_crossings(solved_graph *g, node_id variable, u64_vec *sources) {
    symbols *s = g->q->symbols;
    frame_id common = common_frame(g, node_owner(variable));
    sources->count = 0;
    if (!common)
        return;
    if (low_of(variable) <= SLOT_RETURN) {
        vec_push(g->q->job, sources, var_node(common, low_of(variable)));
        return;
    }
    method_id method = frame_key_of(s, common).method;
    alloc_key key = {0, method_key_of(s, method).owner, ALLOC_STATICS, method};
    object_id holder =
        object_find(s, object_key_for(alloc_find(s, key), key, 0, traits_of(0, true)));
    if (holder)
        add_writers(g, cell_node(holder, low_of(variable) + 1), variable, sources);
}
