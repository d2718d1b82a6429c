#include "migrations/migrate.h"

/* One step for each format after the first. Each lives in a file of its own in this folder. */
static const migration released_steps[] = {{0}};

static const migration_plan this_release = {STORE_FORMAT, released_steps};

typedef struct {
    const char *directory;
    const migration_plan *plan;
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

static void run_steps(database *db, const migration_plan *plan) {
    for (uint32_t format = supported_format(db, plan); format < plan->format; format++) {
        const migration *step = plan->steps;
        while (step->apply && step->from != format)
            step++;
        if (!step->apply)
            fail(db_job(db), PTDB_FAILED,
                 "the store %s has format %u, which this ptdb cannot upgrade", db_directory(db),
                 format);
        step->apply(db);
        db_put_number(db, "format", format + 1);
        db_checkpoint(db);
    }
}

static void upgrade_as_writer(job *j, void *argument) {
    const upgrade *u = argument;
    run_steps(db_open(j, u->directory, DB_WRITE), u->plan);
}

database *migrate(job *j, const char *directory, db_mode mode, const migration_plan *plan) {
    database *db = db_open(j, directory, mode);
    if (mode != DB_READ)
        run_steps(db, plan);
    while (supported_format(db, plan) < plan->format) {
        db_close(db);
        job_nest(j, upgrade_as_writer, &(upgrade){directory, plan});
        db = db_open(j, directory, mode);
    }
    return db;
}

store *migrate_and_open(job *j, const char *directory, db_mode mode) {
    return store_open(migrate(j, directory, mode, &this_release));
}
