/* An edit returns false when its random choice does not apply; whatever it did is then undone. */
#include "tests/property/edit.h"

#include "tests/support/memory.h"

static bool has_statement(const toy_cursor *at) {
    return at->position < toy_method_at(at)->statement_count;
}

static bool add_statements(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    toy_write_phrase(author, &at);
    return true;
}

static bool delete_statements(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    if (!has_statement(&at))
        return false;
    do
        toy_remove(&at);
    while (has_statement(&at) && dice_percent(author->dice, 35));
    return true;
}

static bool change_statement(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    if (!has_statement(&at)) {
        toy_method_at(&at)->result = toy_any_source(author, &at);
        return true;
    }
    toy_statement *statement = &toy_method_at(&at)->statements[at.position];
    switch (dice_below(author->dice, 4)) {
    case 0:
        statement->target = toy_any_variable(author);
        return toy_assigns(statement);
    case 1:
        statement->base = toy_any_source(author, &at);
        statement->value = toy_any_source(author, &at);
        statement->arguments[0] = toy_any_source(author, &at);
        return true;
    case 2:
        statement->type.name = toy_any_class_name(author);
        return true;
    default:
        toy_remove(&at);
        toy_write_phrase(author, &at);
        return true;
    }
}

static bool fits(const toy_cursor *at, const toy_statement *statement) {
    toy_local locals[] = {statement->target, statement->base, statement->value,
                          statement->arguments[0], statement->arguments[1]};
    for (size_t i = 0; i < LENGTH_OF(locals); i++)
        if (!toy_has_local(toy_method_at(at), at->signature, locals[i]))
            return false;
    return statement->kind != TOY_JUMP;
}

static bool move_statement(const toy_author *author) {
    toy_cursor from = toy_any_place(author);
    if (!has_statement(&from))
        return false;
    toy_statement moved = toy_method_at(&from)->statements[from.position];
    toy_remove(&from);
    toy_cursor to = from;
    to.position = dice_between(author->dice, 0, toy_method_at(&to)->statement_count);
    if (dice_percent(author->dice, 50)) {
        to = toy_any_place(author);
        if (!fits(&to, &moved))
            return false;
    }
    moved.destination = to.position;
    toy_insert(&to, moved);
    return true;
}

static bool change_handlers(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    toy_method *method = toy_method_at(&at);
    if (!method->handler_count || dice_percent(author->dice, 30)) {
        toy_write_handler(author, &at);
        return true;
    }
    toy_handler first = method->handlers[0];
    toy_handler *last = &method->handlers[method->handler_count - 1];
    method->handlers[0] = *last;
    *last = first;
    if (dice_percent(author->dice, 40))
        method->handler_count--;
    else if (dice_percent(author->dice, 60))
        last->type = toy_any_subclass(author, TOY_THROWABLE);
    return true;
}

static bool shift_lines(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    int shift = dice_between(author->dice, 1, 9);
    for (toy_signature signature = 0; signature < TOY_SIGNATURE_COUNT; signature++)
        class->methods[signature].first_line += shift;
    return true;
}

static bool rename_locals(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    toy_method_at(&at)->other_names ^= true;
    return true;
}

static bool is_optional(toy_signature signature) {
    return signature != TOY_INIT && signature != TOY_MAIN;
}

static bool add_method(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    toy_signature signature = dice_below(author->dice, TOY_SIGNATURE_COUNT);
    if (!is_optional(signature) || class->methods[signature].declared)
        return false;
    toy_declare_method(author, class, signature);
    toy_write_body(author, class, signature);
    return true;
}

static bool delete_method(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    *toy_method_at(&at) = (toy_method){0};
    return is_optional(at.signature);
}

static bool change_modifiers(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    toy_signature signature = dice_between(author->dice, TOY_RELAY_1, TOY_MAKE);
    toy_method *method = &class->methods[signature];
    toy_method before = *method;
    toy_choose_modifiers(author, class, signature);
    bool needs_body = method->is_static != before.is_static || before.is_abstract;
    if (needs_body) {
        method->statement_count = method->handler_count = 0;
        toy_write_body(author, class, signature);
    }
    return method->declared &&
           (needs_body || method->is_abstract || method->access != before.access);
}

static bool add_field(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    toy_field field = dice_below(author->dice, TOY_FIELD_COUNT);
    bool is_static =
        toy_is_interface(class->name) || dice_percent(author->dice, field >= TOY_SHARED ? 90 : 15);
    class->fields[field] = is_static ? TOY_STATIC_FIELD : TOY_INSTANCE_FIELD;
    return true;
}

static bool delete_field(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    toy_field_kind *field = &class->fields[dice_below(author->dice, TOY_FIELD_COUNT)];
    bool existed = *field != TOY_NO_FIELD;
    *field = TOY_NO_FIELD;
    return existed;
}

static bool pull_field_up(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    toy_class *superclass = toy_any_class(author);
    toy_field field = dice_below(author->dice, TOY_FIELD_COUNT);
    if (class->superclass != superclass->name || class->fields[field] == TOY_NO_FIELD)
        return false;
    superclass->fields[field] = class->fields[field];
    class->fields[field] = TOY_NO_FIELD;
    return true;
}

static bool change_superclass(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    if (dice_percent(author->dice, 70))
        class->superclass = toy_any_class_name(author);
    else
        class->superclass = dice_percent(author->dice, 50) ? TOY_OBJECT : TOY_THROWABLE;
    return !toy_is_interface(class->name);
}

static bool change_interfaces(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    class->implements[dice_between(author->dice, TOY_CLONEABLE, TOY_LAST_INTERFACE)] ^= true;
    return true;
}

/* Follows shadowed classes too, since a later edit may uncover them. */
static bool is_cyclic_above(const toy_program *program, toy_name name, int depth) {
    if (depth > TOY_NAME_COUNT)
        return true;
    for (toy_name super = TOY_FIRST_INTERFACE; super < TOY_NAME_COUNT; super++)
        for (toy_origin origin = 0; origin < TOY_JDK; origin++) {
            const toy_class *class = &program->classes[origin][name];
            if (class->present && (class->superclass == super || class->implements[super]) &&
                is_cyclic_above(program, super, depth + 1))
                return true;
        }
    return false;
}

static bool is_cyclic(const toy_program *program) {
    for (toy_name name = TOY_FIRST_INTERFACE; name < TOY_NAME_COUNT; name++)
        if (is_cyclic_above(program, name, 0))
            return true;
    return false;
}

static bool is_main(toy_name name) { return name == TOY_FIRST_MAIN || name == TOY_LAST_MAIN; }

static bool add_class(const toy_author *author) {
    toy_name name = dice_between(author->dice, TOY_FIRST_INTERFACE, TOY_LAST_PLAIN);
    toy_origin origin = dice_below(author->dice, TOY_JDK);
    toy_class *class = &author->program->classes[origin][name];
    if (toy_find(author->program, name))
        return false;
    /* A deleted class keeps its members, so that it can come back as it was. */
    class->present = true;
    if (class->name != name || dice_percent(author->dice, 40)) {
        toy_declare_class(author, origin, name);
        if (is_cyclic(author->program))
            return false;
        toy_write_bodies(author, class);
    }
    return true;
}

static bool delete_class(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    class->present = false;
    return !is_main(class->name);
}

static toy_class *counterpart(const toy_author *author, const toy_class *class) {
    toy_class *in_library = &author->program->classes[TOY_LIBRARY][class->name];
    return class == in_library ? &author->program->classes[TOY_APPLICATION][class->name]
                               : in_library;
}

static bool move_class(const toy_author *author) {
    toy_class *class = toy_any_class(author);
    *counterpart(author, class) = *class;
    class->present = false;
    return !is_main(class->name);
}

/* Leaves two classes of one name that differ in a body; the application's must win. */
static bool shadow_class(const toy_author *author) {
    toy_cursor at = toy_any_place(author);
    toy_class *copy = counterpart(author, at.class);
    *copy = *at.class;
    at.class = copy;
    toy_write_phrase(author, &at);
    return !is_main(copy->name);
}

static bool change_entry(const toy_author *author) {
    bool *is_entry = author->program->is_entry;
    is_entry[TOY_LAST_MAIN] ^= true;
    is_entry[TOY_FIRST_MAIN] = !is_entry[TOY_LAST_MAIN] || dice_percent(author->dice, 60);
    return true;
}

static const struct {
    const char *name;
    bool (*apply)(const toy_author *);
    int percent;
} edits[] = {
    {"add statements", add_statements, 13},
    {"delete statements", delete_statements, 17},
    {"change a statement", change_statement, 10},
    {"move a statement", move_statement, 6},
    {"change handlers", change_handlers, 4},
    {"shift lines", shift_lines, 2},
    {"rename locals", rename_locals, 2},
    {"add a method", add_method, 8},
    {"delete a method", delete_method, 5},
    {"change modifiers", change_modifiers, 4},
    {"add a field", add_field, 3},
    {"delete a field", delete_field, 2},
    {"pull a field up", pull_field_up, 2},
    {"change a superclass", change_superclass, 4},
    {"change interfaces", change_interfaces, 4},
    {"add a class", add_class, 4},
    {"delete a class", delete_class, 4},
    {"move a class to or from the library", move_class, 2},
    {"shadow a library class", shadow_class, 2},
    {"change the entry points", change_entry, 2},
};

const char *toy_edit(const toy_author *author) {
    enum { ATTEMPTS = 30 };
    toy_program *before = test_alloc(sizeof *before);
    *before = *author->program;
    for (;;) {
        size_t chosen = 0;
        for (int roll = dice_below(author->dice, 100); roll >= edits[chosen].percent; chosen++)
            roll -= edits[chosen].percent;
        for (int i = 0; i < ATTEMPTS; i++) {
            if (edits[chosen].apply(author) && !is_cyclic(author->program))
                return edits[chosen].name;
            *author->program = *before;
        }
    }
}
