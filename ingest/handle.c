#include "ingest/handle.h"

#include "common/machine.h"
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

void ptdb_cap_memory(ptdb *db, uint64_t bytes) { db->memory = bytes; }

typedef struct {
    const ptdb *db;
    job_fn work;
    void *argument;
} capped_call;

static void run_capped(job *j, void *argument) {
    const capped_call *call = argument;
    job_cap_memory(j, call->db->memory ? call->db->memory : machine_default_cap(),
                   call->db->directory);
    call->work(j, call->argument);
}

ptdb_status handle_run(ptdb *db, job_fn work, void *argument) {
    return job_run(&db->listener, run_capped, &(capped_call){db, work, argument}, &db->outcome);
}
