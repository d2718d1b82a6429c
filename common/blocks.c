/* A job's large blocks, slabs included: from malloc up to the cap, and then from overflow.c. */
#include "common/job_state.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGEST_CARVED = 1 << 20, FILE_SLAB = 8 << 20, ALWAYS_ALLOWED = 1 << 20 };

void job_cap_memory(job *j, size_t cap, const char *directory) {
    j->budget->cap = cap;
    j->budget->directory = directory;
}

size_t mem_cap(const job *j) { return j->budget->cap; }

/* The rest of the cap is for LMDB's dirty pages, stacks, and the gaps between malloc's blocks.
 * What malloc has taken it may never give back, so a job that has overflowed stays with the file.
 */
static bool may_malloc(job *j, size_t size) {
    memory_budget *budget = j->budget;
    size_t own = budget->cap / 64 < ALWAYS_ALLOWED ? budget->cap / 64 : ALWAYS_ALLOWED;
    if (!j->has_overflowed &&
        (budget->taken + size <= budget->cap / 8 * 5 || j->taken + size <= own))
        return true;
    j->has_overflowed = true;
    return false;
}

static void *adopt(job *j, large_block *block) {
    if (block->source == FROM_MALLOC) {
        j->taken += block->size;
        j->budget->taken += block->size;
    }
    lock_take(&j->lock);
    block->previous = &j->blocks;
    block->next = j->blocks.next;
    block->next->previous = block;
    j->blocks.next = block;
    lock_drop(&j->lock);
    return block + 1;
}

static void disown(job *j, const large_block *block) {
    if (block->source == FROM_MALLOC) {
        j->taken -= block->size;
        j->budget->taken -= block->size;
    }
    lock_take(&j->lock);
    block->previous->next = block->next;
    block->next->previous = block->previous;
    lock_drop(&j->lock);
}

/* A mapping for each would soon reach the kernel's limit on their number. */
static large_block *carve_from_file(job *j, size_t size) {
    overflow_file *o = &j->overflow;
    size_t class = size_class(&size);
    lock_take(&o->carving);
    large_block *block = o->recycled[class];
    if (block)
        o->recycled[class] = block->next;
    else {
        if (size > o->slab_left) {
            o->slab_left = FILE_SLAB - sizeof(large_block);
            o->slab = adopt(j, overflow_map(j, FILE_SLAB));
        }
        block = (large_block *)o->slab;
        o->slab += size;
        o->slab_left -= size;
    }
    lock_drop(&o->carving);
    *block = (large_block){.source = FROM_FILE_SLAB, .size = size};
    return block;
}

/* The solver's reads are scattered, so most of them would also miss the TLB. */
static void ask_for_huge_pages(large_block *block, size_t size) {
    size_t skipped = -(uintptr_t)block & (HUGE_PAGE - 1);
    if (size >= skipped + HUGE_PAGE)
        madvise((char *)block + skipped, (size - skipped) & ~(size_t)(HUGE_PAGE - 1),
                MADV_HUGEPAGE);
}

void *block_take(job *j, size_t contents, block_use use) {
    size_t size = sizeof(large_block) + contents;
    large_block *block = NULL;
    if (may_malloc(j, size))
        block = use == AS_ZEROED                          ? calloc(1, size)
                : use == AS_SLAB && size % HUGE_PAGE == 0 ? aligned_alloc(HUGE_PAGE, size)
                                                          : malloc(size);
    if (block) {
        if (use != AS_ANY)
            ask_for_huge_pages(block, size);
        *block = (large_block){.source = FROM_MALLOC, .size = size};
        return adopt(j, block);
    }
    j->has_overflowed = true;
    if (size > LARGEST_CARVED)
        return adopt(j, overflow_map(j, size));
    block = carve_from_file(j, size);
    return use == AS_ZEROED ? memset(block + 1, 0, contents) : block + 1;
}

void block_give(job *j, void *contents) {
    large_block *block = (large_block *)contents - 1;
    if (block->source == FROM_FILE_SLAB) {
        large_block **recycled = &j->overflow.recycled[size_class(&block->size)];
        lock_take(&j->overflow.carving);
        block->next = *recycled;
        *recycled = block;
        lock_drop(&j->overflow.carving);
        return;
    }
    disown(j, block);
    if (block->source == FROM_MALLOC)
        free(block);
    else
        overflow_unmap(j, block, true);
}

void *block_resize(job *j, void *contents, size_t new_size) {
    large_block *block = (large_block *)contents - 1;
    size_t size = sizeof(large_block) + new_size;
    if (block->source != FROM_MALLOC || !may_malloc(j, size))
        return NULL;
    disown(j, block);
    large_block *moved = realloc(block, size);
    if (moved)
        moved->size = size;
    adopt(j, moved ? moved : block);
    return moved ? moved + 1 : NULL;
}

void blocks_release(job *j) {
    for (large_block *block = j->blocks.next, *next = NULL; block != &j->blocks; block = next) {
        next = block->next;
        if (block->source == FROM_MALLOC)
            free(block);
        else
            overflow_unmap(j, block, false);
    }
    j->budget->taken -= j->taken;
    if (j->overflow.file >= 0)
        close(j->overflow.file);
}
