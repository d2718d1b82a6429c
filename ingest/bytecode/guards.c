/* Follows nulls through one method's control flow.
 *
 * A null test, an instanceof, a dereference and requireNonNull each rule out null for every copy of
 * their operand. A field, element or getter is taken to give the same value when it is read again,
 * unless the method itself stores there: code that tests one means just that. */
#include "ingest/bytecode/guards.h"

#include "ingest/bytecode/knowledge.h"
#include "ingest/bytecode/lowerer.h"
#include "solver/descriptor.h"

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

static uint32_t words_of(str descriptor) {
    char kind = descriptor.at[0];
    return kind == 'V' ? 0 : kind == 'J' || kind == 'D' ? 2 : 1;
}

static uint16_t pool_index(const instruction *i) {
    class_reader in = i->operands;
    return take_u16(&in);
}

/* The words stay readable until the next push. */
static const known_value *pop(guard_finder *f, uint32_t count) {
    if (count > f->now.values.count - f->w->code.max_locals)
        class_malformed(f->w->file, "the stack underflows");
    return f->now.values.at + (f->now.values.count -= count);
}

static void push(guard_finder *f, known_value v, uint32_t count) {
    while (count--)
        vec_push(f->job, &f->now.values, v);
}

static known_value made_at(const instruction *i) { return (known_value){.identity = i->pc + 1}; }

/* The statement that an instruction was lowered to; past the last if there is none. */
static uint32_t statement_at(const guard_finder *f, const instruction *i) {
    const u32_vec *order = &f->w->order;
    uint32_t at = u32_lower_bound(order->at, order->count, i->pc);
    return at < order->count && order->at[at] == i->pc ? at : UINT32_MAX;
}

static reference_use *add_use(guard_finder *f, use_kind kind, const instruction *i, known_value v) {
    method_guards *out = f->out;
    reference_use use = {.kind = kind,
                         .statement = statement_at(f, i),
                         .line = f->w->line_at.at[i->pc],
                         .first_origin = out->origins.count,
                         .origin_count = v.origins ? f->sets.words.at[v.origins] : 0,
                         .operand = v.label,
                         .is_guarded = v.is_guarded && !v.origins};
    lowerer_spend(f->w, use.origin_count);
    for (uint32_t k = 1; k <= use.origin_count; k++)
        vec_push(f->job, &out->origins, f->sets.words.at[v.origins + k]);
    vec_push(f->job, &out->uses, use);
    return &vec_last(&out->uses);
}

static void dereference(guard_finder *f, const instruction *i, known_value v, const char *action,
                        str member) {
    reference_use *use = add_use(f, USE_DEREFERENCE, i, v);
    use->action = action;
    use->member = member;
    if (v.origins)
        knowledge_rule_out_null(f->job, &f->now, v);
}

/* The result of a load or a call. `identity` is 0 unless reading again gives the same. */
static known_value result_of(guard_finder *f, const instruction *i, uint64_t identity, str label) {
    known_value v = {.identity = identity ? identity : made_at(i).identity,
                     .is_reread = identity != 0,
                     .label = label};
    const known_fact *known = identity ? knowledge_find(&f->now, identity) : NULL;
    uint32_t at = statement_at(f, i);
    v.is_guarded = known;
    if (known)
        v.origins = known->origins;
    else if (at != UINT32_MAX && f->w->ir->statements.at[at].to != NO_SLOT)
        v.origins = origins_of_one(&f->sets, f->w->ir->statements.at[at].to);
    return v;
}

static void store(guard_finder *f, const instruction *i, uint64_t identity, known_value v) {
    vec_push(f->job, &f->stores, (heap_store){f->out->uses.count, identity});
    add_use(f, USE_STORE, i, v);
    knowledge_learn(f->job, &f->now, (known_fact){identity, v.origins});
}

static void access_field(guard_finder *f, const instruction *i) {
    member_ref field = constant_field(f->w->file, pool_index(i));
    bool is_load = i->op == GETSTATIC || i->op == GETFIELD;
    known_value stored = is_load ? (known_value){0} : *pop(f, words_of(field.descriptor));
    uint64_t identity = str_hash(field.owner, 0);
    if (i->op >= GETFIELD) {
        known_value base = *pop(f, 1);
        identity = base.identity;
        dereference(f, i, base, is_load ? "read of" : "write of", field.name);
    }
    identity = str_hash(field.name, identity);
    if (is_load)
        push(f, result_of(f, i, identity, field.name), words_of(field.descriptor));
    else if (is_reference(field.descriptor))
        store(f, i, identity, stored);
}

static void access_element(guard_finder *f, const instruction *i) {
    const known_value *operands = pop(f, i->pops);
    known_value array = operands[0], stored = operands[i->pops - 1];
    uint64_t identity = hash_combine(array.identity, operands[1].identity);
    dereference(f, i, array, i->pushes ? "read of an element" : "write of an element", STR(""));
    if (i->op == AASTORE)
        store(f, i, identity, stored);
    else
        push(f, result_of(f, i, identity, STR("")), i->pushes);
}

static bool throws_on_null(member_ref method) {
    return str_starts(method.name, STR("requireNonNull"))
               ? !str_starts(method.name, STR("requireNonNullElse"))
               : str_starts(method.name, STR("checkNotNull"));
}

static void invoke(guard_finder *f, const instruction *i) {
    bool is_dynamic = i->op == INVOKEDYNAMIC, has_receiver = i->op != INVOKESTATIC && !is_dynamic;
    member_ref method =
        is_dynamic ? (member_ref){.descriptor =
                                      constant_invoke_dynamic(f->w->file, pool_index(i)).descriptor}
                   : constant_method(f->w->file, pool_index(i));
    uint32_t words = has_receiver, references = 0;
    size_t cursor = 0;
    for (str type; descriptor_next_parameter(method.descriptor, &cursor, &type);)
        words += words_of(type);
    const known_value *operands = pop(f, words), *next = operands + has_receiver;
    uint64_t identity = str_hash(method.name, has_receiver ? 0 : str_hash(method.owner, 0));
    for (uint32_t k = 0; k < words; k++)
        identity = hash_combine(identity, operands[k].identity);
    if (has_receiver)
        dereference(f, i, operands[0], "call of", method.name);
    cursor = 0;
    for (str type; descriptor_next_parameter(method.descriptor, &cursor, &type);
         next += words_of(type))
        if (is_reference(type) && !is_dynamic)
            add_use(f, USE_ARGUMENT, i, *next)->argument = references++;
    bool rules_out_null = !has_receiver && references && throws_on_null(method);
    if (rules_out_null)
        knowledge_rule_out_null(f->job, &f->now, operands[0]);
    push(f,
         is_dynamic || rules_out_null
             ? made_at(i)
             : result_of(f, i, str_starts(method.name, STR("get")) ? identity : 0, method.name),
         words_of(descriptor_result(method.descriptor)));
}

static uint64_t instance_fact(const guard_finder *f, uint64_t identity, uint16_t type) {
    return str_hash(constant_class(f->w->file, type), ~identity);
}

static void cast(guard_finder *f, const instruction *i) {
    known_value v = *pop(f, 1);
    if (knowledge_find(&f->now, instance_fact(f, v.identity, pool_index(i))))
        vec_push(f->job, &f->out->tested_casts, statement_at(f, i));
    push(f, v, 1);
}

/* Every dup copies its top words to below the ones that it pops. */
static void shuffle(guard_finder *f, const instruction *i) {
    known_value popped[4] = {0};
    memcpy(popped, pop(f, i->pops), i->pops * sizeof *popped);
    uint32_t copied = i->op == SWAP ? 1 : (uint32_t)(i->pushes - i->pops);
    for (uint32_t k = 0; k < i->pushes; k++)
        push(f, popped[(k + i->pops - copied) % i->pops], 1);
}

/* An index is known by its variable or its constant. */
static known_value primitive(const instruction *i) {
    enum { SHORT_FORMS = 4 };
    known_value v = made_at(i);
    if (i->op >= ILOAD_0 && i->op < ILOAD_0 + SHORT_FORMS)
        v.identity = hash_combine(ILOAD, i->op - ILOAD_0);
    else if (i->op == ILOAD || (i->op >= ICONST_0 && i->op <= ICONST_5))
        v.identity = hash_combine(i->op, i->index);
    return v;
}

static void use_one(guard_finder *f, const instruction *i) {
    known_value v = *pop(f, 1);
    if (i->op == ARETURN)
        add_use(f, USE_RETURN, i, v);
    else if (i->op == INSTANCEOF) {
        v.tested_type = pool_index(i);
        push(f, v, 1);
    } else {
        dereference(f, i, v,
                    i->op == ATHROW        ? "throw"
                    : i->op == ARRAYLENGTH ? "read of the length"
                                           : "lock",
                    STR(""));
        push(f, made_at(i), i->pushes);
    }
}

static void execute(guard_finder *f, const instruction *i) {
    opcode op = i->op;
    if (op == ALOAD || op == ASTORE) {
        if (i->index >= f->w->code.max_locals)
            class_malformed(f->w->file, "a local variable's index is out of range");
        known_value v = op == ALOAD ? f->now.values.at[i->index] : *pop(f, 1);
        v.label = op == ALOAD ? locals_name_at(f->w, i) : STR("");
        f->now.values.at[i->index] = v;
        push(f, v, op == ALOAD);
    } else if (op == ACONST_NULL) {
        known_value v = made_at(i);
        v.origins = origins_of_one(&f->sets, NULL_AT_LINE | f->w->line_at.at[i->pc]);
        v.is_null = true;
        push(f, v, 1);
    } else if (op >= GETSTATIC && op <= PUTFIELD)
        access_field(f, i);
    else if (op >= INVOKEVIRTUAL && op <= INVOKEDYNAMIC)
        invoke(f, i);
    else if ((op >= IALOAD && op <= SALOAD) || (op >= IASTORE && op <= SASTORE))
        access_element(f, i);
    else if (op >= DUP && op <= SWAP)
        shuffle(f, i);
    else if (op == CHECKCAST)
        cast(f, i);
    else if (op == ARETURN || (op >= ARRAYLENGTH && op <= MONITORENTER))
        use_one(f, i);
    else {
        pop(f, op == MULTIANEWARRAY ? (uint8_t)i->operands.rest.at[2] : i->pops);
        push(f, primitive(i), op == MULTIANEWARRAY ? 1 : i->pushes);
    }
}

static void reach(guard_finder *f, uint32_t target, const knowledge *k) {
    lowerer_spend(f->w, k->values.count / 8 + 1);
    if (target > f->block)
        knowledge_join(&f->sets, &f->blocks[target].from_earlier, k, target);
    else
        f->needs_another_round |=
            knowledge_join(&f->sets, &f->blocks[target].from_later, k, target);
}

static void reach_handlers(guard_finder *f) {
    uint32_t pc = f->w->blocks.at[f->block].pc;
    vec_each (h, &f->w->handlers)
        if (h->start <= pc && pc < h->end) {
            knowledge_copy(f->job, &f->spare, &f->now);
            f->spare.values.count = f->w->code.max_locals;
            vec_push(f->job, &f->spare.values, (known_value){.identity = ~(uint64_t)h->block});
            reach(f, h->block, &f->spare);
        }
}

/* What a branch shows not to be null on one of its two ways. */
typedef struct {
    known_value value;
    bool holds, when_jumping;
} branch_test;

static branch_test test_of(const guard_finder *f, const instruction *i) {
    if (i->pops > f->now.values.count - f->w->code.max_locals)
        return (branch_test){0};
    const known_value *operands = f->now.values.at + f->now.values.count - i->pops;
    if (i->op == IFNULL || i->op == IFNONNULL)
        return (branch_test){operands[0], true, i->op == IFNONNULL};
    if (i->op == IFEQ || i->op == IFNE)
        return (branch_test){operands[0], operands[0].tested_type, i->op == IFNE};
    if (i->op == IF_ACMPEQ || i->op == IF_ACMPNE)
        return (branch_test){operands[operands[0].is_null],
                             operands[0].is_null || operands[1].is_null, i->op == IF_ACMPNE};
    return (branch_test){0};
}

static void branch_to(guard_finder *f, uint32_t pc, const branch_test *passed) {
    if (pc >= f->w->block_at.count)
        return;
    if (!passed) {
        reach(f, f->w->block_at.at[pc], &f->now);
        return;
    }
    knowledge_copy(f->job, &f->spare, &f->now);
    knowledge_rule_out_null(f->job, &f->spare, passed->value);
    if (passed->value.tested_type)
        knowledge_learn(
            f->job, &f->spare,
            (known_fact){instance_fact(f, passed->value.identity, passed->value.tested_type), 0});
    reach(f, f->w->block_at.at[pc], &f->spare);
}

/* Returns whether the block goes on. A subroutine is taken to change nothing. */
static bool follow(guard_finder *f, const instruction *i, branch_test test) {
    lowerer *w = f->w;
    w->targets.count = 0;
    bool goes_on = code_successors(f->job, i, &w->targets);
    if (goes_on && i->next < w->block_at.count && w->block_at.at[i->next] == NO_ENTRY)
        return true;
    vec_each (target, &w->targets)
        branch_to(f, *target, test.holds && test.when_jumping ? &test : NULL);
    if (i->op == JSR || i->op == JSR_W) {
        pop(f, 1);
        goes_on = true;
    }
    if (goes_on)
        branch_to(f, i->next, test.holds && !test.when_jumping ? &test : NULL);
    return false;
}

static void run_block(guard_finder *f) {
    block_knowledge *ways = &f->blocks[f->block];
    knowledge_copy(f->job, &f->now, &ways->from_earlier);
    knowledge_join(&f->sets, &f->now, &ways->from_later, f->block);
    knowledge_free(f->job, &ways->from_earlier);
    ways->from_earlier.is_reached = false;
    if (!f->now.is_reached)
        return;
    reach_handlers(f);
    instruction i = {.next = f->w->blocks.at[f->block].pc};
    branch_test test;
    do {
        i = code_decode(&f->w->code, i.next);
        lowerer_spend(f->w, 1);
        test = test_of(f, &i);
        execute(f, &i);
        if (i.op == ASTORE || i.op == PUTFIELD || i.op == PUTSTATIC)
            reach_handlers(f);
        if (i.op == RETURN)
            knowledge_join(&f->sets, &f->at_return, &f->now, 0);
    } while (follow(f, &i, test));
}

static void enter_method(guard_finder *f) {
    const member_info *method = &f->w->file->info.methods.at[f->w->method];
    knowledge *start = &f->blocks[0].from_earlier;
    start->is_reached = true;
    for (uint32_t local = 0; local < f->w->code.max_locals; local++)
        vec_push(f->job, &start->values, (known_value){.identity = hash_u64(~(uint64_t)local)});
    uint32_t local = !(method->access & ACC_STATIC), references = 0;
    size_t cursor = 0;
    for (str type; descriptor_next_parameter(method->descriptor, &cursor, &type);
         local += words_of(type))
        if (is_reference(type) && local < start->values.count)
            start->values.at[local].origins = origins_of_one(&f->sets, ir_parameter(references++));
}

/* An initializer's null is never seen when the constructor goes on to set the field. */
static void drop_overwritten(guard_finder *f) {
    vec_each (stored, &f->stores) {
        const known_fact *last = knowledge_find(&f->at_return, stored->identity);
        reference_use *use = &f->out->uses.at[stored->use];
        uint32_t kept = 0;
        for (uint32_t k = 0; k < use->origin_count; k++) {
            null_origin origin = f->out->origins.at[use->first_origin + k];
            if (!last || origins_have(&f->sets, last->origins, origin))
                f->out->origins.at[use->first_origin + kept++] = origin;
        }
        use->origin_count = kept;
    }
}

static void clear(method_guards *out) {
    out->uses.count = out->origins.count = out->tested_casts.count = 0;
}

void guards_find(lowerer *w, method_guards *out) {
    job *j = w->job;
    clear(out);
    if (!w->code.bytes.size)
        return;
    guard_finder f = {.w = w, .job = j, .out = out, .sets.job = j};
    f.blocks = NEW_ARRAY(j, block_knowledge, w->blocks.count);
    w->work_done = 0;
    do {
        clear(out);
        f.needs_another_round = f.at_return.is_reached = false;
        f.stores.count = 0;
        enter_method(&f);
        for (f.block = 0; f.block < w->blocks.count; f.block++)
            run_block(&f);
    } while (f.needs_another_round);
    if (str_starts(w->file->info.methods.at[w->method].name, STR("<")))
        drop_overwritten(&f);
    vec_free(j, &f.stores);
    knowledge_free(j, &f.at_return);
    for (uint32_t i = 0; i < w->blocks.count; i++)
        knowledge_free(j, &f.blocks[i].from_later);
    mem_free(j, f.blocks, w->blocks.count * sizeof *f.blocks);
    knowledge_free(j, &f.now);
    knowledge_free(j, &f.spare);
    vec_free(j, &f.sets.words);
    vec_free(j, &f.sets.merged);
    map_free(j, &f.sets.by_hash);
}

static void add_forwarded(const ir_body *ir, method_guards *out, reference_use use, var_slot v) {
    const ir_statement *definition = ir_definition(ir, v);
    if (v == NO_SLOT)
        return;
    use.first_origin = out->origins.count;
    use.origin_count = 1;
    vec_push(ir->job, &out->origins,
             definition && definition->op == IR_CATCH ? definition->from : v);
    vec_push(ir->job, &out->uses, use);
}

void guards_of_forwarder(const ir_body *ir, method_guards *out) {
    clear(out);
    for (uint32_t at = 0; at < ir->statements.count; at++) {
        const ir_statement *s = &ir->statements.at[at];
        for (uint32_t k = 0; k < s->argument_count; k++)
            add_forwarded(ir, out,
                          (reference_use){.kind = USE_ARGUMENT, .statement = at, .argument = k},
                          ir_argument(ir, s, k));
        if (s->op == IR_COPY && s->to == SLOT_RETURN)
            add_forwarded(ir, out, (reference_use){.kind = USE_RETURN}, s->from);
    }
}
