#include "common/paged.h"

static size_t table_size(size_t count) { return sizeof(page_table) + count * sizeof(char *); }

static void grow(job *j, paged *p, uint32_t page) {
    page_table *old = p->table;
    size_t count = (size_t)page + page / 2 + 4;
    page_table *table = mem_zeroed(j, table_size(count));
    table->count = count;
    for (size_t i = 0; old && i < old->count; i++)
        if (ACQUIRE(&old->at[i]))
            PUBLISH(&table->at[i], ACQUIRE(&old->at[i]));
    PUBLISH(&p->table, table);
    if (old)
        mem_retire(j, old, table_size(old->count));
}

char *paged_add_page(job *j, paged *p, uint32_t page, size_t item_size) {
    lock_take(&p->lock);
    if (page >= paged_page_count(p))
        grow(j, p, page);
    char *items = paged_page(p, page);
    if (!items) {
        items = mem_zeroed(j, item_size * PAGED_ITEMS);
        PUBLISH(&ACQUIRE(&p->table)->at[page], items);
    }
    lock_drop(&p->lock);
    return items;
}

void paged_free(job *j, paged *p, size_t item_size) {
    uint32_t count = paged_page_count(p);
    for (uint32_t page = 0; page < count; page++)
        mem_free(j, paged_page(p, page), item_size * PAGED_ITEMS);
    mem_free(j, p->table, table_size(count));
    p->table = NULL;
}
