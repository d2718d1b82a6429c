#include "solver/ir.h"

#include "solver/descriptor.h"

void ir_reset(ir_body *ir, str descriptor) {
    ir->statements.count = ir->arguments.count = ir->locals.count = ir->lines.count = 0;
    ir->parameter_count = ir->line = 0;
    size_t cursor = 0;
    for (str parameter; descriptor_next_parameter(descriptor, &cursor, &parameter);)
        ir->parameter_count += is_reference(parameter);
    ir->var_count = ir_parameter(ir->parameter_count);
}

ir_statement *ir_add(ir_body *ir, ir_op op, member_ref ref) {
    vec_push(ir->job, &ir->statements,
             (ir_statement){.op = op,
                            .to = NO_SLOT,
                            .from = NO_SLOT,
                            .base = NO_SLOT,
                            .thrown = NO_SLOT,
                            .ref = ref,
                            .line = ir->line});
    return &vec_last(&ir->statements);
}

void ir_flow(ir_body *ir, ir_op op, str type, var_slot to, var_slot from) {
    ir_statement *s = ir_add(ir, op, (member_ref){.owner = type});
    s->to = to;
    s->from = from;
}

var_slot ir_make(ir_body *ir, ir_op op, str type) {
    var_slot value = ir_value(ir);
    ir_flow(ir, op, type, value, NO_SLOT);
    return value;
}

var_slot ir_any_string(ir_body *ir) { return ir_make(ir, IR_STRING, STR("")); }

var_slot ir_derive(ir_body *ir, derivation how, var_slot from) {
    var_slot value = ir_value(ir);
    ir_flow(ir, IR_DERIVE, STR(""), value, from);
    vec_last(&ir->statements).derivation = how;
    return value;
}

var_slot ir_load(ir_body *ir, var_slot base, member_ref field) {
    ir_statement *s = ir_add(ir, base == IR_STATIC ? IR_LOAD_STATIC : IR_LOAD, field);
    s->base = base == IR_STATIC ? NO_SLOT : base;
    return s->to = ir_value(ir);
}

void ir_store(ir_body *ir, var_slot base, member_ref field, var_slot value) {
    ir_statement *s = ir_add(ir, base == IR_STATIC ? IR_STORE_STATIC : IR_STORE, field);
    s->base = base == IR_STATIC ? NO_SLOT : base;
    s->from = value;
}

ir_statement *ir_call(ir_body *ir, ir_op op, member_ref method, var_slot receiver,
                      const var_slot *arguments, uint32_t count) {
    ir_statement *s = ir_add(ir, op, method);
    s->base = receiver;
    s->thrown = SLOT_THROW;
    s->arguments = ir->arguments.count;
    s->argument_count = count;
    for (uint32_t i = 0; i < count; i++)
        vec_push(ir->job, &ir->arguments, arguments[i]);
    if (is_reference(descriptor_result(method.descriptor)))
        s->to = ir_value(ir);
    return s;
}

var_slot ir_construct(ir_body *ir, str type, str descriptor, const var_slot *arguments,
                      uint32_t count) {
    var_slot object = ir_make(ir, IR_NEW, type);
    ir_call(ir, IR_CALL_SPECIAL, (member_ref){type, STR("<init>"), descriptor}, object, arguments,
            count);
    return object;
}
