/* What a version says about itself: its inputs, its making, and its program delta. */
#ifndef PTDB_STORE_VERSION_H
#define PTDB_STORE_VERSION_H

#include "store/store.h"

typedef struct {
    const char *name;
    const char *repository, *commit, *subject, *recipe; /* NULL outside git */
    uint64_t recorded_at;
    const char *context, *select;

    const char *jdk;
    uint64_t jdk_identity;
    string_vec mains, libs;
    /* The application's listing, then one for each library. */
    u32_vec listings;

    /* The revision of the analysis that made the rows. Another revision cannot update them. */
    uint64_t revision;
    /* What the last solve from nothing cost, in the solver's units. */
    uint64_t full_effort;
    ptdb_ingest_report report;
} version_record;

version_record *version_read(store *s, version_id version);
void version_write(store *s, version_id version, const version_record *record);

typedef struct {
    method_id method;
    /* Rows of body.h that hold only the statements concerned. */
    str added, removed;
} method_delta;

typedef struct {
    u32_vec added, removed, changed; /* type_id */
    VEC(method_delta) methods;
} program_delta;

void version_write_delta(store *s, version_id version, const program_delta *delta);

#endif
