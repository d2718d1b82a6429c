#include "tests/support/classgen.h"

#include "tests/support/memory.h"

#include <string.h>

enum { UTF8 = 1, CLASS = 7, NAME_AND_TYPE = 12, JAVA_8 = 52 };

static unsigned constant_index(classgen *gen, test_blob constant) {
    for (size_t i = 0; i < gen->constant_count; i++)
        if (gen->constants[i].size == constant.size &&
            memcmp(gen->constants[i].data, constant.data, constant.size) == 0)
            return i + 1;
    gen->constants = test_reserve(gen->constants, &gen->constant_capacity, gen->constant_count + 1,
                                  sizeof constant);
    gen->constants[gen->constant_count++] = constant;
    return gen->constant_count;
}

static test_blob tagged(unsigned tag, unsigned operand) {
    test_blob constant = {0};
    blob_big_endian(&constant, tag << 16 | operand, 3);
    return constant;
}

unsigned classgen_utf8(classgen *gen, const char *text) {
    test_blob constant = tagged(UTF8, strlen(text));
    blob_append(&constant, text, strlen(text));
    return constant_index(gen, constant);
}

unsigned classgen_class(classgen *gen, const char *name) {
    return constant_index(gen, tagged(CLASS, classgen_utf8(gen, name)));
}

unsigned classgen_member(classgen *gen, jvm_member_tag tag, jvm_member member) {
    test_blob signature = tagged(NAME_AND_TYPE, classgen_utf8(gen, member.name));
    blob_big_endian(&signature, classgen_utf8(gen, member.descriptor), 2);
    test_blob reference = tagged(tag, classgen_class(gen, member.owner));
    blob_big_endian(&reference, constant_index(gen, signature), 2);
    return constant_index(gen, reference);
}

void classgen_append_table(test_blob *out, const classgen_table *table) {
    blob_big_endian(out, table->count, 2);
    blob_append(out, table->bytes.data, table->bytes.size);
}

void classgen_append_attribute(classgen *gen, test_blob *out, const char *name, test_blob body) {
    blob_big_endian(out, classgen_utf8(gen, name), 2);
    blob_big_endian(out, body.size, 4);
    blob_append(out, body.data, body.size);
}

classgen *classgen_begin(unsigned access, const char *name, const char *superclass) {
    classgen *gen = test_alloc(sizeof *gen);
    gen->major_version = JAVA_8;
    gen->access = access | (access & JVM_INTERFACE ? JVM_ABSTRACT : JVM_SUPER);
    gen->self = classgen_class(gen, name);
    gen->superclass = superclass ? classgen_class(gen, superclass) : 0;
    return gen;
}

void classgen_interface(classgen *gen, const char *name) {
    blob_big_endian(&gen->interfaces.bytes, classgen_class(gen, name), 2);
    gen->interfaces.count++;
}

static void add_member(classgen *gen, classgen_table *table, unsigned access, jvm_member member,
                       const test_blob *code) {
    blob_big_endian(&table->bytes, access, 2);
    blob_big_endian(&table->bytes, classgen_utf8(gen, member.name), 2);
    blob_big_endian(&table->bytes, classgen_utf8(gen, member.descriptor), 2);
    blob_big_endian(&table->bytes, code ? 1 : 0, 2);
    if (code)
        classgen_append_attribute(gen, &table->bytes, "Code", *code);
    table->count++;
}

void classgen_field(classgen *gen, unsigned access, const char *name, const char *descriptor) {
    add_member(gen, &gen->fields, access, (jvm_member){NULL, name, descriptor}, NULL);
}

void classgen_method(classgen *gen, unsigned access, const char *name, const char *descriptor,
                     const test_blob *code) {
    add_member(gen, &gen->methods, access, (jvm_member){NULL, name, descriptor}, code);
}

void classgen_attribute(classgen *gen, const char *name, test_blob body) {
    classgen_append_attribute(gen, &gen->attributes.bytes, name, body);
    gen->attributes.count++;
}

test_blob classgen_finish(const classgen *gen) {
    test_blob out = {0};
    blob_big_endian(&out, 0xCAFEBABE, 4);
    blob_big_endian(&out, gen->major_version, 4);
    blob_big_endian(&out, gen->constant_count + 1, 2);
    for (size_t i = 0; i < gen->constant_count; i++)
        blob_append(&out, gen->constants[i].data, gen->constants[i].size);
    blob_big_endian(&out, gen->access, 2);
    blob_big_endian(&out, gen->self, 2);
    blob_big_endian(&out, gen->superclass, 2);
    classgen_append_table(&out, &gen->interfaces);
    classgen_append_table(&out, &gen->fields);
    classgen_append_table(&out, &gen->methods);
    classgen_append_table(&out, &gen->attributes);
    return out;
}
