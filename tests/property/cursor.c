/* Inserting and removing statements. */
#include "tests/property/author.h"

#include <string.h>

toy_method *toy_method_at(const toy_cursor *at) { return &at->class->methods[at->signature]; }

static void shift(int *index, int after, int by) {
    if (*index > after)
        *index += by;
}

/* Moves every reference to a statement past `after`. */
static void shift_references(toy_method *method, int after, int by) {
    for (int i = 0; i < method->statement_count; i++)
        shift(&method->statements[i].destination, after, by);
    for (int i = 0; i < method->handler_count; i++) {
        shift(&method->handlers[i].first, after, by);
        shift(&method->handlers[i].last, after - 1, by);
        shift(&method->handlers[i].destination, after, by);
    }
}

void toy_insert(toy_cursor *at, toy_statement statement) {
    toy_method *method = toy_method_at(at);
    if (method->statement_count == TOY_MAX_STATEMENTS)
        return;
    shift_references(method, at->position, 1);
    toy_statement *slot = &method->statements[at->position];
    memmove(slot + 1, slot, (method->statement_count - at->position) * sizeof *slot);
    *slot = statement;
    method->statement_count++;
    at->position++;
}

void toy_remove(const toy_cursor *at) {
    toy_method *method = toy_method_at(at);
    toy_statement *slot = &method->statements[at->position];
    method->statement_count--;
    memmove(slot, slot + 1, (method->statement_count - at->position) * sizeof *slot);
    shift_references(method, at->position, -1);
    int kept = 0;
    for (int i = 0; i < method->handler_count; i++)
        if (method->handlers[i].first <= method->handlers[i].last)
            method->handlers[kept++] = method->handlers[i];
    method->handler_count = kept;
}
