/* Random classes and method headers. */
#include "tests/property/author.h"

void toy_choose_modifiers(const toy_author *author, toy_class *class, toy_signature signature) {
    test_dice *dice = author->dice;
    toy_method *method = &class->methods[signature];
    if (signature <= TOY_MAIN) {
        method->is_static = signature != TOY_INIT;
        return;
    }
    bool in_interface = toy_is_interface(class->name);
    method->is_static = dice_percent(dice, signature == TOY_MAKE ? 90 : 4);
    method->access = TOY_PUBLIC;
    if (dice_percent(dice, in_interface ? 8 : 35))
        method->access = in_interface || dice_percent(dice, 20) ? TOY_PRIVATE
                         : dice_percent(dice, 80)               ? TOY_PACKAGE
                                                                : TOY_PROTECTED;
    method->is_abstract = !method->is_static && method->access != TOY_PRIVATE &&
                          dice_percent(dice, in_interface ? 35 : 6);
    class->is_abstract |= method->is_abstract;
}

void toy_declare_method(const toy_author *author, toy_class *class, toy_signature signature) {
    class->methods[signature] = (toy_method){.declared = true,
                                             .first_line = dice_between(author->dice, 1, 500),
                                             .result = TOY_FIRST_VARIABLE};
    toy_choose_modifiers(author, class, signature);
}

/* Supertypes come from lower names, so a generated hierarchy has no cycle. */
static void choose_supertypes(const toy_author *author, toy_class *class) {
    for (toy_name name = TOY_FIRST_INTERFACE; name <= TOY_LAST_INTERFACE && name < class->name;
         name++)
        class->implements[name] = dice_percent(author->dice, 30);
    if (class->name == TOY_LAST_PLAIN - 1)
        class->superclass = TOY_THROWABLE;
    else if (class->name == TOY_LAST_PLAIN)
        class->superclass = dice_percent(author->dice, 70) ? class->name - 1 : TOY_THROWABLE;
    else if (class->name > TOY_FIRST_PLAIN && dice_percent(author->dice, 80))
        class->superclass = dice_between(author->dice, TOY_FIRST_PLAIN, (int)class->name - 1);
}

/* Few classes have fields, or loads would seldom meet stores. */
static void choose_fields(const toy_author *author, toy_class *class) {
    for (toy_field field = 0; field < TOY_FIELD_COUNT; field++) {
        bool is_static = field >= TOY_SHARED || toy_is_interface(class->name);
        bool is_root = class->name == TOY_FIRST_PLAIN;
        if (dice_percent(author->dice, is_root ? 90 : field == TOY_COUNTER ? 20 : 5))
            class->fields[field] = is_static ? TOY_STATIC_FIELD : TOY_INSTANCE_FIELD;
    }
}

void toy_declare_class(const toy_author *author, toy_origin origin, toy_name name) {
    toy_class *class = &author->program->classes[origin][name];
    *class = (toy_class){.present = true, .name = name};
    choose_supertypes(author, class);
    choose_fields(author, class);
    if (!toy_is_interface(name))
        toy_declare_method(author, class, TOY_INIT);
    if (name == TOY_FIRST_MAIN || name == TOY_LAST_MAIN)
        toy_declare_method(author, class, TOY_MAIN);
    if (dice_percent(author->dice, 30))
        toy_declare_method(author, class, TOY_CLINIT);
    for (toy_signature signature = TOY_GET; signature <= TOY_MAKE; signature++)
        if (dice_percent(author->dice, 30))
            toy_declare_method(author, class, signature);
}

void toy_write_bodies(const toy_author *author, toy_class *class) {
    for (toy_signature signature = 0; signature < TOY_SIGNATURE_COUNT; signature++)
        if (class->methods[signature].declared)
            toy_write_body(author, class, signature);
}
