/* Assembles one method of a class under construction. The caller numbers its own labels. */
#ifndef PTDB_TESTS_SUPPORT_ASSEMBLER_H
#define PTDB_TESTS_SUPPORT_ASSEMBLER_H

#include "tests/support/classgen.h"

typedef enum {
    JVM_NOP = 0,
    JVM_ACONST_NULL = 1,
    JVM_ICONST_0 = 3,
    JVM_ICONST_1 = 4,
    JVM_LCONST_0 = 9,
    JVM_ALOAD = 25,
    JVM_AALOAD = 50,
    JVM_ASTORE = 58,
    JVM_AASTORE = 83,
    JVM_POP = 87,
    JVM_DUP = 89,
    JVM_DUP_X1 = 90,
    JVM_DUP_X2 = 91,
    JVM_DUP2 = 92,
    JVM_DUP2_X1 = 93,
    JVM_DUP2_X2 = 94,
    JVM_SWAP = 95,
    JVM_GOTO = 167,
    JVM_JSR = 168,
    JVM_RET = 169,
    JVM_ARETURN = 176,
    JVM_RETURN = 177,
    JVM_GETSTATIC = 178,
    JVM_PUTSTATIC = 179,
    JVM_GETFIELD = 180,
    JVM_PUTFIELD = 181,
    JVM_INVOKEVIRTUAL = 182,
    JVM_INVOKESPECIAL = 183,
    JVM_INVOKESTATIC = 184,
    JVM_INVOKEINTERFACE = 185,
    JVM_NEW = 187,
    JVM_ANEWARRAY = 189,
    JVM_ATHROW = 191,
    JVM_CHECKCAST = 192,
    JVM_WIDE = 196,
    JVM_IFNULL = 198,
    JVM_GOTO_W = 200,
    JVM_JSR_W = 201
} jvm_opcode;

typedef struct assembler assembler;

assembler *assembler_begin(classgen *gen);
/* Adds the method to its class. */
void assembler_finish(assembler *code, unsigned access, const char *name, const char *descriptor);

void assemble(assembler *code, jvm_opcode opcode);
void assemble_local(assembler *code, jvm_opcode opcode, unsigned slot);
void assemble_type(assembler *code, jvm_opcode opcode, const char *type);
/* A field instruction, or a call of a class's method. */
void assemble_member(assembler *code, jvm_opcode opcode, jvm_member member);
/* `argument_slots` counts the receiver too. */
void assemble_interface_call(assembler *code, jvm_opcode opcode, jvm_member method,
                             unsigned argument_slots);
void assemble_jump(assembler *code, jvm_opcode opcode, int label);
void assemble_label(assembler *code, int label);

/* The labels must be placed already. A NULL `type` catches everything. */
void assemble_handler(assembler *code, int from, int to, int handler, const char *type);
/* The source line of the instructions that follow. */
void assemble_line(assembler *code, unsigned line);
/* Names a slot throughout the code assembled so far. */
void assemble_name(assembler *code, unsigned slot, const char *name, const char *descriptor);

#endif
