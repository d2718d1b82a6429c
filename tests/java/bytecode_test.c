/* Bytecode that javac does not emit. Each test's Main.main makes objects of the classes A, B and C,
 * and stores what it finds in the static fields `first` and `second`. */
#include "tests/java/answers.h"
#include "tests/support/assembler.h"
#include "tests/support/memory.h"
#include "tests/support/scratch.h"
#include "tests/support/tiny_jdk.h"

#include <criterion/criterion.h>

#define OBJECT "java/lang/Object"
#define L_OBJECT "Ljava/lang/Object;"

enum { JAVA_1_1 = 45, JAVA_5 = 49, JAVA_25 = 69 };

static classgen *main_class;
static assembler *code;

static void begin_main(void) {
    main_class = classgen_begin(JVM_PUBLIC, "Main", OBJECT);
    main_class->major_version = JAVA_5;
    classgen_field(main_class, JVM_STATIC, "first", L_OBJECT);
    classgen_field(main_class, JVM_STATIC, "second", L_OBJECT);
    code = assembler_begin(main_class);
}

TestSuite(bytecode, .init = begin_main);

static void push_new(const char *type) {
    assemble_type(code, JVM_NEW, type);
    assemble(code, JVM_DUP);
    assemble_member(code, JVM_INVOKESPECIAL, (jvm_member){type, "<init>", "()V"});
}

static void assign_new(unsigned slot, const char *type) {
    push_new(type);
    assemble_local(code, JVM_ASTORE, slot);
}

static void pop_into(const char *field) {
    assemble_member(code, JVM_PUTSTATIC, (jvm_member){"Main", field, L_OBJECT});
}

static void copy_into(const char *field, unsigned slot) {
    assemble_local(code, JVM_ALOAD, slot);
    pop_into(field);
}

static void write_plain_class(const char *classes, const char *name) {
    classgen *gen = classgen_begin(JVM_PUBLIC, name, OBJECT);
    assembler *constructor = assembler_begin(gen);
    assemble(constructor, JVM_RETURN);
    assembler_finish(constructor, JVM_PUBLIC, "<init>", "()V");
    scratch_write_blob(classes, test_format("%s.class", name), classgen_finish(gen));
}

static void expect_fields(const char *first, const char *second) {
    const char *classes = scratch_directory_in_memory();
    assembler_finish(code, JVM_PUBLIC | JVM_STATIC, "main", "([Ljava/lang/String;)V");
    scratch_write_blob(classes, "Main.class", classgen_finish(main_class));
    write_plain_class(classes, "A");
    write_plain_class(classes, "B");
    write_plain_class(classes, "C");

    const char *store = scratch_path(scratch_directory_in_memory(), "store");
    ptdb_ingest_options options = {.paths = {&classes, 1},
                                   .mains = {(const char *[]){"Main"}, 1},
                                   .jdk = tiny_jdk_write(),
                                   .context = "ci"};
    ptdb *db = ptdb_open(store);
    cr_assert_eq(ptdb_ingest(db, &options, NULL, NULL), PTDB_OK, "%s", ptdb_message(db));
    ptdb_close(db);
    const char *found = test_format("{%s} {%s}", answers_types(store, "Main.first"),
                                    answers_types(store, "Main.second"));
    cr_expect_str_eq(found, test_format("{%s} {%s}", first, second), "found %s", found);
}

static void store_two_and_return(void) {
    pop_into("first");
    pop_into("second");
    assemble(code, JVM_RETURN);
}

Test(bytecode, swap_exchanges_two_references) {
    push_new("A");
    push_new("B");
    assemble(code, JVM_SWAP);
    store_two_and_return();
    expect_fields("A", "B");
}

Test(bytecode, dup2_x1_copies_a_pair_of_references) {
    push_new("A");
    push_new("B");
    push_new("C");
    assemble(code, JVM_DUP2_X1); /* B C A B C */
    assemble(code, JVM_POP);
    assemble(code, JVM_POP);
    store_two_and_return();
    expect_fields("A", "C");
}

Test(bytecode, dup2_x2_copies_a_pair_below_a_pair) {
    push_new("A");
    assemble(code, JVM_ACONST_NULL);
    push_new("B");
    push_new("C");
    assemble(code, JVM_DUP2_X2); /* B C A null B C */
    for (int i = 0; i < 4; i++)
        assemble(code, JVM_POP);
    store_two_and_return();
    expect_fields("C", "B");
}

Test(bytecode, goto_w_reaches_past_32_kilobytes) {
    enum { BACK, FAR };
    push_new("A");
    assemble_jump(code, JVM_GOTO_W, FAR);
    assemble_label(code, BACK);
    for (int i = 0; i < 40000; i++)
        assemble(code, JVM_NOP);
    store_two_and_return();
    assemble_label(code, FAR);
    push_new("B");
    assemble_jump(code, JVM_GOTO_W, BACK);
    expect_fields("B", "A");
}

Test(bytecode, dead_code_is_ignored) {
    enum { END };
    assign_new(1, "A");
    assemble_jump(code, JVM_GOTO, END);
    assign_new(1, "B");
    copy_into("second", 1);
    assemble_label(code, END);
    copy_into("first", 1);
    assemble(code, JVM_RETURN);
    expect_fields("A", "");
}

static void call_subroutine_twice(jvm_opcode call, unsigned address_slot) {
    enum { SUBROUTINE };
    assign_new(1, "A");
    assemble_jump(code, call, SUBROUTINE);
    assign_new(1, "B");
    assemble_jump(code, call, SUBROUTINE);
    copy_into("second", 2);
    assemble(code, JVM_RETURN);

    assemble_label(code, SUBROUTINE);
    assemble_local(code, JVM_ASTORE, address_slot);
    copy_into("first", 1);
    assign_new(2, "C");
    assemble_local(code, JVM_RET, address_slot);
    expect_fields("A B", "C");
}

Test(bytecode, a_subroutine_reads_and_writes_its_callers_locals) {
    call_subroutine_twice(JVM_JSR, 3);
}

Test(bytecode, subroutines_have_wide_forms) { call_subroutine_twice(JVM_JSR_W, 300); }

Test(bytecode, nested_subroutines_keep_untouched_locals) {
    enum { OUTER, INNER };
    main_class->major_version = JAVA_1_1;
    assign_new(1, "A");
    assemble_jump(code, JVM_JSR, OUTER);
    copy_into("first", 1);
    copy_into("second", 2);
    assemble(code, JVM_RETURN);

    assemble_label(code, OUTER);
    assemble_local(code, JVM_ASTORE, 3);
    assemble_jump(code, JVM_JSR, INNER);
    assemble_local(code, JVM_RET, 3);

    assemble_label(code, INNER);
    assemble_local(code, JVM_ASTORE, 4);
    assign_new(2, "B");
    assemble_local(code, JVM_RET, 4);
    expect_fields("A", "B");
}

Test(bytecode, java_25_classes_are_read) {
    main_class->major_version = JAVA_25;
    push_new("A");
    push_new("B");
    store_two_and_return();
    expect_fields("B", "A");
}
