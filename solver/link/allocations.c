/* Links allocations and constants, and decides which objects are merged. */
#include "solver/models/models.h"

static void allocate(linker *l, const ir_statement *s, alloc_key key, object_traits traits) {
    statement *linked = link_emit(l, OP_NEW, s);
    linked->symbol = alloc_intern(l->symbols, key);
    linked->detail = traits;
}

static object_traits traits_of_type(linker *l, const type_node *t) {
    return traits_of(t ? type_lineage(l->types, t) : 0, false);
}

static bool is_merged(linker *l, const type_node *t) {
    return str_equal(t->name, STR("java/lang/StringBuilder")) ||
           str_equal(t->name, STR("java/lang/StringBuffer")) ||
           type_is_subtype(l->types, t, name_intern(l->symbols, STR(THROWABLE_TYPE)));
}

static void link_new(linker *l, const ir_statement *s) {
    type_node *t = link_consult(l, s->ref.owner);
    alloc_key key = {.type = t->id, .kind = ALLOC_MERGED};
    if (!is_array_type(t->name))
        link_initialize(l, t);
    if (!is_merged(l, t)) {
        key = (alloc_key){l->method, t->id, s->op == IR_NEW ? ALLOC_NEW : ALLOC_EMPTY_ARRAY,
                          link_tally(l, TALLY_ALLOCATION, t->id, 0)};
        vec_push(l->job, &l->source.allocations,
                 (source_allocation){key.kind, t->id, key.detail, s->line});
    }
    allocate(l, s, key, traits_of_type(l, t));
    model_finalizer(l, t, s->to);
    if (s->ref.name.size)
        model_built_string(l, s->to, s->ref.name);
}

/* Without contexts, whatever enters the heap reaches nearly every string variable. The JDK's own
 * constants name thousands of classes, so they are fleeting: a cell gets the merged string. */
static void link_string(linker *l, const ir_statement *s) {
    alloc_key key = {0, link_consult(l, STR(STRING_TYPE))->id, ALLOC_STRING, 0};
    bool is_distinct = s->op == IR_PATTERN || may_name_something(s->ref.name);
    if (s->op == IR_STRING && (!is_distinct || l->in_jdk))
        allocate(l, s, key, 0);
    if (!is_distinct)
        return;
    str named = internal_name(l->job, s->ref.name);
    bool names_classes = s->op == IR_PATTERN ||
                         ((!l->in_jdk || !str_equal(named, s->ref.name)) && link_probe(l, named));
    key.detail = name_intern(l->symbols, s->ref.name);
    allocate(l, s, key, traits_of(names_classes ? name_intern(l->symbols, named) : 0, l->in_jdk));
}

/* Arrays may be made from a Class, and a Class from a member, so both have their type's lineage. */
void link_allocation(linker *l, const ir_statement *s) {
    if (s->op == IR_NEW || s->op == IR_EMPTY_ARRAY)
        link_new(l, s);
    else if (s->op == IR_STRING || s->op == IR_PATTERN)
        link_string(l, s);
    else if (s->op == IR_UNKNOWN)
        allocate(l, s,
                 (alloc_key){0, name_intern(l->symbols, STR(OBJECT_TYPE)), ALLOC_UNKNOWN,
                             name_intern(l->symbols, s->ref.name)},
                 traits_of(0, true));
    else {
        const type_node *named = s->ref.owner.size ? link_consult(l, s->ref.owner) : NULL;
        alloc_key key = {
            0, link_consult(l, str_of(s->op == IR_CLASS ? CLASS_TYPE : s->constant_type))->id,
            s->op == IR_CLASS ? ALLOC_CLASS : ALLOC_MEMBER, 0};
        if (named)
            key.detail = s->op == IR_CLASS
                             ? named->id
                             : method_intern(l->symbols, link_stub_key(l, s->role, s->ref));
        allocate(l, s, key, traits_of_type(l, named));
    }
}
