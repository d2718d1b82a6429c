/* Entry points as options spell them. */
#ifndef PTDB_INGEST_ENTRIES_RULES_H
#define PTDB_INGEST_ENTRIES_RULES_H

#include "common/text.h"

/* The entry_rule that an entry such as "tests" names, or 0. */
unsigned rule_named(const char *entry);
void rules_add_names(job *j, unsigned rules, string_vec *names);
/* Such as "the servlets (--entry servlets)". */
const char *rules_describe(job *j, unsigned rules);

/* Each entry point of a request as it was typed, behind its option. */
string_vec entry_options_of(job *j, const ptdb_ingest_options *options);

#endif
