/* What is known at one point of a method about which values may be null. */
#ifndef PTDB_INGEST_BYTECODE_KNOWLEDGE_H
#define PTDB_INGEST_BYTECODE_KNOWLEDGE_H

#include "common/map.h"
#include "common/text.h"

/* 0 is the empty set. */
typedef uint32_t origin_set;

/* Interned sets of null_origins. A set is the index of its size, which its members follow. */
typedef struct {
    job *job;
    u32_vec words, merged;
    map by_hash;
} origin_sets;

origin_set origins_of_one(origin_sets *sets, uint32_t origin);
bool origins_have(const origin_sets *sets, origin_set set, uint32_t origin);

/* A local variable, or a word of the stack. */
typedef struct {
    /* Equal for equal values. That of a field, an element or a getter's result is made from its
     * base's, so a second read has the identity of the first. */
    uint64_t identity;
    origin_set origins;
    uint16_t tested_type; /* for the result of an instanceof, whose operand's identity it has */
    bool is_reread : 1, is_null : 1, is_guarded : 1;
    str label;
} known_value;

typedef struct {
    uint64_t identity;
    origin_set origins;
} known_fact;

typedef struct {
    bool is_reached;
    VEC(known_value) values; /* the locals, and then the stack */
    VEC(known_fact) facts;   /* what reading something again would give */
} knowledge;

void knowledge_copy(job *j, knowledge *to, const knowledge *from);
void knowledge_free(job *j, knowledge *k);
/* Keeps in `into` what holds on both ways to a block. Returns whether that changed it. */
bool knowledge_join(origin_sets *sets, knowledge *into, const knowledge *other, uint32_t block);

const known_fact *knowledge_find(const knowledge *k, uint64_t identity);
void knowledge_learn(job *j, knowledge *k, known_fact fact);
void knowledge_rule_out_null(job *j, knowledge *k, known_value tested);

#endif
