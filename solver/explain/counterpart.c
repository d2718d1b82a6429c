#include "solver/explain/counterpart.h"

uint64_t counterpart_value_hash(const method_code *code, var_slot slot) {
    if (slot == NO_SLOT || slot < SLOT_FIRST_PARAMETER + code->body.parameter_count)
        return slot;
    if (code->definers[slot] == NO_STATEMENT)
        return SLOT_THROW;
    const statement *st = &code->body.statements.at[code->definers[slot]];
    return hash_combine(st->op, st->symbol);
}

/* A call's other operands do not matter to the hop. */
static uint64_t shape_of(const method_code *code, const statement *st, const hop *h) {
    var_slot from = h->kind == HOP_ARGUMENT ? argument_of(&code->body, st, h->argument) : st->from;
    uint64_t shape = hash_combine(st->op, pair_of(st->symbol, is_call(st->op) ? 0 : st->detail));
    shape = hash_combine(shape, counterpart_value_hash(code, st->base));
    shape = hash_combine(shape, counterpart_value_hash(code, from));
    return hash_combine(shape, st->op == OP_COPY && st->to < SLOT_THIS ? st->to : NO_SLOT);
}

/* Statements of one shape correspond in order. */
const statement *counterpart_of(const method_code *own, const method_code *other, const hop *h) {
    uint64_t shape = shape_of(own, &own->body.statements.at[h->statement], h);
    uint32_t earlier = 0;
    for (uint32_t i = 0; i < h->statement; i++)
        earlier += shape_of(own, &own->body.statements.at[i], h) == shape;
    vec_each (st, &other->body.statements)
        if (shape_of(other, st, h) == shape && !earlier--)
            return st;
    return NULL;
}
