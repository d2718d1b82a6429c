/* Objects that are made from other objects: Class objects, and arrays of a given Class.
 * A derivation looks only at the object, so it means the same in every version. */
#include "solver/state.h"

static object_id object_of(solver *s, alloc_key key, context_id heap, name_id lineage) {
    return object_intern(s->symbols,
                         object_key_for(alloc_intern(s->symbols, key), key, heap, lineage));
}

static object_id class_object(solver *s, type_id named, name_id lineage) {
    return object_of(s,
                     (alloc_key){0, name_intern(s->symbols, STR(CLASS_TYPE)), ALLOC_CLASS, named},
                     0, named ? lineage : 0);
}

static bool names_array(solver *s, type_id type) {
    return type && is_array_type(name_text(s->symbols, type));
}

/* Nesting is cut off, or making arrays of an array's class in a loop would never end. */
static type_id array_of(solver *s, type_id component) {
    if (!component || str_starts(name_text(s->symbols, component), STR("[[")))
        return name_intern(s->symbols, STR("[L" OBJECT_TYPE ";"));
    return name_intern(s->symbols, array_type_of(s->job, name_text(s->symbols, component)));
}

/* 0 when the object gives nothing. */
static object_id derive(solver *s, const frame_row *frame, const statement *st, object_key from) {
    if (st->symbol == DERIVE_CLASS)
        return class_object(s, names_array(s, from.type) ? from.type : 0, from.lineage);
    if (from.kind != ALLOC_CLASS)
        return 0;
    type_id named = alloc_key_of(s->symbols, from.alloc).detail;
    if (st->symbol != DERIVE_ARRAY_OF && named && !names_array(s, named))
        return 0;
    if (st->symbol == DERIVE_COMPONENT)
        return class_object(s, named ? typing_component(s->typing, named) : 0, from.lineage);
    type_id type = st->symbol == DERIVE_ARRAY_AS && named ? named : array_of(s, named);
    return object_of(s, (alloc_key){frame->key.method, type, ALLOC_DERIVED, st->detail},
                     context_for_heap(&s->policy, s->symbols, frame->key.context), from.lineage);
}

set_id derive_objects(solver *s, const frame_row *frame, const statement *st, set_id objects) {
    u32_vec *list = &s->derived;
    set_members(s->sets, objects, list);
    uint32_t kept = 0;
    bool saw_plain_object = false;
    vec_each (object, list) {
        object_key from = object_key_of(s->symbols, *object);
        /* All that are neither arrays nor classes give the same. */
        bool is_plain = from.kind != ALLOC_CLASS && !names_array(s, from.type);
        if (is_plain && saw_plain_object)
            continue;
        saw_plain_object |= is_plain;
        list->at[kept] = derive(s, frame, st, from);
        kept += list->at[kept] != 0;
    }
    list->count = kept;
    u32_vec_normalize(s->job, list);
    return set_of_sorted(s->sets, list->at, list->count);
}
