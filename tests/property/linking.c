#include "tests/property/linking.h"

#include <stddef.h>

bool toy_is_subclass(const toy_program *program, toy_name sub, toy_name super) {
    if (sub == super || super == TOY_OBJECT)
        return true;
    const toy_class *class = toy_find(program, sub);
    if (!class || sub == TOY_OBJECT)
        return false;
    for (toy_name name = TOY_CLONEABLE; name <= TOY_LAST_INTERFACE; name++)
        if (class->implements[name] && toy_is_subclass(program, name, super))
            return true;
    return toy_is_subclass(program, class->superclass, super);
}

bool toy_is_subtype(const toy_program *program, toy_type sub, toy_type super) {
    if (sub.dimensions == super.dimensions)
        return toy_is_subclass(program, sub.name, super.name);
    return sub.dimensions > super.dimensions &&
           (super.name == TOY_OBJECT || super.name == TOY_CLONEABLE);
}

static const toy_class *class_or_object(const toy_program *program, toy_name name) {
    const toy_class *class = toy_find(program, name);
    return class ? class : toy_find(program, TOY_OBJECT);
}

static const toy_class *above(const toy_program *program, const toy_class *class) {
    return class->name == TOY_OBJECT ? NULL : class_or_object(program, class->superclass);
}

static bool has_missing_supertype(const toy_program *program, toy_name sub) {
    for (toy_name name = 0; name < TOY_NAME_COUNT; name++)
        if (!toy_find(program, name) && toy_is_subclass(program, sub, name))
            return true;
    return false;
}

/* JVMS 5.4.3.2 */
static const toy_class *resolve_field(const toy_program *program, toy_name name, toy_field field) {
    const toy_class *class = toy_find(program, name);
    if (!class || class->fields[field] != TOY_NO_FIELD)
        return class;
    for (toy_name interface = TOY_CLONEABLE; interface <= TOY_LAST_INTERFACE; interface++) {
        const toy_class *owner =
            class->implements[interface] ? resolve_field(program, interface, field) : NULL;
        if (owner)
            return owner;
    }
    return name == TOY_OBJECT ? NULL : resolve_field(program, class->superclass, field);
}

const toy_class *toy_field_owner(const toy_program *program, const toy_statement *access) {
    const toy_class *owner = resolve_field(program, access->type.name, access->field);
    bool wants_static = access->kind == TOY_LOAD_STATIC || access->kind == TOY_STORE_STATIC;
    if (!owner || (owner->fields[access->field] == TOY_STATIC_FIELD) != wants_static)
        return NULL;
    return owner;
}

static bool declares_virtual(const toy_class *class, toy_signature signature) {
    const toy_method *method = &class->methods[signature];
    return method->declared && !method->is_static && method->access != TOY_PRIVATE;
}

static bool inherits_from(const toy_program *program, toy_name sub, toy_name interface,
                          toy_signature signature) {
    const toy_class *class = toy_find(program, interface);
    return class && declares_virtual(class, signature) && toy_is_subclass(program, sub, interface);
}

static bool is_maximally_specific(const toy_program *program, toy_name sub, toy_name interface,
                                  toy_signature signature) {
    for (toy_name other = TOY_FIRST_INTERFACE; other <= TOY_LAST_INTERFACE; other++)
        if (other != interface && inherits_from(program, sub, other, signature) &&
            toy_is_subclass(program, other, interface))
            return false;
    return inherits_from(program, sub, interface, signature);
}

static const toy_class *only_default(const toy_program *program, toy_name sub,
                                     toy_signature signature) {
    const toy_class *found = NULL;
    for (toy_name name = TOY_FIRST_INTERFACE; name <= TOY_LAST_INTERFACE; name++) {
        if (!is_maximally_specific(program, sub, name, signature) ||
            toy_find(program, name)->methods[signature].is_abstract)
            continue;
        if (found)
            return NULL;
        found = toy_find(program, name);
    }
    return found;
}

/* JVMS 5.4.3.3 and 5.4.3.4. Among superinterfaces any will do: callers select afterwards. */
static const toy_class *resolve_method(const toy_program *program, const toy_statement *call) {
    for (const toy_class *class = class_or_object(program, call->type.name); class;
         class = above(program, class))
        if (class->methods[call->signature].declared)
            return class;
    for (toy_name name = TOY_FIRST_INTERFACE; name <= TOY_LAST_INTERFACE; name++)
        if (inherits_from(program, call->type.name, name, call->signature))
            return toy_find(program, name);
    return NULL;
}

static const toy_class *if_concrete(const toy_class *owner, toy_signature signature) {
    return owner && !owner->methods[signature].is_abstract ? owner : NULL;
}

const toy_class *toy_static_callee(const toy_program *program, const toy_statement *call) {
    const toy_class *resolved = resolve_method(program, call);
    return resolved && resolved->methods[call->signature].is_static ? resolved : NULL;
}

const toy_class *toy_special_callee(const toy_program *program, const toy_statement *call,
                                    const toy_class *caller) {
    toy_signature signature = call->signature;
    const toy_class *resolved = resolve_method(program, call);
    if (!resolved || resolved->methods[signature].is_static)
        return NULL;
    toy_name start = call->type.name;
    if (signature != TOY_INIT && !toy_is_interface(start) && start != caller->name &&
        toy_is_subclass(program, caller->name, start))
        start = caller->superclass;
    for (const toy_class *class = class_or_object(program, start); class;
         class = above(program, class))
        if (class->methods[signature].declared && !class->methods[signature].is_static)
            return if_concrete(class, signature);
    return only_default(program, start, signature);
}

static bool same_package(const toy_class *one, const toy_class *other) {
    /* Toy packages differ in their first letter. */
    return *toy_class_name(one->name) == *toy_class_name(other->name);
}

/* JVMS 5.4.5. A NULL `upper` stands for a public method of a missing class. */
static bool can_override(const toy_program *program, const toy_class *lower, const toy_class *upper,
                         toy_signature signature) {
    if (!declares_virtual(lower, signature))
        return false;
    if (!upper || upper->methods[signature].access < TOY_PACKAGE || same_package(lower, upper))
        return true;
    for (const toy_class *between = above(program, lower); between && between != upper;
         between = above(program, between))
        if (can_override(program, between, upper, signature) &&
            can_override(program, lower, between, signature))
            return true;
    return false;
}

/* JVMS 5.4.6 */
const toy_class *toy_virtual_callee(const toy_program *program, const toy_statement *call,
                                    toy_type receiver) {
    toy_signature signature = call->signature;
    if (!toy_is_subtype(program, receiver, call->type))
        return NULL;
    const toy_class *resolved = resolve_method(program, call);
    if (resolved ? resolved->methods[signature].is_static
                 : !has_missing_supertype(program, call->type.name))
        return NULL;
    if (resolved && resolved->methods[signature].access == TOY_PRIVATE)
        return resolved;
    toy_name start = receiver.dimensions ? TOY_OBJECT : receiver.name;
    for (const toy_class *class = class_or_object(program, start); class;
         class = above(program, class))
        if (can_override(program, class, resolved, signature))
            return if_concrete(class, signature);
    return only_default(program, start, signature);
}
