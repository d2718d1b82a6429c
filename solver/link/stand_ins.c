#include "solver/link/stand_ins.h"

#include "solver/descriptor.h"

static const char *const suffixes[] = {
    [STAND_IN_PROXY] = "$$Proxy", [STAND_IN_HOLDER] = "$$Holder", [STAND_IN_DUMMY] = "$$Dummy"};

str stand_in_name(job *j, stand_in_kind kind, str interface) {
    buffer name = {0};
    buffer_add(j, &name, interface);
    buffer_add(j, &name, str_of(suffixes[kind]));
    return buffer_str(&name);
}

const class_info *stand_in_class(job *j, type_node *t) {
    for (stand_in_kind kind = STAND_IN_PROXY; kind <= STAND_IN_DUMMY; kind++) {
        str suffix = str_of(suffixes[kind]);
        if (t->name.size == suffix.size || !str_ends(t->name, suffix))
            continue;
        class_info *info = NEW(j, class_info);
        *info = (class_info){.name = t->name,
                             .host = t->name,
                             .origin = "a model",
                             .access = ACC_PUBLIC,
                             .super = kind == STAND_IN_PROXY ? STR("java/lang/reflect/Proxy")
                                                             : STR(OBJECT_TYPE)};
        vec_push(j, &info->interfaces, str_slice(t->name, 0, t->name.size - suffix.size));
        t->stand_in = kind;
        return info;
    }
    return NULL;
}

bool stand_in_answers(const type_node *receiver, resolved selected, signature method) {
    if (!receiver->stand_in || !selected.member)
        return receiver->stand_in;
    /* A proxy also takes default methods, and three of Object's. */
    return receiver->stand_in == STAND_IN_PROXY && !(selected.member->access & ACC_PRIVATE) &&
           (type_is_interface(selected.owner) || str_is(method.name, "hashCode") ||
            str_is(method.name, "equals") || str_is(method.name, "toString"));
}
