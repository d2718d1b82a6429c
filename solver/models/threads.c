/* Starting a thread, and asking for the current one. */
#include "solver/models/models.h"

#define THREAD "java/lang/Thread"
/* A made-up static field that holds the main thread and every started one. */
#define RUNNING MEMBER_REF(THREAD, "<running>", "L" THREAD ";")

/* What run() throws goes to the thread's handler, never to the caller of start(). */
static void start(ir_body *ir) {
    var_slot uncaught = ir_value(ir);
    ir_store(ir, IR_STATIC, RUNNING, SLOT_THIS);
    ir_call(ir, IR_CALL_VIRTUAL, MEMBER_REF(THREAD, "run", "()V"), SLOT_THIS, NULL, 0)->thrown =
        uncaught;
    member_ref dispatch =
        MEMBER_REF(THREAD, "dispatchUncaughtException", "(L" THROWABLE_TYPE ";)V");
    ir_call(ir, IR_CALL_SPECIAL, dispatch, SLOT_THIS, &uncaught, 1)->thrown = NO_SLOT;
}

static void current(ir_body *ir) {
    ir_flow(ir, IR_COPY, STR(""), SLOT_RETURN, ir_load(ir, IR_STATIC, RUNNING));
}

static void start_main_thread(ir_body *ir) {
    var_slot arguments[2] = {ir_construct(ir, STR("java/lang/ThreadGroup"), STR("()V"), NULL, 0)};
    arguments[1] = ir_any_string(ir);
    str descriptor = STR("(Ljava/lang/ThreadGroup;L" STRING_TYPE ";)V");
    ir_store(ir, IR_STATIC, RUNNING, ir_construct(ir, STR(THREAD), descriptor, arguments, 2));
}

const model thread_models[] = {
    {THREAD, "start0", .body = start},
    {THREAD, "currentThread", .body = current},
    {THREAD, "currentCarrierThread", .body = current},
    {THREAD, "<running>", .start_up = start_main_thread},
    {0},
};
