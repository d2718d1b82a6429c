/* Writes class files (JVMS 4) for what javac cannot or would not produce. Names are internal
 * ones, such as java/lang/Object. There are no stack maps: ptdb does not need them. */
#ifndef PTDB_TESTS_SUPPORT_CLASSGEN_H
#define PTDB_TESTS_SUPPORT_CLASSGEN_H

#include "tests/support/blob.h"

enum {
    JVM_PUBLIC = 0x1,
    JVM_PRIVATE = 0x2,
    JVM_PROTECTED = 0x4,
    JVM_STATIC = 0x8,
    JVM_FINAL = 0x10,
    JVM_SUPER = 0x20,
    JVM_INTERFACE = 0x200,
    JVM_ABSTRACT = 0x400
};

typedef enum { JVM_FIELDREF = 9, JVM_METHODREF = 10, JVM_INTERFACE_METHODREF = 11 } jvm_member_tag;

typedef struct {
    const char *owner, *name, *descriptor;
} jvm_member;

/* A counted table of a class file. */
typedef struct {
    test_blob bytes;
    unsigned count;
} classgen_table;

typedef struct {
    unsigned major_version; /* 52 unless changed */
    unsigned access, self, superclass;
    test_blob *constants;
    size_t constant_count, constant_capacity;
    classgen_table interfaces, fields, methods, attributes;
} classgen;

/* `superclass` is NULL for java/lang/Object. */
classgen *classgen_begin(unsigned access, const char *name, const char *superclass);
void classgen_interface(classgen *gen, const char *name);
void classgen_field(classgen *gen, unsigned access, const char *name, const char *descriptor);
/* `code` is the body of a Code attribute, or NULL. */
void classgen_method(classgen *gen, unsigned access, const char *name, const char *descriptor,
                     const test_blob *code);
void classgen_attribute(classgen *gen, const char *name, test_blob body);
test_blob classgen_finish(const classgen *gen);

/* Indexes into the constant pool. */
unsigned classgen_utf8(classgen *gen, const char *text);
unsigned classgen_class(classgen *gen, const char *name);
unsigned classgen_member(classgen *gen, jvm_member_tag tag, jvm_member member);

void classgen_append_table(test_blob *out, const classgen_table *table);
void classgen_append_attribute(classgen *gen, test_blob *out, const char *name, test_blob body);

#endif
