/* Parses a class, and lowers each of its methods and lambdas. */
#include "ingest/bytecode/lambda.h"
#include "ingest/bytecode/lower.h"
#include "ingest/services.h"
#include "solver/names.h"
#include "tests/fuzz/targets.h"

static void check_slot(const ir_body *ir, var_slot slot) {
    if (slot != NO_SLOT && slot >= ir->var_count)
        fuzz_fault("lowering", "a statement uses a variable that does not exist");
}

/* The solver indexes its rows with these numbers unchecked. */
static void check_body(const ir_body *ir) {
    vec_each (s, &ir->statements) {
        const var_slot slots[] = {s->to, s->from, s->base, s->thrown};
        for (size_t i = 0; i < COUNT_OF(slots); i++)
            check_slot(ir, slots[i]);
        fuzz_touch(s->ref.owner);
        fuzz_touch(s->ref.name);
        fuzz_touch(s->ref.descriptor);
    }
    vec_each (argument, &ir->arguments)
        check_slot(ir, *argument);
    vec_each (local, &ir->locals) {
        check_slot(ir, local->value);
        fuzz_touch(local->name);
    }
}

static void read_declarations(job *j, const class_file *file) {
    str_vec types = {0};
    buffer shown = {0};
    class_annotations(file, file->info.annotations, &types);
    vec_each (field, &file->info.fields)
        class_annotations(file, field->annotations, &types);
    vec_each (method, &file->info.methods) {
        class_annotations(file, method->annotations, &types);
        class_exceptions(file, method, &types);
        shown.count = 0;
        add_method_ref(j, &shown, (member_ref){file->info.name, method->name, method->descriptor});
    }
    vec_each (type, &types) {
        shown.count = 0;
        add_type(j, &shown, *type);
    }
}

void fuzz_class(job *j, str input) {
    class_file *file = class_parse(j, input, "Fuzzed.class");
    lowerer *w = lowerer_open(j);
    ir_body ir = {.job = j};
    for (uint32_t method = 0; method < file->info.methods.count; method++) {
        lower_method(w, file, method, &ir);
        check_body(&ir);
    }
    lambda_named(file, STR("")); /* lists those in dead code too */
    vec_each (site, &file->lambdas) {
        class_info lambda = lambda_class(file, site);
        vec_each (method, &lambda.methods) {
            lambda_lower(file, site, method, &ir);
            check_body(&ir);
        }
    }
    read_declarations(j, file);
    if (file->module.size)
        services_read(j, STR("module-info.class"), input, "Fuzzed.class", false, &(provisions){0});
}
