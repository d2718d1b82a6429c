#include "common/job.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

/* Small blocks are carved from slabs and recycled by size. Under ASan each block is a malloc of
 * its own, so that overruns stay visible. */
#ifdef __SANITIZE_ADDRESS__
enum { LARGEST_POOLED = 0 };
#else
enum { LARGEST_POOLED = 16 << 10 };
#endif
enum { GRAIN = 8, FINE_CLASSES = 64, CLASSES = FINE_CLASSES + 5 * 8 + 1 };
enum { FIRST_SLAB = 16 << 10, HUGE_PAGE = 2 << 20, LARGEST_SLAB = 8 * HUGE_PAGE };

typedef struct large_block {
    struct large_block *previous, *next;
} large_block;

typedef struct free_block {
    struct free_block *next;
} free_block;

typedef struct deferred {
    void (*cleanup)(void *);
    void *resource;
    struct deferred *earlier;
} deferred;

struct job {
    jmp_buf exit;
    job_outcome *outcome;
    ptdb_listener listener;
    job *child; /* the nested job that is running, if any */
    deferred *cleanups;
    large_block blocks;
    free_block *recycled[CLASSES];
    char *slab;
    size_t slab_left, slab_size, in_use;
};

static void release(job *j) {
    for (deferred *d = j->cleanups, *earlier = NULL; d; d = earlier) {
        earlier = d->earlier;
        d->cleanup(d->resource);
        free(d);
    }
    for (large_block *block = j->blocks.next, *next = NULL; block != &j->blocks; block = next) {
        next = block->next;
        free(block);
    }
}

/* Apart from run, because locals that change after setjmp are indeterminate. */
static __attribute__((noinline)) bool guard(job *j, job_fn work, void *argument) {
    if (setjmp(j->exit))
        return false;
    work(j, argument);
    return true;
}

static ptdb_status run(job *parent, const ptdb_listener *listener, job_fn work, void *argument,
                       job_outcome *outcome) {
    job j = {.outcome = outcome, .slab_size = FIRST_SLAB};
    if (listener)
        j.listener = *listener;
    j.blocks.previous = j.blocks.next = &j.blocks;
    outcome->status = PTDB_OK;
    outcome->message[0] = '\0';
    if (parent)
        parent->child = &j;
    bool finished = guard(&j, work, argument);
    release(&j);
    if (parent)
        parent->child = NULL;
    if (parent && !finished && outcome->status == PTDB_OK)
        longjmp(parent->exit, 1);
    return outcome->status;
}

ptdb_status job_run(const ptdb_listener *listener, job_fn work, void *argument,
                    job_outcome *outcome) {
    return run(NULL, listener, work, argument, outcome);
}

ptdb_status job_try(job *parent, job_fn work, void *argument, job_outcome *outcome) {
    return run(parent, &parent->listener, work, argument, outcome);
}

void job_nest(job *parent, job_fn work, void *argument) {
    job_outcome outcome;
    if (job_try(parent, work, argument, &outcome) != PTDB_OK)
        fail(parent, outcome.status, "%s", outcome.message);
}

void fail(job *j, ptdb_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(j->outcome->message, sizeof j->outcome->message, format, arguments);
    va_end(arguments);
    j->outcome->status = status;
    /* Jobs nested in `j` unwind first, innermost first; job_try passes the failure on. */
    job *innermost = j;
    while (innermost->child)
        innermost = innermost->child;
    longjmp(innermost->exit, 1);
}

static _Noreturn void out_of_memory(job *j) {
    fail(j, PTDB_FAILED, "out of memory with %zu MiB in use; try a lower --memory",
         j->in_use >> 20);
}

void job_continue_if(job *j, bool go_on) {
    if (!go_on)
        fail(j, PTDB_STOPPED, "stopped by the caller");
}

void job_defer(job *j, void (*cleanup)(void *), void *resource) {
    deferred *d = malloc(sizeof *d);
    if (!d) {
        cleanup(resource);
        out_of_memory(j);
    }
    *d = (deferred){cleanup, resource, j->cleanups};
    j->cleanups = d;
}

void job_warn(job *j, const char *format, ...) {
    if (!j->listener.warning)
        return;
    char message[JOB_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    j->listener.warning(j->listener.data, message);
}

void job_progress(job *j, const char *stage, uint64_t done, uint64_t total) {
    if (j->listener.progress)
        j->listener.progress(j->listener.data, stage, done, total);
}

static void *adopt(job *j, large_block *block) {
    if (!block)
        out_of_memory(j);
    *block = (large_block){&j->blocks, j->blocks.next};
    block->next->previous = block;
    j->blocks.next = block;
    return block + 1;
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
    if (block && size >= 2 * HUGE_PAGE)
        madvise((char *)block + skipped, (size - skipped) & ~(size_t)(HUGE_PAGE - 1),
                MADV_HUGEPAGE);
    return block;
}

void *mem_alloc(job *j, size_t size) {
    j->in_use += size;
    if (!is_pooled(size))
        return adopt(j, malloc(sizeof(large_block) + size));
    free_block **recycled = &j->recycled[size_class(&size)], *block = *recycled;
    if (block) {
        *recycled = block->next;
        return block;
    }
    if (size > j->slab_left) {
        j->slab =
            adopt(j, with_huge_pages(malloc(sizeof(large_block) + j->slab_size), j->slab_size));
        j->slab_left = j->slab_size;
        if (j->slab_size < LARGEST_SLAB)
            j->slab_size *= 2;
    }
    j->slab += size;
    j->slab_left -= size;
    return j->slab - size;
}

void *mem_zeroed(job *j, size_t size) {
    if (is_pooled(size))
        return memset(mem_alloc(j, size), 0, size);
    j->in_use += size;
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
    large_block *moved = realloc((large_block *)block - 1, sizeof(large_block) + new_size);
    if (!moved)
        out_of_memory(j);
    moved->previous->next = moved->next->previous = moved;
    j->in_use += new_size - old_size;
    return moved + 1;
}

void mem_free(job *j, void *block, size_t size) {
    if (!block)
        return;
    j->in_use -= size;
    if (is_pooled(size)) {
        free_block *freed = block, **recycled = &j->recycled[size_class(&size)];
        freed->next = *recycled;
        *recycled = freed;
        return;
    }
    large_block *header = (large_block *)block - 1;
    header->previous->next = header->next;
    header->next->previous = header->previous;
    free(header);
}

size_t mem_in_use(const job *j) { return j->in_use; }

uint64_t now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}
