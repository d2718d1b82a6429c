/* The inside of a job, shared by job.c (failure), heap.c (memory) and crew.c (threads). */
#ifndef PTDB_COMMON_JOB_STATE_H
#define PTDB_COMMON_JOB_STATE_H

#include "common/crew.h"

#include <setjmp.h>

enum { FINE_CLASSES = 64, SIZE_CLASSES = FINE_CLASSES + 5 * 8 + 1 };

typedef struct large_block {
    struct large_block *previous, *next;
} large_block;

typedef struct free_block {
    struct free_block *next;
    struct free_block *next_batch; /* only in the first block of a batch in the depot */
} free_block;

typedef struct {
    free_block *open, *full; /* `full` is a whole batch, or NULL */
    uint32_t count;          /* of `open` */
} free_list;

/* One thread's small blocks. */
typedef struct {
    free_list recycled[SIZE_CLASSES];
    char *slab;
    size_t slab_left, slab_size;
    size_t in_use; /* wraps round in a thread that frees what another allocated */
} block_pool;

typedef struct {
    void *block;
    size_t size;
} retired_block;

/* One thread's part in a crew. */
typedef struct lane {
    job *job;
    unsigned index;
    block_pool *pool;
    const atomic_bool *abandoned;
    VEC(retired_block) retired;
    struct lane *next; /* the job's next lane with a pool of its own */
    jmp_buf exit;
    job_outcome outcome;
} lane;

struct job {
    jmp_buf exit;
    job_outcome *outcome;
    ptdb_listener listener;
    job *child; /* the nested job that is running, if any */
    struct deferred *cleanups;
    lane *lanes;
    block_pool pool;
    lock lock; /* for `cleanups`, `blocks` and `depot` */
    large_block blocks;
    /* Batches of free blocks on their way from a thread that frees to one that allocates. */
    _Atomic(free_block *) depot[SIZE_CLASSES];
};

/* Set while this thread runs a task beside other threads. */
extern _Thread_local lane *acting_lane __attribute__((tls_model("initial-exec")));

static inline lane *lane_within(const job *j) {
    return acting_lane && acting_lane->job == j ? acting_lane : NULL;
}

void heap_release(job *j);
_Noreturn void heap_exhausted(job *j);

#endif
