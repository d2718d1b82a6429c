#include "store/edge_list.h"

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

void edges_encode(job *j, edge_list *list, buffer *out) {
    uint32_t start = begin_section(j, out);
    if (edges_are_stored(list))
        buffer_add(j, out, (str){(const char *)list->stored.bytes, list->stored.size});
    else if (list->pairs.count) {
        sort_u64(j, list->pairs.at, list->pairs.count);
        put_sorted_pairs(j, out, &list->pairs);
    }
    end_section(j, out, start);
}

void edges_free(job *j, edge_list *list) {
    if (!edges_are_stored(list))
        vec_free(j, &list->pairs);
    *list = (edge_list){0};
}
