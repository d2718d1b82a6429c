#include "ingest/bytecode/lowerer.h"

/* The largest methods of the JDK spend under a hundredth of this. */
enum { WORK_LIMIT = 1 << 27 };

lowerer *lowerer_open(job *j) {
    lowerer *w = NEW(j, lowerer);
    w->job = j;
    return w;
}

void lowerer_spend(lowerer *w, size_t work) {
    if ((w->work_done += work) > WORK_LIMIT)
        class_malformed(w->file, "a method has too many branches, handlers and locals together");
}

void lowerer_fill(lowerer *w, u32_vec *v, size_t count, uint32_t item) {
    v->count = 0;
    vec_reserve(w->job, v, count + 1);
    while (v->count < count)
        v->at[v->count++] = item;
}

static void lower_block(lowerer *w, uint32_t index) {
    blocks_enter(w, index);
    instruction i = {.next = w->blocks.at[index].pc};
    do {
        i = code_decode(&w->code, i.next);
        w->ir->line = w->line_at.at[i.pc];
        interpret(w, &i);
        bool runs_bootstrap =
            i.op >= LDC && i.op <= LDC2_W && w->ir->statements.count > w->order.count + 1;
        bool is_implied = i.op == INVOKEDYNAMIC || runs_bootstrap;
        uint32_t position = is_implied ? (uint32_t)w->code.bytes.size + i.pc : i.pc;
        while (w->order.count < w->ir->statements.count)
            vec_push(w->job, &w->order, position);
    } while (blocks_follow(w, &i));
}

/* Blocks are interpreted in the order of control flow, but ordinals follow the bytecode. */
static void sort_statements(lowerer *w) {
    ir_body *ir = w->ir;
    size_t size = ir->statements.count * sizeof(ir_statement);
    u64_vec ranks = {0};
    for (uint32_t i = 0; i < ir->statements.count; i++)
        vec_push(w->job, &ranks, pair_of(w->order.at[i], i));
    sort_pairs(w->job, ranks.at, ranks.count);
    ir_statement *unsorted = mem_copy(w->job, ir->statements.at, size);
    for (uint32_t i = 0; i < ranks.count; i++)
        ir->statements.at[i] = unsorted[low_of(ranks.at[i])];
    mem_free(w->job, unsorted, size);
    vec_free(w->job, &ranks);
}

void lower_method(lowerer *w, class_file *file, uint32_t method, ir_body *out) {
    bool has_code = file->code.at[method].at;
    w->file = file;
    w->method = method;
    w->ir = out;
    w->code = has_code ? code_read(file, method) : (method_code){.file = file};
    w->work_done = w->order.count = w->stack.count = 0;
    ir_reset(out, file->info.methods.at[method].descriptor);
    locals_read_tables(w);
    locals_bind_parameters(w);
    if (!has_code)
        return;
    blocks_find(w);
    blocks_connect(w, 0, blocks_snapshot(w));
    while (w->ready.count)
        lower_block(w, vec_pop(&w->ready));
    sort_statements(w);
    values_resolve(w);
    locals_finish(w);
}
