/* A job's memory. Small blocks are carved from slabs and recycled by size, in each thread apart. */
#include "common/job_state.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Under ASan each block is a malloc of its own, so that overruns stay visible. */
#ifdef __SANITIZE_ADDRESS__
enum { LARGEST_POOLED = 0 };
#else
enum { LARGEST_POOLED = 16 << 10 };
#endif
enum { GRAIN = 8, BATCH = 32 };
enum { FIRST_SLAB = 32 << 10, HUGE_PAGE = 2 << 20, LARGEST_SLAB = 4 * HUGE_PAGE };

void heap_release(job *j) {
    for (large_block *block = j->blocks.next, *next = NULL; block != &j->blocks; block = next) {
        next = block->next;
        free(block);
    }
}

static block_pool *pool_of(job *j) {
    const lane *l = lane_within(j);
    return l ? l->pool : &j->pool;
}

size_t mem_in_use(const job *j) {
    size_t bytes = j->pool.in_use;
    for (const lane *l = j->lanes; l; l = l->next)
        bytes += l->pool->in_use;
    return bytes;
}

void heap_exhausted(job *j) { fail(j, PTDB_FAILED, "out of memory; try a lower --memory"); }

static void *adopt(job *j, large_block *block) {
    if (!block)
        heap_exhausted(j);
    lock_take(&j->lock);
    *block = (large_block){&j->blocks, j->blocks.next};
    block->next->previous = block;
    j->blocks.next = block;
    lock_drop(&j->lock);
    return block + 1;
}

static large_block *disown(job *j, void *contents) {
    large_block *block = (large_block *)contents - 1;
    lock_take(&j->lock);
    block->previous->next = block->next;
    block->next->previous = block->previous;
    lock_drop(&j->lock);
    return block;
}

static bool is_pooled(size_t size) { return size && size <= LARGEST_POOLED; }

/* Sizes go up by a grain at first, and then by eighths of a power of two. Rounds `size` up. */
static size_t size_class(size_t *size) {
    size_t last = (*size - 1) / GRAIN;
    unsigned shift = last < FINE_CLASSES ? 0 : 60U - (unsigned)__builtin_clzll(last);
    *size = (((last >> shift) + 1) << shift) * GRAIN;
    return shift ? FINE_CLASSES + (shift - 3) * 8 + (last >> shift) - 8 : last;
}

/* The solver's reads are scattered, so most of them would also miss the TLB. */
static large_block *with_huge_pages(large_block *block, size_t size) {
    size_t skipped = -(uintptr_t)block & (HUGE_PAGE - 1);
    if (block && size >= skipped + HUGE_PAGE)
        madvise((char *)block + skipped, (size - skipped) & ~(size_t)(HUGE_PAGE - 1),
                MADV_HUGEPAGE);
    return block;
}

static void *carve(job *j, block_pool *pool, size_t size) {
    if (size > pool->slab_left) {
        size_t slab = !pool->slab_size                 ? FIRST_SLAB
                      : pool->slab_size < LARGEST_SLAB ? 4 * pool->slab_size
                                                       : LARGEST_SLAB;
        large_block *block = slab < HUGE_PAGE ? malloc(slab) : aligned_alloc(HUGE_PAGE, slab);
        pool->slab = adopt(j, with_huge_pages(block, slab));
        pool->slab_size = slab;
        pool->slab_left = slab - sizeof(large_block);
    }
    pool->slab += size;
    pool->slab_left -= size;
    return pool->slab - size;
}

static bool take_batch(job *j, free_list *list, size_t class) {
    list->open = list->full;
    list->full = NULL;
    if (!list->open && ACQUIRE(&j->depot[class])) {
        lock_take(&j->lock);
        if ((list->open = j->depot[class]))
            PUBLISH(&j->depot[class], list->open->next_batch);
        lock_drop(&j->lock);
    }
    list->count = list->open ? BATCH : 0;
    return list->open;
}

static void give_batch(job *j, free_list *list, size_t class) {
    if (list->full) {
        lock_take(&j->lock);
        list->full->next_batch = j->depot[class];
        PUBLISH(&j->depot[class], list->full);
        lock_drop(&j->lock);
    }
    *list = (free_list){.full = list->open};
}

void *mem_alloc(job *j, size_t size) {
    block_pool *pool = pool_of(j);
    pool->in_use += size;
    if (!is_pooled(size))
        return adopt(j, malloc(sizeof(large_block) + size));
    size_t class = size_class(&size);
    free_list *list = &pool->recycled[class];
    if (!list->open && !take_batch(j, list, class))
        return carve(j, pool, size);
    free_block *block = list->open;
    list->open = block->next;
    list->count--;
    __builtin_prefetch(list->open, 1);
    return block;
}

void *mem_zeroed(job *j, size_t size) {
    if (is_pooled(size))
        return memset(mem_alloc(j, size), 0, size);
    pool_of(j)->in_use += size;
    return adopt(j, with_huge_pages(calloc(1, sizeof(large_block) + size), size));
}

void *mem_copy(job *j, const void *source, size_t size) {
    void *copy = mem_alloc(j, size);
    return size ? memcpy(copy, source, size) : copy;
}

void *mem_resize(job *j, void *block, size_t old_size, size_t new_size) {
    if (!block || is_pooled(old_size) || is_pooled(new_size)) {
        void *moved = mem_alloc(j, new_size);
        if (block)
            memcpy(moved, block, old_size < new_size ? old_size : new_size);
        mem_free(j, block, old_size);
        return moved;
    }
    large_block *old = disown(j, block), *moved = realloc(old, sizeof(large_block) + new_size);
    if (!moved)
        adopt(j, old);
    pool_of(j)->in_use += new_size - old_size;
    return adopt(j, moved);
}

void mem_free(job *j, void *block, size_t size) {
    if (!block)
        return;
    block_pool *pool = pool_of(j);
    pool->in_use -= size;
    if (!is_pooled(size)) {
        free(disown(j, block));
        return;
    }
    size_t class = size_class(&size);
    free_list *list = &pool->recycled[class];
    if (list->count == BATCH && size >= sizeof(free_block))
        give_batch(j, list, class);
    *(free_block **)block = list->open;
    list->open = block;
    list->count++;
}
