/* One seeded history: a random program, then edits and rollbacks, with ptdb checked against the
 * reference after every step. */
#ifndef PTDB_TESTS_PROPERTY_HISTORY_H
#define PTDB_TESTS_PROPERTY_HISTORY_H

#include "tests/property/setting.h"

typedef struct {
    int updates, incremental, retracting, after_rollback;
} history_tally;

void history_run(naive_setting setting, unsigned seed, history_tally *tally);

#endif
