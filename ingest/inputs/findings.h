/* What was found in some inputs, and the cache that spares reading an archive again. */
#ifndef PTDB_INGEST_INPUTS_FINDINGS_H
#define PTDB_INGEST_INPUTS_FINDINGS_H

#include "store/listing.h"

/* A listing in the making: in the order of the class path, and with duplicates. */
typedef struct {
    u64_vec classes, providers;
} class_group;

typedef struct {
    class_group application, libraries;
    uint32_t library_archives;
    /* What the application's packaging says of its entry points. */
    u32_vec start_classes, main_classes; /* type_id */
    bool is_war;
} findings;

/* Sorts a group's classes, keeping the first of each name. Appends to `conflicts` the types of
 * the others, if their bytes differ. */
void group_settle(job *j, class_group *group, u32_vec *conflicts);
blob_id group_save(store *s, class_group *group, u32_vec *conflicts);

/* Empties `from`. */
void findings_move(job *j, findings *from, findings *to);
bool findings_recall(store *s, const db_key *key, findings *out);
/* Both groups are settled. */
void findings_remember(store *s, const db_key *key, findings *found);

#endif
