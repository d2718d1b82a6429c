/* The state that guards.c, which follows control flow, shares with guard_effects.c. */
#ifndef PTDB_INGEST_BYTECODE_GUARD_FINDER_H
#define PTDB_INGEST_BYTECODE_GUARD_FINDER_H

#include "ingest/bytecode/guards.h"
#include "ingest/bytecode/knowledge.h"
#include "ingest/bytecode/lowerer.h"

/* Each round starts the ways in from earlier blocks afresh, so that what a loop changes does not
 * blur the blocks after it. Those from later blocks only ever lose knowledge, so the rounds end. */
typedef struct {
    knowledge from_earlier, from_later;
} block_knowledge;

typedef struct {
    uint32_t use;
    uint64_t identity;
} heap_store;

typedef struct {
    lowerer *w;
    job *job;
    method_guards *out;
    origin_sets sets;
    block_knowledge *blocks;
    uint32_t block;
    knowledge now, spare, at_return;
    VEC(heap_store) stores;
    bool needs_another_round;
} guard_finder;

/* The words stay readable until the next push. */
static inline const known_value *pop(guard_finder *f, uint32_t count) {
    if (count > f->now.values.count - f->w->code.max_locals)
        class_malformed(f->w->file, "the stack underflows");
    return f->now.values.at + (f->now.values.count -= count);
}

/* Applies an instruction to what is known now, and lists its uses of references. */
void guard_execute(guard_finder *f, const instruction *i);
/* The identity of the fact that a value is an instance of the class at a constant's index. */
uint64_t guard_instance_fact(const guard_finder *f, uint64_t identity, uint16_t type);

#endif
