#include "tests/support/assembler.h"

#include "tests/support/memory.h"

#include <assert.h>

enum { MAX_LABELS = 200, MAX_JUMPS = 80, STACK_SLOTS = 8, SPARE_LOCALS = 8 };

typedef struct {
    size_t at;
    int label, width;
} jump;

struct assembler {
    classgen *gen;
    test_blob bytes;
    classgen_table handlers, lines, names;
    unsigned highest_slot;
    size_t labels[MAX_LABELS];
    jump jumps[MAX_JUMPS];
    size_t jump_count;
};

assembler *assembler_begin(classgen *gen) {
    assembler *code = test_alloc(sizeof *code);
    code->gen = gen;
    return code;
}

void assemble(assembler *code, jvm_opcode opcode) { blob_big_endian(&code->bytes, opcode, 1); }

static void with_operand(assembler *code, jvm_opcode opcode, unsigned operand, int width) {
    assemble(code, opcode);
    blob_big_endian(&code->bytes, operand, width);
}

void assemble_local(assembler *code, jvm_opcode opcode, unsigned slot) {
    if (slot > code->highest_slot)
        code->highest_slot = slot;
    if (slot > UINT8_MAX)
        assemble(code, JVM_WIDE);
    with_operand(code, opcode, slot, slot > UINT8_MAX ? 2 : 1);
}

void assemble_type(assembler *code, jvm_opcode opcode, const char *type) {
    with_operand(code, opcode, classgen_class(code->gen, type), 2);
}

void assemble_member(assembler *code, jvm_opcode opcode, jvm_member member) {
    jvm_member_tag tag = opcode <= JVM_PUTFIELD ? JVM_FIELDREF : JVM_METHODREF;
    with_operand(code, opcode, classgen_member(code->gen, tag, member), 2);
}

void assemble_interface_call(assembler *code, jvm_opcode opcode, jvm_member method,
                             unsigned argument_slots) {
    with_operand(code, opcode, classgen_member(code->gen, JVM_INTERFACE_METHODREF, method), 2);
    if (opcode == JVM_INVOKEINTERFACE)
        blob_big_endian(&code->bytes, argument_slots << 8, 2);
}

void assemble_jump(assembler *code, jvm_opcode opcode, int label) {
    assert(code->jump_count < MAX_JUMPS);
    int width = opcode == JVM_GOTO_W || opcode == JVM_JSR_W ? 4 : 2;
    code->jumps[code->jump_count++] = (jump){code->bytes.size, label, width};
    with_operand(code, opcode, 0, width);
}

void assemble_label(assembler *code, int label) {
    assert(label < MAX_LABELS);
    code->labels[label] = code->bytes.size;
}

static void add_entry(classgen_table *table, const size_t *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        blob_big_endian(&table->bytes, words[i], 2);
    table->count++;
}

void assemble_handler(assembler *code, int from, int to, int handler, const char *type) {
    size_t entry[] = {code->labels[from], code->labels[to], code->labels[handler],
                      type ? classgen_class(code->gen, type) : 0};
    add_entry(&code->handlers, entry, LENGTH_OF(entry));
}

void assemble_line(assembler *code, unsigned line) {
    size_t entry[] = {code->bytes.size, line};
    add_entry(&code->lines, entry, LENGTH_OF(entry));
}

void assemble_name(assembler *code, unsigned slot, const char *name, const char *descriptor) {
    unsigned name_index = classgen_utf8(code->gen, name);
    size_t entry[] = {0, code->bytes.size, name_index, classgen_utf8(code->gen, descriptor), slot};
    add_entry(&code->names, entry, LENGTH_OF(entry));
}

static void patch_jumps(assembler *code) {
    for (size_t i = 0; i < code->jump_count; i++) {
        jump from = code->jumps[i];
        size_t offset = code->labels[from.label] - from.at;
        for (int byte = from.width; byte > 0; byte--, offset >>= 8)
            code->bytes.data[from.at + byte] = (char)offset;
    }
}

static void add_debug_table(assembler *code, classgen_table *attributes, const char *name,
                            const classgen_table *table) {
    if (!table->count)
        return;
    test_blob body = {0};
    classgen_append_table(&body, table);
    classgen_append_attribute(code->gen, &attributes->bytes, name, body);
    attributes->count++;
}

void assembler_finish(assembler *code, unsigned access, const char *name, const char *descriptor) {
    patch_jumps(code);
    classgen_table attributes = {0};
    add_debug_table(code, &attributes, "LineNumberTable", &code->lines);
    add_debug_table(code, &attributes, "LocalVariableTable", &code->names);

    test_blob body = {0};
    blob_big_endian(&body, STACK_SLOTS, 2);
    blob_big_endian(&body, code->highest_slot + SPARE_LOCALS, 2);
    blob_big_endian(&body, code->bytes.size, 4);
    blob_append(&body, code->bytes.data, code->bytes.size);
    classgen_append_table(&body, &code->handlers);
    classgen_append_table(&body, &attributes);
    classgen_method(code->gen, access, name, descriptor, &body);
}
