/* What the JVM sets up before main: the standard streams, the properties, and main's arguments. */
#include "solver/models/models.h"

#define SYSTEM "java/lang/System"
#define SYSTEM_IN MEMBER_REF(SYSTEM, "in", "Ljava/io/InputStream;")
#define SYSTEM_OUT MEMBER_REF(SYSTEM, "out", "Ljava/io/PrintStream;")
#define SYSTEM_ERR MEMBER_REF(SYSTEM, "err", "Ljava/io/PrintStream;")

static var_slot file_stream(ir_body *ir, str type, str descriptor_name) {
    member_ref field = {STR("java/io/FileDescriptor"), descriptor_name,
                        STR("Ljava/io/FileDescriptor;")};
    var_slot descriptor = ir_load(ir, IR_STATIC, field);
    return ir_construct(ir, type, STR("(Ljava/io/FileDescriptor;)V"), &descriptor, 1);
}

static void start_printing(ir_body *ir, member_ref field) {
    str wraps = STR("(Ljava/io/OutputStream;)V");
    var_slot stream = file_stream(ir, STR("java/io/FileOutputStream"), field.name);
    stream = ir_construct(ir, STR("java/io/BufferedOutputStream"), wraps, &stream, 1);
    ir_store(ir, IR_STATIC, field, ir_construct(ir, STR("java/io/PrintStream"), wraps, &stream, 1));
}

static void start_out(ir_body *ir) { start_printing(ir, SYSTEM_OUT); }
static void start_err(ir_body *ir) { start_printing(ir, SYSTEM_ERR); }

static void start_in(ir_body *ir) {
    var_slot stream = file_stream(ir, STR("java/io/FileInputStream"), STR("in"));
    stream = ir_construct(ir, STR("java/io/BufferedInputStream"), STR("(Ljava/io/InputStream;)V"),
                          &stream, 1);
    ir_store(ir, IR_STATIC, SYSTEM_IN, stream);
}

static void set_in(ir_body *ir) { ir_store(ir, IR_STATIC, SYSTEM_IN, ir_parameter(0)); }
static void set_out(ir_body *ir) { ir_store(ir, IR_STATIC, SYSTEM_OUT, ir_parameter(0)); }
static void set_err(ir_body *ir) { ir_store(ir, IR_STATIC, SYSTEM_ERR, ir_parameter(0)); }

static var_slot string_map(ir_body *ir, str type) {
    var_slot strings = ir_construct(ir, type, STR("()V"), NULL, 0), text = ir_any_string(ir);
    member_ref put =
        MEMBER_REF("java/util/Map", "put", "(L" OBJECT_TYPE ";L" OBJECT_TYPE ";)L" OBJECT_TYPE ";");
    ir_call(ir, IR_CALL_VIRTUAL, put, strings, (var_slot[]){text, text}, 2);
    return strings;
}

static void start_properties(ir_body *ir) {
    ir_store(ir, IR_STATIC, MEMBER_REF(SYSTEM, "props", "Ljava/util/Properties;"),
             string_map(ir, STR("java/util/Properties")));
}

static void start_saved_properties(ir_body *ir) {
    ir_store(ir, IR_STATIC, MEMBER_REF("jdk/internal/misc/VM", "savedProps", "Ljava/util/Map;"),
             string_map(ir, STR("java/util/HashMap")));
}

/* The environment's properties are strings that the program did not put there. */
static void return_any_string(ir_body *ir) {
    ir_flow(ir, IR_COPY, STR(""), SLOT_RETURN, ir_any_string(ir));
}

static void start_line_separator(ir_body *ir) {
    ir_store(ir, IR_STATIC, MEMBER_REF(SYSTEM, "lineSeparator", "L" STRING_TYPE ";"),
             ir_any_string(ir));
}

static void start_language_access(ir_body *ir) {
    ir_call(ir, IR_CALL_STATIC, MEMBER_REF(SYSTEM, "setJavaLangAccess", "()V"), NO_SLOT, NULL, 0);
}

const model system_models[] = {
    {SYSTEM, "in", .start_up = start_in},
    {SYSTEM, "out", .start_up = start_out},
    {SYSTEM, "err", .start_up = start_err},
    {SYSTEM, "setIn0", .body = set_in},
    {SYSTEM, "setOut0", .body = set_out},
    {SYSTEM, "setErr0", .body = set_err},
    {SYSTEM, "props", .start_up = start_properties},
    {SYSTEM, "getProperty", .body = return_any_string},
    {SYSTEM, "lineSeparator", .start_up = start_line_separator},
    {"jdk/internal/misc/VM", "savedProps", .start_up = start_saved_properties},
    {"jdk/internal/access/SharedSecrets", "javaLangAccess", .start_up = start_language_access},
    {"jdk/internal/misc/SharedSecrets", "javaLangAccess", .start_up = start_language_access},
    {"sun/misc/SharedSecrets", "javaLangAccess", .start_up = start_language_access},
    {0},
};

void model_entry_point(ir_body *ir, str main_class) {
    var_slot arguments = ir_make(ir, IR_NEW, STR("[L" STRING_TYPE ";"));
    ir_store(ir, arguments, ARRAY_ELEMENT, ir_make(ir, IR_NEW, STR(STRING_TYPE)));
    member_ref main = {main_class, STR("main"), STR(MAIN_DESCRIPTOR)};
    ir_call(ir, IR_CALL_STATIC, main, NO_SLOT, &arguments, 1)->forwards = true;
}
