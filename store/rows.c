#include "store/rows.h"

static void *resize_zeroed(job *j, void *items, size_t old_size, size_t new_size) {
    if (!new_size) {
        mem_free(j, items, old_size);
        return NULL;
    }
    char *resized = mem_resize(j, items, old_size, new_size);
    if (new_size > old_size)
        memset(resized + old_size, 0, new_size - old_size);
    return resized;
}

void frame_resize(job *j, frame_row *frame, uint32_t var_count, uint32_t site_count) {
    for (uint32_t slot = var_count; slot < frame->var_count; slot++)
        node_clear(j, &frame->vars[slot]);
    for (uint32_t site = site_count; site < frame->site_count; site++)
        vec_free(j, &frame->sites[site]);
    frame->vars =
        resize_zeroed(j, frame->vars, frame->var_count * sizeof(node), var_count * sizeof(node));
    frame->sites = resize_zeroed(j, frame->sites, frame->site_count * sizeof(u64_vec),
                                 site_count * sizeof(u64_vec));
    frame->var_count = var_count;
    frame->site_count = site_count;
}

void frame_free(job *j, frame_row *frame) {
    frame_resize(j, frame, 0, 0);
    vec_free(j, &frame->callers);
}

static void put_unsorted_pairs(job *j, buffer *out, u64_vec *pairs) {
    sort_u64(j, pairs->at, pairs->count);
    put_sorted_pairs(j, out, pairs);
}

/* A frame that is not live still has a row while an update is part-way and callers remain. */
void frame_encode(store *s, frame_row *frame, buffer *out) {
    job *j = s->job;
    if (!frame->live && !frame->callers.count)
        return;
    put_varint(j, out, frame->live);
    put_varint(j, out, high_of(frame->reached_by));
    put_varint(j, out, low_of(frame->reached_by));
    put_varint(j, out, frame->var_count);
    put_varint(j, out, frame->site_count);
    for (var_slot slot = 0; slot < frame->var_count; slot++)
        node_encode(j, s->sets, &frame->vars[slot], var_node(frame->id, slot), out);
    for (uint32_t site = 0; site < frame->site_count; site++)
        put_sorted_pairs(j, out, &frame->sites[site]);
    put_unsorted_pairs(j, out, &frame->callers);
}

bool frame_read(view *v, frame_id id, frame_row *out) {
    *out = (frame_row){.id = id, .key = frame_key_of(&v->store->symbols, id)};
    str row;
    if (!view_get(v, TABLE_FRAMES, id, &row))
        return false;
    row_reader in = read_row(v->store->db, row);
    out->live = get_varint(&in);
    frame_id caller = get_u32(&in);
    out->reached_by = pair_of(caller, get_u32(&in));
    uint32_t var_count = get_count(&in), site_count = get_count(&in);
    frame_resize(v->store->job, out, var_count, site_count);
    for (var_slot slot = 0; slot < var_count; slot++)
        node_decode(&in, &out->vars[slot], var_node(id, slot));
    for (uint32_t site = 0; site < site_count; site++)
        get_sorted_pairs(&in, &out->sites[site]);
    get_sorted_pairs(&in, &out->callers);
    return true;
}

static uint32_t cell_position(const object_row *object, field_id field) {
    uint32_t low = 0, high = object->cells.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (object->cells.at[middle]->field < field)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

cell *object_find_cell(const object_row *object, field_id field) {
    uint32_t at = cell_position(object, field);
    return at < object->cells.count && object->cells.at[at]->field == field ? object->cells.at[at]
                                                                            : NULL;
}

cell *object_cell(job *j, object_row *object, field_id field) {
    uint32_t at = cell_position(object, field);
    if (at < object->cells.count && object->cells.at[at]->field == field)
        return object->cells.at[at];
    cell *added = NEW(j, cell);
    added->field = field;
    vec_push(j, &object->cells, added);
    for (uint32_t i = object->cells.count - 1; i > at; i--)
        object->cells.at[i] = object->cells.at[i - 1];
    return object->cells.at[at] = added;
}

void object_free(job *j, object_row *object) {
    vec_each (entry, &object->cells) {
        node_clear(j, &(*entry)->node);
        vec_free(j, &(*entry)->readers);
        vec_free(j, &(*entry)->writers);
        mem_free(j, *entry, sizeof(cell));
    }
    vec_free(j, &object->cells);
}

void object_encode(store *s, object_row *object, buffer *out) {
    vec_each (entry, &object->cells) {
        cell *c = *entry;
        if (!c->node.set && !c->node.done && !c->readers.count && !c->writers.count)
            continue;
        put_varint(s->job, out, c->field);
        node_encode(s->job, s->sets, &c->node, cell_node(object->id, c->field), out);
        put_unsorted_pairs(s->job, out, &c->readers);
        put_unsorted_pairs(s->job, out, &c->writers);
    }
}

bool object_read(view *v, object_id id, object_row *out) {
    *out = (object_row){.id = id};
    str row;
    if (!view_get(v, TABLE_OBJECTS, id, &row))
        return false;
    for (row_reader in = read_row(v->store->db, row); in.at < in.end;) {
        cell *c = object_cell(v->store->job, out, get_u32(&in));
        node_decode(&in, &c->node, cell_node(id, c->field));
        get_sorted_pairs(&in, &c->readers);
        get_sorted_pairs(&in, &c->writers);
    }
    return true;
}
