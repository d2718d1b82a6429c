/* Turns a method's IR into its template: applies the models, resolves every reference, and notes
 * each class that the result depends on, found or not. */
#ifndef PTDB_SOLVER_LINK_LINKER_H
#define PTDB_SOLVER_LINK_LINKER_H

#include "solver/context.h"
#include "solver/link/resolve.h"
#include "solver/models/models.h"
#include "store/body.h"
#include "store/dependents.h"
#include "store/source.h"

typedef struct {
    job *job;
    symbols *symbols;
    hierarchy *types;
    const context_policy *policy;
    model_index models;
    dependency_batch dependencies;
    u32_vec missing; /* every missing class met so far */

    /* The method being linked. */
    method_id method;
    type_node *owner; /* NULL for the root */
    bool owner_is_initialized;
    ir_body ir;
    body body;
    method_source source;
    map tally; /* ordinals, and what has been done once */
    VEC(bool) has_name;
} linker;

linker *linker_open(hierarchy *types, const context_policy *policy);
method_id root_method(symbols *s);
/* Leaves the result in l->body and l->source until the next call. When the program has no
 * such method, that is an empty body, and the result is false. */
bool link_method(linker *l, method_id method);

/* For the linker's own files. */
typedef enum {
    TALLY_ALLOCATION,
    TALLY_CALL,
    TALLY_VARIABLE,
    TALLY_CONSULTED,
    TALLY_INITIALIZED,
    TALLY_RUN
} tally_kind;
/* How often this was tallied before, in this method. */
uint32_t link_tally(linker *l, tally_kind kind, uint32_t first, uint32_t second);
type_node *link_consult(linker *l, str type);
void link_initialize(linker *l, type_node *t);
void link_run_once(linker *l, member_key key);
statement *link_emit(linker *l, operation op, const ir_statement *from);
void link_statement(linker *l, const ir_statement *s);

#endif
