/* Random choices among a program's names, classes and places. */
#include "tests/property/author.h"

#include "tests/property/linking.h"

enum { ATTEMPTS = 20 };

toy_name toy_any_class_name(const toy_author *author) {
    return dice_between(author->dice, TOY_FIRST_MAIN, TOY_LAST_PLAIN);
}

toy_name toy_any_subclass(const toy_author *author, toy_name super) {
    toy_name name = toy_any_class_name(author);
    for (int i = 0; i < ATTEMPTS && !toy_is_subclass(author->program, name, super); i++)
        name = toy_any_class_name(author);
    return name;
}

toy_local toy_any_variable(const toy_author *author) {
    return dice_between(author->dice, TOY_FIRST_VARIABLE, TOY_LOCAL_COUNT - 1);
}

toy_local toy_any_source(const toy_author *author, const toy_cursor *at) {
    const toy_method *method = toy_method_at(at);
    toy_local candidates[TOY_LOCAL_COUNT + TOY_MAX_STATEMENTS];
    int count = 0;
    for (toy_local local = 0; local < TOY_FIRST_VARIABLE; local++)
        if (toy_has_local(method, at->signature, local))
            candidates[count++] = local;
    for (int i = 0; i < at->position; i++)
        if (toy_assigns(&method->statements[i]))
            candidates[count++] = method->statements[i].target;
    if (!count || dice_percent(author->dice, 8))
        return toy_any_variable(author);
    return candidates[dice_below(author->dice, count)];
}

toy_class *toy_any_class(const toy_author *author) {
    for (;;) {
        toy_name name = dice_between(author->dice, TOY_FIRST_INTERFACE, TOY_LAST_PLAIN);
        for (toy_origin origin = 0; origin < TOY_JDK; origin++)
            if (author->program->classes[origin][name].present)
                return &author->program->classes[origin][name];
    }
}

static bool is_worth_editing(const toy_author *author, const toy_cursor *at) {
    const toy_method *method = toy_method_at(at);
    return method->declared && !method->is_abstract &&
           (author->reachable[at->class->name][at->signature] || dice_percent(author->dice, 10));
}

toy_cursor toy_any_place(const toy_author *author) {
    /* Much hangs on main. */
    toy_cursor at = {&author->program->classes[TOY_APPLICATION][TOY_FIRST_MAIN], TOY_MAIN, 0};
    if (dice_percent(author->dice, 85))
        do {
            at.class = toy_any_class(author);
            at.signature = dice_below(author->dice, TOY_SIGNATURE_COUNT);
        } while (!is_worth_editing(author, &at));
    at.position = dice_between(author->dice, 0, toy_method_at(&at)->statement_count);
    return at;
}
