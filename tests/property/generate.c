#include "tests/property/generate.h"

#include <string.h>

#define VALUE TOY_FIRST_VARIABLE
#define RECEIVER (TOY_FIRST_VARIABLE + 1)
#define RESULT_OF(relay) (RECEIVER + 1 + (relay)-TOY_RELAY_1)

static toy_method *declare_plain(toy_class *class, toy_signature signature, toy_local result) {
    class->methods[signature] = (toy_method){.declared = true, .first_line = 1, .result = result};
    return &class->methods[signature];
}

static void declare_jdk(toy_program *program) {
    toy_class *jdk = program->classes[TOY_JDK];
    for (toy_name name = 0; name < TOY_FIRST_INTERFACE; name++)
        jdk[name] = (toy_class){.present = true, .name = name};
    declare_plain(&jdk[TOY_OBJECT], TOY_ECHO, TOY_FIRST_PARAMETER);
}

static toy_class *visible_class(toy_program *program, toy_name name) {
    toy_class *class = &program->classes[TOY_APPLICATION][name];
    return class->present ? class : &program->classes[TOY_LIBRARY][name];
}

/* result = new Owner().signature(argument) */
static void write_relay_call(toy_cursor *at, toy_name owner, toy_signature signature,
                             toy_local argument) {
    toy_type type = {owner, 0};
    toy_insert(at, (toy_statement){.kind = TOY_NEW, .target = RECEIVER, .type = type});
    toy_insert(at, (toy_statement){.kind = TOY_CALL_VIRTUAL,
                                   .target = RESULT_OF(signature),
                                   .base = RECEIVER,
                                   .type = type,
                                   .signature = signature,
                                   .arguments = {argument}});
}

static void write_relay_user(const toy_author *author, toy_cursor *at, toy_name owner,
                             toy_signature signature) {
    toy_insert(at, (toy_statement){
                       .kind = TOY_NEW, .target = VALUE, .type = {toy_any_class_name(author), 0}});
    write_relay_call(at, owner, signature, VALUE);
}

/* Random code seldom gains from a deeper context. So relay N hands its argument to relay N-1 on an
 * object that it allocates, and two classes call each relay. In every family it takes depth N
 * to keep apart what the callers of relay N get back. */
static void plant_relays(const toy_author *author) {
    toy_class *application = author->program->classes[TOY_APPLICATION];
    toy_cursor users[] = {{&application[TOY_FIRST_MAIN], TOY_MAIN, 0},
                          {&application[TOY_LAST_MAIN], TOY_MAKE, 0}};
    declare_plain(users[1].class, TOY_MAKE, toy_any_variable(author))->is_static = true;
    toy_insert(&users[0], (toy_statement){.kind = TOY_CALL_STATIC,
                                          .target = toy_any_variable(author),
                                          .type = {TOY_LAST_MAIN, 0},
                                          .signature = TOY_MAKE,
                                          .arguments = {toy_any_variable(author)}});
    toy_name below = TOY_OBJECT;
    for (toy_signature relay = TOY_RELAY_1; relay <= TOY_RELAY_3; relay++) {
        /* The last two names are throwables, whose objects are merged. */
        toy_name owner = dice_between(author->dice, TOY_FIRST_PLAIN, TOY_LAST_PLAIN - 2);
        toy_cursor body = {visible_class(author->program, owner), relay, 0};
        declare_plain(body.class, relay,
                      relay == TOY_RELAY_1 ? TOY_FIRST_PARAMETER : RESULT_OF(relay - 1));
        if (relay != TOY_RELAY_1)
            write_relay_call(&body, below, relay - 1, TOY_FIRST_PARAMETER);
        write_relay_user(author, &users[0], owner, relay);
        write_relay_user(author, &users[1], owner, relay);
        below = owner;
    }
}

void toy_generate(const toy_author *author) {
    toy_program *program = author->program;
    memset(program, 0, sizeof *program);
    declare_jdk(program);
    for (toy_name name = TOY_FIRST_INTERFACE; name < TOY_NAME_COUNT; name++) {
        bool is_main = name == TOY_FIRST_MAIN || name == TOY_LAST_MAIN;
        bool in_library = !is_main && dice_percent(author->dice, 30);
        toy_declare_class(author, in_library ? TOY_LIBRARY : TOY_APPLICATION, name);
    }
    for (toy_name name = TOY_FIRST_INTERFACE; name < TOY_NAME_COUNT; name++)
        toy_write_bodies(author, visible_class(program, name));
    plant_relays(author);
    program->is_entry[TOY_FIRST_MAIN] = true;
}
