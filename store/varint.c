#include "store/varint.h"

void put_sorted_ids(job *j, buffer *out, const u32_vec *ids) {
    uint32_t previous = 0;
    put_varint(j, out, ids->count);
    vec_each (id, ids) {
        put_varint(j, out, *id - previous);
        previous = *id;
    }
}

void put_sorted_pairs(job *j, buffer *out, const u64_vec *pairs) {
    uint32_t previous = 0;
    put_varint(j, out, pairs->count);
    vec_each (pair, pairs) {
        put_varint(j, out, high_of(*pair) - previous);
        put_varint(j, out, low_of(*pair));
        previous = high_of(*pair);
    }
}

void get_sorted_ids(row_reader *in, u32_vec *ids) {
    uint32_t count = get_count(in), id = 0;
    vec_reserve(db_job(in->db), ids, (size_t)ids->count + count);
    while (count--)
        ids->at[ids->count++] = id += get_u32(in);
}

void get_sorted_pairs(row_reader *in, u64_vec *pairs) {
    uint32_t count = get_count(in), high = 0;
    vec_reserve(db_job(in->db), pairs, (size_t)pairs->count + count);
    while (count--) {
        high += get_u32(in);
        pairs->at[pairs->count++] = pair_of(high, get_u32(in));
    }
}
