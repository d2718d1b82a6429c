/* Reads class files into the store, on threads, skipping those that it has seen. */
#ifndef PTDB_INGEST_INPUTS_SCAN_H
#define PTDB_INGEST_INPUTS_SCAN_H

#include "ingest/catalog.h"
#include "ingest/inputs/file_tree.h"

typedef struct {
    class_pool *pool;
    unsigned threads;
    /* Also lowers every new method, so that malformed code is refused even if it never runs. */
    bool checks_code;
    /* Keeps the files' stamps for next time. */
    bool remembers;
    bool is_scratch; /* the path lasts for one run, so the next run's stamps replace its own */
} scan_options;

/* The (type, blob) of each file, in their order. */
u64_vec scan_classes(const scan_options *options, const file_tree *tree, const tree_files *files);

#endif
