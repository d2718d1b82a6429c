#include "store/node.h"

static size_t list_size(uint32_t capacity) {
    return sizeof(support_list) + capacity * sizeof(support);
}

static void reserve(job *j, node *n, uint32_t capacity) {
    support_list head = n->others ? *n->others : (support_list){0};
    n->others = mem_resize(j, n->others, list_size(head.capacity), list_size(capacity));
    head.capacity = capacity;
    *n->others = head;
}

static int by_supplier(const void *a, const void *b) {
    return ORDER(supplier_of(a), supplier_of(b));
}

static void merge_log(set_pool *sets, support_list *list) {
    if (list->merged == list->count)
        return;
    sort_items(list->at, list->count, sizeof(support), by_supplier);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++)
        if (kept && supplier_of(&list->at[kept - 1]) == supplier_of(&list->at[i]))
            list->at[kept - 1].set = set_union(sets, list->at[kept - 1].set, list->at[i].set);
        else
            list->at[kept++] = list->at[i];
    list->count = list->merged = kept;
}

static support *find_merged(support_list *list, node_id supplier) {
    uint32_t low = 0, high = list->merged;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (supplier_of(&list->at[middle]) < supplier)
            low = middle + 1;
        else
            high = middle;
    }
    return low < list->merged && supplier_of(&list->at[low]) == supplier ? &list->at[low] : NULL;
}

void node_add(job *j, set_pool *sets, node *n, node_id supplier, set_id added) {
    enum { SHORT_LOG = 8 };
    if (!n->set)
        n->first_supplier = supplier;
    n->set = set_union(sets, n->set, added);
    if (supplier == n->first_supplier)
        return;
    if (!n->others)
        reserve(j, n, 1);
    if (n->others->count == n->others->capacity) {
        if (n->others->count >= SHORT_LOG)
            merge_log(sets, n->others);
        if (2 * n->others->count > n->others->capacity)
            reserve(j, n, 2 * n->others->count + 1);
    }
    n->others->at[n->others->count++] = (support){high_of(supplier), low_of(supplier), added};
}

static void drop_supports(job *j, node *n) {
    if (n->others)
        mem_free(j, n->others, list_size(n->others->capacity));
    n->others = NULL;
    n->first_supplier = 0;
}

set_id node_withdraw(job *j, set_pool *sets, node *n, node_id supplier, set_id objects) {
    set_id lost = EMPTY_SET;
    if (supplier == n->first_supplier) {
        lost = set_intersect(sets, objects, n->set);
        for (uint32_t i = 0; lost && n->others && i < n->others->count; i++)
            lost = set_minus(sets, lost, n->others->at[i].set);
    } else if (n->others) {
        merge_log(sets, n->others);
        support *entry = find_merged(n->others, supplier);
        if (entry && (lost = set_intersect(sets, objects, entry->set)))
            entry->set = set_minus(sets, entry->set, lost);
    }
    n->set = set_minus(sets, n->set, lost);
    if (!n->set)
        drop_supports(j, n);
    return lost;
}

void node_clear(job *j, node *n) {
    drop_supports(j, n);
    n->set = n->done = EMPTY_SET;
}

void node_mark_sets(set_pool *sets, const node *n) {
    set_mark(sets, n->set);
    set_mark(sets, n->done);
    for (uint32_t i = 0; n->others && i < n->others->count; i++)
        set_mark(sets, n->others->at[i].set);
}

static void put_supplier(job *j, buffer *out, node_id supplier, node_id self) {
    bool local = high_of(supplier) == high_of(self);
    put_varint(j, out, local ? 0 : node_owner(supplier) << 1 | node_is_cell(supplier));
    put_varint(j, out, low_of(supplier));
}

static node_id get_supplier(row_reader *in, node_id self) {
    uint32_t owner = get_u32(in), slot = get_u32(in);
    if (!owner)
        return pair_of(high_of(self), slot);
    return owner & 1 ? cell_node(owner >> 1, slot) : var_node(owner >> 1, slot);
}

static uint32_t tidy_supports(set_pool *sets, support_list *list) {
    merge_log(sets, list);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++)
        if (list->at[i].set)
            list->at[kept++] = list->at[i];
    return list->count = list->merged = kept;
}

enum { HAS_OTHERS = 1, AWAITS_TURN = 2, FLAG_BITS = 2 };

void node_encode(job *j, set_pool *sets, node *n, node_id self, buffer *out) {
    uint32_t others = n->others ? tidy_supports(sets, n->others) : 0;
    bool waiting = n->done != n->set;
    put_varint(j, out,
               (uint64_t)set_save(sets, n->set) << FLAG_BITS | (others ? HAS_OTHERS : 0) |
                   (waiting ? AWAITS_TURN : 0));
    if (waiting)
        put_varint(j, out, set_save(sets, n->done));
    if (n->set)
        put_supplier(j, out, n->first_supplier, self);
    if (others)
        put_varint(j, out, others);
    for (uint32_t i = 0; i < others; i++) {
        put_supplier(j, out, supplier_of(&n->others->at[i]), self);
        put_varint(j, out, set_save(sets, n->others->at[i].set));
    }
}

void node_decode(row_reader *in, node *n, node_id self) {
    uint64_t head = get_varint(in);
    *n = (node){.set = set_from_saved((uint32_t)(head >> FLAG_BITS))};
    n->done = head & AWAITS_TURN ? set_from_saved(get_u32(in)) : n->set;
    if (n->set)
        n->first_supplier = get_supplier(in, self);
    if (!(head & HAS_OTHERS))
        return;
    uint32_t count = get_count(in);
    reserve(db_job(in->db), n, count);
    n->others->count = n->others->merged = count;
    for (uint32_t i = 0; i < count; i++) {
        node_id supplier = get_supplier(in, self);
        n->others->at[i] =
            (support){high_of(supplier), low_of(supplier), set_from_saved(get_u32(in))};
    }
}
