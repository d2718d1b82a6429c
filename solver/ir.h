/* A method as the front end and the models describe it: statements over single-assignment values,
 * with references still symbolic. The order of statements only gives them their ordinals. */
#ifndef PTDB_SOLVER_IR_H
#define PTDB_SOLVER_IR_H

#include "common/text.h"
#include "store/ids.h"

typedef struct {
    str owner, name, descriptor;
} member_ref;

typedef enum {
    IR_NEW,         /* to = new owner */
    IR_EMPTY_ARRAY, /* to = new owner[0] */
    IR_STRING,      /* to = the constant `name` */
    IR_CLASS,       /* to = owner.class; any class when `owner` is empty */
    IR_COPY,
    IR_CAST, /* these three filter by `owner`, as in body.h */
    IR_CATCH,
    IR_UNCAUGHT,
    IR_DERIVE,
    IR_LOAD, /* these two use an array's cell when `name` is empty */
    IR_STORE,
    IR_LOAD_STATIC, /* these two initialize the class even when they move no reference */
    IR_STORE_STATIC,
    IR_CALL_STATIC,
    IR_CALL_SPECIAL,
    IR_CALL_VIRTUAL
} ir_op;

/* Objects that are made from other objects. */
typedef enum {
    DERIVE_CLASS,     /* an object's Class */
    DERIVE_COMPONENT, /* the Class of an array class's elements */
    DERIVE_ARRAY_OF,  /* a new array with elements of a Class */
    DERIVE_ARRAY_AS   /* a new array of an array Class */
} derivation;

typedef struct {
    ir_op op;
    var_slot to, from, base, thrown;
    member_ref ref;
    derivation derivation;
    uint32_t arguments, argument_count; /* a range of the body's; references only */
    uint32_t line;
    bool forwards; /* a call that the source does not have: it adds no call site to a context */
} ir_statement;

typedef struct {
    str name;
    var_slot value; /* may be NO_SLOT */
    uint32_t line;
} ir_local;

/* Values start with the slots of ids.h. */
typedef struct {
    job *job;
    uint32_t var_count, parameter_count;
    VEC(ir_statement) statements;
    u32_vec arguments;
    VEC(ir_local) locals;
    u32_vec lines; /* every line that has code */
    uint32_t line; /* of the statements being added */
} ir_body;

/* Empties the body for a method with this descriptor, keeping its memory. */
void ir_reset(ir_body *ir, str descriptor);
static inline var_slot ir_value(ir_body *ir) { return ir->var_count++; }
static inline var_slot ir_parameter(uint32_t index) { return SLOT_FIRST_PARAMETER + index; }
static inline var_slot ir_argument(const ir_body *ir, const ir_statement *call, uint32_t index) {
    return index < call->argument_count ? ir->arguments.at[call->arguments + index] : NO_SLOT;
}

/* Adds a statement without operands. The pointer lasts until the next is added. */
ir_statement *ir_add(ir_body *ir, ir_op op, member_ref ref);
/* Adds `to = op(from)`. */
void ir_flow(ir_body *ir, ir_op op, str type, var_slot to, var_slot from);
/* These return a new value. `op` is any of the first four for ir_make. */
var_slot ir_make(ir_body *ir, ir_op op, str type);
var_slot ir_any_string(ir_body *ir);
var_slot ir_derive(ir_body *ir, derivation how, var_slot from);
/* A static field when `base` is IR_STATIC. */
#define IR_STATIC (NO_SLOT - 1)
var_slot ir_load(ir_body *ir, var_slot base, member_ref field);
void ir_store(ir_body *ir, var_slot base, member_ref field, var_slot value);
/* The call's result is a new value if it is a reference; its exceptions leave the method. */
ir_statement *ir_call(ir_body *ir, ir_op op, member_ref method, var_slot receiver,
                      const var_slot *arguments, uint32_t count);
/* Allocates and calls a constructor. */
var_slot ir_construct(ir_body *ir, str type, str descriptor, const var_slot *arguments,
                      uint32_t count);

#define MEMBER_REF(owner, name, descriptor) ((member_ref){STR(owner), STR(name), STR(descriptor)})
#define ARRAY_ELEMENT ((member_ref){{0}, {0}, {0}})

#endif
