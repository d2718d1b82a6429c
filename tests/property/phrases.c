/* Random statements and method bodies. */
#include "tests/property/author.h"

#include "tests/support/memory.h"

enum { ATTEMPTS = 200 };

static toy_statement with_operands(const toy_author *author, const toy_cursor *at, toy_kind kind) {
    toy_statement statement = {.kind = kind, .target = toy_any_variable(author)};
    if (toy_signatures[at->signature].arity && dice_percent(author->dice, 8))
        statement.target = TOY_FIRST_PARAMETER;
    statement.base = toy_any_source(author, at);
    statement.value = toy_any_source(author, at);
    for (int i = 0; i < TOY_MAX_ARGUMENTS; i++)
        statement.arguments[i] = toy_any_source(author, at);
    return statement;
}

static toy_name any_name(const toy_author *author) {
    return dice_below(author->dice, TOY_NAME_COUNT);
}

/* The class to name in an instruction that is meant for a member of `owner`. */
static toy_type named_for(const toy_author *author, toy_name owner) {
    if (dice_percent(author->dice, 75))
        return (toy_type){owner, 0};
    return (toy_type){
        dice_percent(author->dice, 85) ? toy_any_subclass(author, owner) : any_name(author), 0};
}

static toy_local write_object(const toy_author *author, toy_cursor *at, toy_name name) {
    toy_statement allocation = with_operands(author, at, TOY_NEW);
    allocation.type.name = name;
    toy_statement construction = with_operands(author, at, TOY_CALL_SPECIAL);
    construction.type.name = name;
    construction.signature = TOY_INIT;
    construction.base = allocation.target;
    toy_insert(at, allocation);
    if (dice_percent(author->dice, 30))
        toy_insert(at, construction);
    return allocation.target;
}

/* A variable that may hold either of two objects, so that a call on it may have two callees. */
static toy_local write_receiver(const toy_author *author, toy_cursor *at, toy_name super) {
    toy_local receiver = write_object(author, at, toy_any_subclass(author, super));
    if (dice_percent(author->dice, 50) &&
        toy_method_at(at)->statement_count + 2 < TOY_MAX_STATEMENTS) {
        int jump = at->position;
        toy_insert(at, (toy_statement){.kind = TOY_JUMP});
        toy_insert(at, (toy_statement){.kind = TOY_NEW,
                                       .target = receiver,
                                       .type = {toy_any_subclass(author, super), 0}});
        toy_method_at(at)->statements[jump].destination = at->position;
    }
    return receiver;
}

static void write_call(const toy_author *author, toy_cursor *at, toy_name owner,
                       toy_signature signature) {
    const toy_class *class = toy_find(author->program, owner);
    bool is_static = class && class->methods[signature].is_static;
    if (dice_percent(author->dice, 4))
        is_static = !is_static;
    toy_statement call = with_operands(author, at, is_static ? TOY_CALL_STATIC : TOY_CALL_VIRTUAL);
    call.type = named_for(author, owner);
    call.signature = signature;
    if (!is_static && dice_percent(author->dice, 10))
        call.kind = TOY_CALL_SPECIAL;
    if (!is_static && dice_percent(author->dice, 60))
        call.base = write_receiver(author, at, call.type.name);
    toy_insert(at, call);
}

static void write_any_call(const toy_author *author, toy_cursor *at) {
    for (int i = 0; i < ATTEMPTS; i++) {
        const toy_class *class = toy_find(author->program, any_name(author));
        toy_signature signature = dice_between(author->dice, TOY_RELAY_3, TOY_MAKE);
        if (class && class->methods[signature].declared) {
            write_call(author, at, class->name, signature);
            return;
        }
    }
}

static void write_recursion(const toy_author *author, toy_cursor *at) {
    if (at->signature >= TOY_GET)
        write_call(author, at, at->class->name, at->signature);
}

/* `kind` is TOY_LOAD or TOY_LOAD_STATIC. */
static toy_statement any_load(const toy_author *author, const toy_cursor *at, toy_kind kind) {
    toy_statement load = with_operands(author, at, kind);
    toy_field_kind wanted = kind == TOY_LOAD ? TOY_INSTANCE_FIELD : TOY_STATIC_FIELD;
    for (int i = 0; i < ATTEMPTS; i++) {
        load.type.name = any_name(author);
        load.field = dice_below(author->dice, kind == TOY_LOAD ? TOY_COUNTER : TOY_FIELD_COUNT);
        const toy_class *class = toy_find(author->program, load.type.name);
        if (class && class->fields[load.field] == wanted)
            break;
    }
    load.type = named_for(author, load.type.name);
    return load;
}

static void write_field_access(const toy_author *author, toy_cursor *at) {
    toy_statement access = any_load(author, at, TOY_LOAD);
    if (dice_percent(author->dice, 50))
        access.kind = TOY_STORE;
    toy_insert(at, access);
}

static void write_static_access(const toy_author *author, toy_cursor *at) {
    toy_statement access = any_load(author, at, TOY_LOAD_STATIC);
    if (dice_percent(author->dice, 50))
        access.kind = TOY_STORE_STATIC;
    toy_insert(at, access);
}

static void write_loop_around(toy_cursor *at, toy_statement body) {
    int start = at->position;
    toy_insert(at, body);
    toy_insert(at, (toy_statement){.kind = TOY_JUMP, .destination = start});
}

/* o.f = o; v = o; do v = v.f: once `v = o` goes, the object supports only itself. */
static void write_heap_cycle(const toy_author *author, toy_cursor *at) {
    toy_statement load = any_load(author, at, TOY_LOAD);
    toy_statement store = load;
    store.kind = TOY_STORE;
    store.value = store.base;
    toy_insert(at, store);
    toy_insert(at, (toy_statement){.kind = TOY_COPY, .target = load.target, .value = store.base});
    load.base = load.target;
    write_loop_around(at, load);
}

/* do v = v.echo(w): each callee supplies the receivers that select the next. */
static void write_dispatch_cycle(const toy_author *author, toy_cursor *at) {
    toy_statement call = with_operands(author, at, TOY_CALL_VIRTUAL);
    call.signature = TOY_ECHO;
    if (call.base != TOY_THIS)
        call.target = call.base;
    if (dice_percent(author->dice, 50))
        call.base = call.target = write_receiver(author, at, TOY_OBJECT);
    write_loop_around(at, call);
}

static void write_allocation(const toy_author *author, toy_cursor *at) {
    write_object(author, at, toy_any_class_name(author));
}

static toy_type any_array_type(const toy_author *author) {
    toy_name element = dice_percent(author->dice, 50) ? TOY_OBJECT : any_name(author);
    return (toy_type){element, dice_percent(author->dice, 20) ? 2 : 1};
}

static void write_array(const toy_author *author, toy_cursor *at) {
    toy_statement array =
        with_operands(author, at, dice_percent(author->dice, 20) ? TOY_NEW_EMPTY_ARRAY : TOY_NEW);
    array.type = any_array_type(author);
    toy_insert(at, array);
    toy_insert(
        at, (toy_statement){.kind = TOY_STORE_ELEMENT, .base = array.target, .value = array.value});
    if (dice_percent(author->dice, 50))
        toy_insert(at, (toy_statement){.kind = TOY_LOAD_ELEMENT,
                                       .base = array.target,
                                       .target = toy_any_variable(author)});
}

static void write_cast(const toy_author *author, toy_cursor *at) {
    toy_statement cast = with_operands(author, at, TOY_CAST);
    cast.type =
        dice_percent(author->dice, 20) ? any_array_type(author) : (toy_type){any_name(author), 0};
    toy_insert(at, cast);
}

static void write_throw(const toy_author *author, toy_cursor *at) {
    toy_statement statement = with_operands(author, at, TOY_THROW);
    if (dice_percent(author->dice, 75))
        statement.value = write_object(author, at, toy_any_subclass(author, TOY_THROWABLE));
    toy_insert(at, statement);
}

static void write_simple(const toy_author *author, toy_cursor *at) {
    static const toy_kind kinds[] = {TOY_NULL, TOY_COPY,   TOY_COPY,         TOY_JUMP,
                                     TOY_JUMP, TOY_RETURN, TOY_LOAD_ELEMENT, TOY_STORE_ELEMENT};
    toy_statement statement =
        with_operands(author, at, kinds[dice_below(author->dice, LENGTH_OF(kinds))]);
    statement.destination = dice_between(author->dice, 0, toy_method_at(at)->statement_count);
    toy_insert(at, statement);
}

void toy_write_phrase(const toy_author *author, toy_cursor *at) {
    static const struct {
        int percent;
        void (*write)(const toy_author *, toy_cursor *);
    } phrases[] = {{22, write_any_call},     {5, write_recursion},  {20, write_field_access},
                   {8, write_static_access}, {3, write_heap_cycle}, {3, write_dispatch_cycle},
                   {8, write_allocation},    {5, write_array},      {6, write_cast},
                   {5, write_throw},         {15, write_simple}};
    size_t chosen = 0;
    for (int roll = dice_below(author->dice, 100); roll >= phrases[chosen].percent; chosen++)
        roll -= phrases[chosen].percent;
    phrases[chosen].write(author, at);
}

void toy_write_handler(const toy_author *author, const toy_cursor *at) {
    toy_method *method = toy_method_at(at);
    if (!method->statement_count || method->handler_count == TOY_MAX_HANDLERS)
        return;
    toy_handler *handler = &method->handlers[method->handler_count++];
    handler->first = dice_between(author->dice, 0, method->statement_count / 2);
    handler->last = dice_between(author->dice, handler->first, method->statement_count - 1);
    handler->destination = dice_between(author->dice, 0, method->statement_count);
    handler->target = toy_any_variable(author);
    if (dice_percent(author->dice, 60))
        handler->type = toy_any_subclass(author, TOY_THROWABLE);
    else
        handler->type = dice_percent(author->dice, 50) ? TOY_THROWABLE : TOY_OBJECT;
}

void toy_write_body(const toy_author *author, toy_class *class, toy_signature signature) {
    toy_cursor at = {class, signature, 0};
    toy_method *method = toy_method_at(&at);
    if (method->is_abstract)
        return;
    int phrases = dice_between(author->dice, 2, 5);
    if (signature == TOY_INIT)
        phrases /= 2;
    if (signature == TOY_MAIN) {
        phrases = 5;
        write_allocation(author, &at);
    }
    while (phrases--) {
        toy_write_phrase(author, &at);
        if (dice_percent(author->dice, signature == TOY_MAIN ? 90 : 20))
            write_any_call(author, &at);
    }
    method->result = toy_any_source(author, &at);
    for (int i = 0; i < 2; i++)
        if (dice_percent(author->dice, signature == TOY_MAIN ? 80 : 15))
            toy_write_handler(author, &at);
}
