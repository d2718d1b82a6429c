/* The bodies that a solve has met, indexed for propagation. A body comes from the store when the
 * version has it, and is linked and stored otherwise. */
#ifndef PTDB_SOLVER_TEMPLATE_H
#define PTDB_SOLVER_TEMPLATE_H

#include "solver/link/linker.h"
#include "store/cache.h"

/* How a statement mentions a variable. ROLE_ARGUMENT + i is a call's argument i. */
enum { ROLE_TO, ROLE_THROWN, ROLE_FROM, ROLE_BASE, ROLE_ARGUMENT };

typedef struct {
    uint32_t statement, role;
} mention;

typedef struct {
    body body;
    /* A variable's definitions are mentions[starts[2v] .. starts[2v+1]); its uses follow, up to
     * starts[2v+2]. */
    uint32_t *starts;
    mention *mentions;
    const statement **sites; /* NULL at an unused site */
    var_slot (*results)[2];  /* by site: where SLOT_THROW and SLOT_RETURN go */
} template;

typedef _Atomic(template *) template_slot;

/* What the lanes share. */
typedef struct {
    paged known;   /* method_id -> template_slot */
    paged retired; /* method_id -> bool: the stored body is out of date */
} template_store;

typedef struct {
    job *job;
    row_cache *cache;
    linker *linker;
    template_store *shared;
    buffer row;
} template_table;

template *templates_load(template_table *t, method_id method) __attribute__((returns_nonnull));

static inline template *template_of(template_table *t, method_id method) {
    template *known = ACQUIRE(&PAGED(t->job, &t->shared->known, template_slot, method));
    return known ? known : templates_load(t, method);
}

static inline template *template_for(template_table *t, frame_key frame) {
    return template_of(t, frame.method);
}

/* Copies the linker's body. */
template *templates_build(template_table *t);
/* Queues the linker's body and source for the store. */
void templates_stage(template_table *t, method_id method);
void templates_replace(template_table *t, method_id method, template *replacement);
/* Deletes the stored body; the method is linked anew if it is needed again. */
void templates_retire(template_table *t, method_id method);

static inline const mention *definitions_of(const template *t, var_slot v) {
    return t->mentions + t->starts[2 * (size_t)v];
}
static inline const mention *uses_of(const template *t, var_slot v) {
    return t->mentions + t->starts[2 * (size_t)v + 1];
}
static inline const mention *uses_end(const template *t, var_slot v) {
    return definitions_of(t, v + 1);
}

#endif
