/* Writes the class Dynamic of the fixture in bootstraps/: two dynamic constants and a call site. */
#include "tests/java/check.h"
#include "tests/support/assembler.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"

#include <criterion/criterion.h>

#define OBJECT "Ljava/lang/Object;"
#define HANDLE "Ljava/lang/invoke/MethodHandle;"
#define LOOKUP_AND_NAME "Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;"

enum { NAME_AND_TYPE = 12, METHOD_HANDLE = 15, DYNAMIC = 17, INVOKE_DYNAMIC = 18 };
enum { LDC_W = 19, ALOAD_0 = 42, INVOKEDYNAMIC = 186 };
enum { REF_INVOKE_STATIC = 6, JAVA_11 = 55 };

typedef struct {
    classgen *gen;
    classgen_table bootstraps;
} dynamic_class;

static unsigned add_constant(classgen *gen, unsigned tag, unsigned first, unsigned second) {
    test_blob constant = {0};
    blob_big_endian(&constant, tag, 1);
    blob_big_endian(&constant, first, tag == METHOD_HANDLE ? 1 : 2);
    blob_big_endian(&constant, second, 2);
    gen->constants = test_reserve(gen->constants, &gen->constant_capacity, gen->constant_count + 1,
                                  sizeof constant);
    gen->constants[gen->constant_count++] = constant;
    return gen->constant_count;
}

static unsigned add_handle(classgen *gen, jvm_member method) {
    return add_constant(gen, METHOD_HANDLE, REF_INVOKE_STATIC,
                        classgen_member(gen, JVM_METHODREF, method));
}

/* `argument` is the bootstrap's one static argument, or NULL. */
static unsigned add_dynamic(dynamic_class *out, unsigned tag, const char *descriptor,
                            jvm_member bootstrap, const jvm_member *argument) {
    blob_big_endian(&out->bootstraps.bytes, add_handle(out->gen, bootstrap), 2);
    blob_big_endian(&out->bootstraps.bytes, argument ? 1 : 0, 2);
    if (argument)
        blob_big_endian(&out->bootstraps.bytes, add_handle(out->gen, *argument), 2);
    unsigned name = classgen_utf8(out->gen, "value"), type = classgen_utf8(out->gen, descriptor);
    return add_constant(out->gen, tag, out->bootstraps.count++,
                        add_constant(out->gen, NAME_AND_TYPE, name, type));
}

/* The method returns what `code` leaves on the stack. */
static void add_method(classgen *gen, const char *name, const char *descriptor, test_blob code) {
    blob_big_endian(&code, JVM_ARETURN, 1);
    test_blob body = {0};
    blob_big_endian(&body, 1, 2); /* stack */
    blob_big_endian(&body, 1, 2); /* locals */
    blob_big_endian(&body, code.size, 4);
    blob_append(&body, code.data, code.size);
    blob_big_endian(&body, 0, 4); /* handlers and attributes */
    classgen_method(gen, JVM_STATIC, name, descriptor, &body);
}

static void add_constant_method(dynamic_class *out, const char *name, jvm_member bootstrap,
                                const jvm_member *argument) {
    test_blob code = {0};
    blob_big_endian(&code, LDC_W, 1);
    blob_big_endian(&code, add_dynamic(out, DYNAMIC, OBJECT, bootstrap, argument), 2);
    add_method(out->gen, name, "()" OBJECT, code);
}

static void add_call_method(dynamic_class *out) {
    jvm_member echo = {"Boot", "echo", "(" OBJECT ")" OBJECT};
    jvm_member link = {"Boot", "link",
                       "(" LOOKUP_AND_NAME "Ljava/lang/invoke/MethodType;" HANDLE
                       ")Ljava/lang/invoke/CallSite;"};
    test_blob code = {0};
    blob_big_endian(&code, ALOAD_0, 1);
    blob_big_endian(&code, INVOKEDYNAMIC, 1);
    blob_big_endian(&code, add_dynamic(out, INVOKE_DYNAMIC, echo.descriptor, link, &echo), 2);
    blob_big_endian(&code, 0, 2);
    add_method(out->gen, "call", echo.descriptor, code);
}

static test_blob finish(dynamic_class *out) {
    test_blob table = {0}, attribute = {0};
    classgen_append_table(&table, &out->bootstraps);
    classgen_append_attribute(out->gen, &attribute, "BootstrapMethods", table);
    test_blob file = classgen_finish(out->gen);
    file.size -= 2; /* its count of no attributes */
    blob_big_endian(&file, 1, 2);
    blob_append(&file, attribute.data, attribute.size);
    return file;
}

static test_blob write_dynamic_class(void) {
    dynamic_class out = {.gen = classgen_begin(0, "Dynamic", "java/lang/Object")};
    out.gen->major_version = JAVA_11;
    jvm_member make = {"Boot", "make", "(" LOOKUP_AND_NAME "Ljava/lang/Class;)" OBJECT};
    jvm_member invoke = {"java/lang/invoke/ConstantBootstraps", "invoke",
                         "(" LOOKUP_AND_NAME "Ljava/lang/Class;" HANDLE "[" OBJECT ")" OBJECT};
    add_constant_method(&out, "constant", make, NULL);
    add_constant_method(&out, "invoked", invoke, &(jvm_member){"Boot", "supply", "()" OBJECT});
    add_call_method(&out);
    return finish(&out);
}

Test(java, bootstraps) {
    java_fixture fixture = fixture_read("bootstraps");
    test_lines classes = fixture_compile_all(&fixture, "-g");
    for (size_t i = 0; i < classes.count; i++)
        scratch_write_blob(classes.items[i], "Dynamic.class", write_dynamic_class());
    check_compiled(&fixture, classes);
}
