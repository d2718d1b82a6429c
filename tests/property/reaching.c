#include "tests/property/reaching.h"

#include <string.h>

_Static_assert(TOY_DEFINITION_COUNT <= 64, "a definition is a bit of one word");

static toy_definitions define(toy_definitions state, toy_local local, int definition) {
    state.of[local] = UINT64_C(1) << definition;
    return state;
}

static void join(toy_definitions *into, toy_definitions state) {
    for (toy_local local = 0; local < TOY_LOCAL_COUNT; local++)
        into->of[local] |= state.of[local];
}

static void flow_from(toy_reaching *out, const toy_method *method, int index) {
    const toy_statement *statement = &method->statements[index];
    toy_definitions after = out->before[index];
    if (toy_assigns(statement))
        after = define(after, statement->target, TOY_DEFINED_BY_STATEMENT + index);
    join(&out->before[index + 1], after);
    if (statement->kind == TOY_JUMP)
        join(&out->before[statement->destination], after);

    toy_definitions during = after;
    join(&during, out->before[index]);
    for (int i = 0; i < method->handler_count; i++) {
        const toy_handler *handler = &method->handlers[i];
        if (handler->first <= index && index <= handler->last)
            join(&out->before[handler->destination],
                 define(during, handler->target, TOY_DEFINED_BY_HANDLER + i));
    }
}

void toy_find_reaching(toy_reaching *out, const toy_method *method) {
    *out = (toy_reaching){0};
    for (toy_local local = 0; local < TOY_LOCAL_COUNT; local++)
        out->before[0] = define(out->before[0], local, TOY_DEFINED_ON_ENTRY + (int)local);
    toy_reaching previous;
    do {
        previous = *out;
        for (int i = 0; i < method->statement_count; i++)
            flow_from(out, method, i);
    } while (memcmp(&previous, out, sizeof previous) != 0);
    for (int i = 0; i <= method->statement_count; i++)
        join(&out->anywhere, out->before[i]);
}
