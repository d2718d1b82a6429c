/* Reads class files into the store, on threads, skipping those that it has seen. */
#ifndef PTDB_INGEST_SCAN_H
#define PTDB_INGEST_SCAN_H

#include "ingest/catalog.h"

typedef struct {
    class_pool *pool;
    unsigned threads;
    /* Also lowers every new method, so that malformed code is refused even if it never runs. */
    bool checks_code;
    /* Keeps the files' stamps for next time. Pointless for a scratch directory. */
    bool remembers;
} scan_options;

/* Of two classes with one name, the first wins. */
listing scan_paths(const scan_options *options, ptdb_strings paths, u64_vec *providers);

#endif
