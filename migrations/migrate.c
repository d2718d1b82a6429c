#include "migrations/migrate.h"

/* One step for each format after the first. Each lives in a file of its own in this folder. */
static const migration released_steps[] = {{0}};

static const migration_plan this_release = {STORE_FORMAT, released_steps};

typedef struct {
    const char *directory;
    const migration_plan *plan;
    uint32_t format;
} upgrade;

static uint32_t supported_format(database *db, const migration_plan *plan) {
    uint32_t format = db_get_number(db, "format");
    if (!format)
        db_damaged(db, "it has no format version");
    if (format > plan->format)
        fail(db_job(db), PTDB_FAILED,
             "the store %s has format %u, from a newer ptdb; this one reads up to format %u. "
             "Upgrade ptdb",
             db_directory(db), format, plan->format);
    return format;
}

static void run_steps(job *j, void *argument) {
    const upgrade *u = argument;
    database *db = db_open(j, u->directory, DB_WRITE);
    /* Read under the lock: another process may have upgraded the store meanwhile. */
    for (uint32_t format = supported_format(db, u->plan); format < u->plan->format; format++) {
        const migration *step = u->plan->steps;
        while (step->apply && step->from != format)
            step++;
        if (!step->apply)
            fail(j, PTDB_FAILED, "the store %s has format %u, which this ptdb cannot upgrade",
                 u->directory, format);
        step->apply(db);
        db_put_number(db, "format", format + 1);
    }
    db_commit(db);
}

static void read_format(job *j, void *argument) {
    upgrade *u = argument;
    u->format = supported_format(db_open(j, u->directory, DB_READ), u->plan);
}

void migrate(job *j, const char *directory, const migration_plan *plan) {
    upgrade u = {directory, plan, 0};
    if (db_has_tables(j, directory))
        job_nest(j, read_format, &u);
    if (u.format && u.format < plan->format)
        job_nest(j, run_steps, &u);
}

store *migrate_and_open(job *j, const char *directory, db_mode mode) {
    migrate(j, directory, &this_release);
    database *db = db_open(j, directory, mode);
    supported_format(db, &this_release);
    return store_open(db);
}
