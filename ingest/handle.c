#include "ingest/handle.h"

#include "store/db.h"

#include <stdlib.h>

ptdb *ptdb_open(const char *directory) {
    size_t size = strlen(directory) + 1;
    ptdb *db = calloc(1, sizeof *db + size);
    if (db)
        memcpy(db->directory, directory, size);
    return db;
}

void ptdb_close(ptdb *db) { free(db); }

void ptdb_listen(ptdb *db, const ptdb_listener *listener) {
    db->listener = listener ? *listener : (ptdb_listener){0};
}

const char *ptdb_message(const ptdb *db) { return db->outcome.message; }

unsigned ptdb_format_version(void) { return STORE_FORMAT; }

ptdb_status handle_run(ptdb *db, job_fn work, void *argument) {
    return job_run(&db->listener, work, argument, &db->outcome);
}
