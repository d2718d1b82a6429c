#ifndef PTDB_COMMON_PARALLEL_H
#define PTDB_COMMON_PARALLEL_H

#include "common/job.h"

/* Handles the items from `first` up to `end`, in a job of its own that has no listener. */
typedef void (*range_fn)(job *worker, void *argument, size_t first, size_t end);

/* Runs `work` over `count` items, on every core when `threads` is 0. If ranges fail, `j` fails
 * with the earliest one's message, so the error does not depend on timing. */
void parallel_for(job *j, unsigned threads, size_t count, range_fn work, void *argument);

#endif
