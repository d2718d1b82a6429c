#include "store/edge_list.h"

typedef struct edge_origin {
    const view *view;
    u64_vec marks;
} edge_origin;

void edges_skim(row_reader *in, edge_list *list) {
    str section = get_section(in);
    *list = (edge_list){0};
    if (section.size)
        *list = (edge_list){.stored = {(const uint8_t *)section.at, (uint32_t)section.size, 0}};
}

void edges_decode(const database *db, edge_list *list) {
    row_reader in = read_row(db, (str){(const char *)list->stored.bytes, list->stored.size});
    u64_vec pairs = {0};
    get_sorted_pairs(&in, &pairs);
    list->pairs = pairs;
}

/* A fresh solve numbers its lists anew. With the version in the mark, a row's bytes still change
 * whenever its edges do, which `diff` relies on. */
uint64_t edges_share(view *v, uint32_t id, const u64_vec *pairs) {
    buffer row = {0};
    put_sorted_pairs(v->store->job, &row, pairs);
    view_put(v, TABLE_SHARED_EDGES, id, buffer_str(&row));
    vec_free(v->store->job, &row);
    db_commit_if_full(v->store->db);
    return EDGE_SHARED | pair_of(id, v->version);
}

static void add_shared(const edge_origin *origin, u64_vec *pairs) {
    const database *db = origin->view->store->db;
    vec_each (mark, &origin->marks) {
        str row;
        if (!view_get(origin->view, TABLE_SHARED_EDGES, high_of(*mark & ~EDGE_SHARED), &row))
            db_damaged(db, "a shared list of edges is missing");
        row_reader in = read_row(db, row);
        get_sorted_pairs(&in, pairs);
    }
}

static void sort_unless_ascending(job *j, u64_vec *entries) {
    for (uint32_t i = 1; i < entries->count; i++)
        if (entries->at[i - 1] > entries->at[i]) {
            sort_u64(j, entries->at, entries->count);
            return;
        }
}

void edges_cancel(job *j, u64_vec *entries) {
    sort_unless_ascending(j, entries);
    uint64_t *at = entries->at;
    uint32_t pairs = entries->count, kept = 0;
    while (pairs && at[pairs - 1] >= EDGE_REMOVED)
        pairs--;
    if (pairs == entries->count)
        return;
    uint32_t mark = pairs;
    for (uint32_t i = 0; i < pairs; i++)
        if (mark < entries->count && at[mark] == (at[i] | EDGE_REMOVED))
            mark++;
        else
            at[kept++] = at[i];
    while (mark < entries->count)
        at[kept++] = at[mark++];
    entries->count = kept;
}

void edges_expand(const view *v, edge_list *list) {
    job *j = v->store->job;
    u64_vec *pairs = &list->pairs;
    uint32_t own = pairs->count;
    while (own && pairs->at[own - 1] & EDGE_SHARED)
        own--;
    list->origin = NEW(j, edge_origin);
    list->origin->view = v;
    for (uint32_t i = own; i < pairs->count; i++)
        vec_push(j, &list->origin->marks, pairs->at[i]);
    pairs->count = own;
    add_shared(list->origin, pairs);
    edges_cancel(j, pairs);
    if (pairs->count && vec_last(pairs) >= EDGE_REMOVED)
        db_damaged(v->store->db, "a list has lost an edge that it never had");
}

/* The list as its own pairs, removals and shared lists. */
static u64_vec marked(job *j, const edge_list *list) {
    u64_vec shared = {0}, entries = {0};
    add_shared(list->origin, &shared);
    sort_unless_ascending(j, &shared);
    uint32_t next = 0, removed = 0;
    vec_each (pair, &list->pairs) {
        while (next < shared.count && shared.at[next] < *pair)
            shared.at[removed++] = shared.at[next++];
        if (next < shared.count && shared.at[next] == *pair)
            next++;
        else
            vec_push(j, &entries, *pair);
    }
    while (next < shared.count)
        shared.at[removed++] = shared.at[next++];
    for (uint32_t i = 0; i < removed; i++)
        vec_push(j, &entries, shared.at[i] | EDGE_REMOVED);
    vec_each (mark, &list->origin->marks)
        vec_push(j, &entries, *mark);
    vec_free(j, &shared);
    return entries;
}

void edges_encode(job *j, edge_list *list, buffer *out) {
    uint32_t start = begin_section(j, out);
    if (edges_are_stored(list))
        buffer_add(j, out, (str){(const char *)list->stored.bytes, list->stored.size});
    else if (list->pairs.count) {
        sort_unless_ascending(j, &list->pairs);
        u64_vec entries = list->origin ? marked(j, list) : (u64_vec){0};
        bool is_shorter = list->origin && entries.count < list->pairs.count;
        put_sorted_pairs(j, out, is_shorter ? &entries : &list->pairs);
        vec_free(j, &entries);
    }
    end_section(j, out, start);
}

void edges_free(job *j, edge_list *list) {
    if (!edges_are_stored(list))
        vec_free(j, &list->pairs);
    if (list->origin)
        vec_free(j, &list->origin->marks);
    mem_free(j, list->origin, sizeof(edge_origin));
    *list = (edge_list){0};
}
