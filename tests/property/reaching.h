/* Which definitions of a local reach each statement of a toy method. */
#ifndef PTDB_TESTS_PROPERTY_REACHING_H
#define PTDB_TESTS_PROPERTY_REACHING_H

#include "tests/property/toy.h"

#include <stdint.h>

/* A definition is a local's value on entry, a statement or a handler. */
enum {
    TOY_DEFINED_ON_ENTRY = 0,
    TOY_DEFINED_BY_STATEMENT = TOY_DEFINED_ON_ENTRY + TOY_LOCAL_COUNT,
    TOY_DEFINED_BY_HANDLER = TOY_DEFINED_BY_STATEMENT + TOY_MAX_STATEMENTS,
    TOY_DEFINITION_COUNT = TOY_DEFINED_BY_HANDLER + TOY_MAX_HANDLERS
};

/* A bit for each definition. */
typedef struct {
    uint64_t of[TOY_LOCAL_COUNT];
} toy_definitions;

typedef struct {
    toy_definitions before[TOY_MAX_STATEMENTS + 1]; /* the last is for the final return */
    toy_definitions anywhere;
} toy_reaching;

void toy_find_reaching(toy_reaching *out, const toy_method *method);

#endif
