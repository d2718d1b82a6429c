/* Models of what bytecode does not show: native methods, and the JVM's own start-up.
 *
 * A model only writes IR. What it adds is therefore linked, stored and retracted like any other
 * statement. A new model is one file that defines a list, and one entry in models.c. */
#ifndef PTDB_SOLVER_MODELS_MODELS_H
#define PTDB_SOLVER_MODELS_MODELS_H

#include "common/map.h"
#include "solver/descriptor.h"
#include "solver/program.h"

/* Lists end with an entry that has no owner. */
typedef struct {
    const char *owner, *name;
    /* Does the work of one call in the caller itself, so that callers do not mix. If it returns
     * true, the call keeps only its edge and its exceptions. */
    bool (*at_call)(ir_body *ir, const ir_statement *call);
    /* Adds to the method's own statements. */
    void (*body)(ir_body *ir);
    /* For a static field: fills it as the JVM would at start-up. It runs, as a method of its own,
     * only if something reads the field. */
    void (*start_up)(ir_body *ir);
} model;

extern const model array_models[], object_models[], privileged_models[], system_models[],
    thread_models[];

/* The start-up method of the field `out` is named "<start:out>". */
#define START_UP_PREFIX "<start:"

typedef struct {
    map positions;
    VEC(const model *) all;
} model_index;

void models_index(job *j, model_index *index);
/* NULL when the member has no model. */
const model *models_find(const model_index *index, str owner, str name);

/* What a native method without a model returns. */
void model_unknown_native(ir_body *ir, str descriptor);
/* The root's statements for one main class. */
void model_entry_point(ir_body *ir, str main_class);
#define MAIN_DESCRIPTOR "([Ljava/lang/String;)V"

#endif
