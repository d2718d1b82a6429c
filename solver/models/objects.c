/* The natives of Object, String and Throwable, and the default for all other natives. */
#include "solver/models/models.h"

static void return_this(ir_body *ir) { ir_flow(ir, IR_COPY, STR(""), SLOT_RETURN, SLOT_THIS); }

/* A clone is the same abstract object as its original. A virtual call may reach an override, so
 * only super.clone() and an array's clone() are done in the caller. */
static bool clone_in_place(ir_body *ir, const ir_statement *call) {
    if (call->op == IR_CALL_VIRTUAL && !is_array_type(call->ref.owner))
        return false;
    ir_flow(ir, IR_COPY, STR(""), call->to, call->base);
    return true;
}

static bool get_class(ir_body *ir, const ir_statement *call) {
    ir_flow(ir, IR_COPY, STR(""), call->to, ir_derive(ir, DERIVE_CLASS, call->base));
    return true;
}

static bool return_receiver(ir_body *ir, const ir_statement *call) {
    ir_flow(ir, IR_COPY, STR(""), call->to, call->base);
    return true;
}

/* Only the private overload, fillInStackTrace(int), is native; the public one returns this too. */
const model object_models[] = {
    {OBJECT_TYPE, "clone", .at_call = clone_in_place, .body = return_this},
    {OBJECT_TYPE, "getClass", .at_call = get_class},
    {STRING_TYPE, "intern", .at_call = return_receiver, .body = return_this},
    {THROWABLE_TYPE, "fillInStackTrace", .body = return_this},
    {0},
};

/* Strings, classes and arrays need no constructor, so a native's can be made up. */
static var_slot made_up(ir_body *ir, str type) {
    if (str_equal(type, STR(STRING_TYPE)))
        return ir_any_string(ir);
    if (str_equal(type, STR(CLASS_TYPE)))
        return ir_make(ir, IR_CLASS, STR(""));
    if (!is_array_type(type))
        return NO_SLOT;
    var_slot array = ir_make(ir, IR_NEW, type);
    ir_store(ir, array, ARRAY_ELEMENT, made_up(ir, array_component(type)));
    return array;
}

void model_unknown_native(ir_body *ir, str descriptor) {
    str result = descriptor_result(descriptor);
    if (is_reference(result))
        ir_flow(ir, IR_COPY, STR(""), SLOT_RETURN, made_up(ir, type_of_descriptor(result)));
}
