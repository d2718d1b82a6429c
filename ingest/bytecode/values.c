/* Resolves placeholders to the definitions that reach them. */
#include "ingest/bytecode/lowerer.h"

static bool is_placeholder(value v) { return v >= PLACEHOLDER && v < KNOWN_ZERO; }

static void push_inputs(lowerer *w, value placeholder) {
    uint32_t locals = w->code.max_locals, width = locals + w->code.max_stack;
    uint32_t word = (placeholder - PLACEHOLDER) % width;
    for (uint32_t at = w->blocks.at[(placeholder - PLACEHOLDER) / width].inputs; at != NO_ENTRY;
         at = w->inputs.at[at].next) {
        const block_input *input = &w->inputs.at[at];
        lowerer_spend(w, 1);
        vec_push(
            w->job, &w->pending,
            w->snapshots.at[word < locals ? input->locals + word : input->stack + word - locals]);
    }
}

static void push_definitions(lowerer *w, uint64_t range) {
    lowerer_spend(w, low_of(range));
    for (uint32_t i = 0; i < low_of(range); i++)
        vec_push(w->job, &w->pending, w->definitions.at[high_of(range) + i]);
}

uint64_t values_reaching(lowerer *w, value v) {
    const uint64_t *known = v < KNOWN_ZERO ? map_find(&w->reaching, v) : NULL;
    if (known || v >= KNOWN_ZERO)
        return known ? *known : 0;
    uint32_t start = w->definitions.count;
    w->pending.count = 0;
    vec_push(w->job, &w->pending, v);
    while (w->pending.count) {
        value next = vec_pop(&w->pending);
        uint64_t *last_search = next < KNOWN_ZERO ? map_at(w->job, &w->visited, next) : NULL;
        if (!last_search || *last_search == (uint64_t)v + 1)
            continue;
        *last_search = (uint64_t)v + 1;
        if (!is_placeholder(next))
            vec_push(w->job, &w->definitions, next);
        else if ((known = map_find(&w->reaching, next)))
            push_definitions(w, *known);
        else
            push_inputs(w, next);
    }
    uint32_t count = w->definitions.count - start;
    if (count)
        sort_u32(w->job, w->definitions.at + start, count);
    return *map_at(w->job, &w->reaching, v) = pair_of(start, count);
}

static str bytes_of(const lowerer *w, uint64_t range) {
    return (str){(const char *)(w->definitions.at + high_of(range)),
                 low_of(range) * sizeof(var_slot)};
}

/* `merges` maps a hash of the definitions to (a placeholder that has them, their variable). */
static var_slot variable_for(lowerer *w, value v) {
    if (!is_placeholder(v))
        return v >= KNOWN_ZERO ? NO_SLOT : v;
    uint64_t range = values_reaching(w, v);
    if (low_of(range) < 2)
        return low_of(range) ? w->definitions.at[high_of(range)] : NO_SLOT;
    uint64_t *merge = map_at(w->job, &w->merges, str_hash(bytes_of(w, range), 0) >> 1);
    if (*merge && str_equal(bytes_of(w, range), bytes_of(w, values_reaching(w, high_of(*merge)))))
        return low_of(*merge);
    lowerer_spend(w, 64 * (size_t)low_of(range));
    var_slot merged = ir_value(w->ir);
    for (uint32_t i = 0; i < low_of(range); i++)
        ir_copy(w->ir, merged, w->definitions.at[high_of(range) + i]);
    *merge = pair_of(v, merged);
    return merged;
}

void values_resolve(lowerer *w) {
    ir_body *ir = w->ir;
    map_free(w->job, &w->reaching);
    map_free(w->job, &w->merges);
    map_free(w->job, &w->visited);
    for (uint32_t i = 0, count = ir->statements.count; i < count; i++) {
        var_slot from = variable_for(w, ir->statements.at[i].from),
                 base = variable_for(w, ir->statements.at[i].base);
        ir->statements.at[i].from = from;
        ir->statements.at[i].base = base;
    }
    vec_each (argument, &ir->arguments)
        *argument = variable_for(w, *argument);
}
