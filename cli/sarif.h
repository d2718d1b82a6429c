/* Findings as a SARIF 2.1.0 log, with one run and one rule. */
#ifndef PTDB_CLI_SARIF_H
#define PTDB_CLI_SARIF_H

#include "json.h"

#include <ptdb.h>

typedef struct {
    const char *id, *name, *description;
} sarif_rule;

/* The log is the head, an array of results, and the tail. */
void sarif_print_head(output *out, const sarif_rule *rule);
json_t *sarif_result(const sarif_rule *rule, const ptdb_finding *finding);
void sarif_print_tail(output *out);

#endif
