/* Copying arrays, and making them from a Class. */
#include "solver/models/models.h"

static void copy_elements(ir_body *ir, var_slot to, var_slot from) {
    ir_store(ir, to, ARRAY_ELEMENT, ir_load(ir, from, ARRAY_ELEMENT));
}

static bool arraycopy(ir_body *ir, const ir_statement *call) {
    copy_elements(ir, ir_argument(ir, call, 1), ir_argument(ir, call, 0));
    return true;
}

/* The overloads for primitives allocate in plain bytecode. */
static bool copy_of(ir_body *ir, const ir_statement *call) {
    if (!str_starts(call->ref.descriptor, STR("([L")))
        return false;
    var_slot original = ir_argument(ir, call, 0);
    var_slot type =
        call->argument_count > 1 ? ir_argument(ir, call, 1) : ir_derive(ir, DERIVE_CLASS, original);
    var_slot copy = ir_derive(ir, DERIVE_ARRAY_AS, type);
    copy_elements(ir, copy, original);
    ir_flow(ir, IR_COPY, STR(""), call->to, copy);
    return true;
}

static bool new_instance(ir_body *ir, const ir_statement *call) {
    if (call->argument_count != 1)
        return false;
    ir_flow(ir, IR_COPY, STR(""), call->to,
            ir_derive(ir, DERIVE_ARRAY_OF, ir_argument(ir, call, 0)));
    return true;
}

static bool component_type(ir_body *ir, const ir_statement *call) {
    ir_flow(ir, IR_COPY, STR(""), call->to, ir_derive(ir, DERIVE_COMPONENT, call->base));
    return true;
}

const model array_models[] = {
    {"java/lang/System", "arraycopy", .at_call = arraycopy},
    {"java/util/Arrays", "copyOf", .at_call = copy_of},
    {"java/util/Arrays", "copyOfRange", .at_call = copy_of},
    {"java/lang/reflect/Array", "newInstance", .at_call = new_instance},
    {CLASS_TYPE, "getComponentType", .at_call = component_type},
    {0},
};
