/* ResourceBundle.getBundle: the class of that name, its variants for every locale, or a file of
 * properties. */
#include "solver/models/models.h"

#define BUNDLE "java/util/ResourceBundle"
#define PROPERTIES "java/util/PropertyResourceBundle"

static bool get_bundle(linker *l, const ir_statement *call) {
    ir_body *ir = &l->ir;
    var_slot name = ir_argument(ir, call, 0), classes = classes_named(l, STUB_LOAD, name, NO_SLOT);
    str base = internal_name(l->job, string_made_here(l, name));
    /* The base name need not be a class itself. */
    if (base.size && is_type_name(base) && !is_array_type(base))
        ir_copy(ir, call->to, ir_stub_for(ir, STUB_BUNDLE, base));
    else
        ir_stub(ir, STUB_BUNDLE, NO_MEMBER_REF, classes, NO_SLOT, NO_SLOT)->to = call->to;
    ir_copy(ir, call->to, ir_stub_for(ir, STUB_BUNDLE, STR(PROPERTIES)));
    return true;
}

static void describe_bundle(linker *l) {
    ir_body *ir = &l->ir;
    if (str_equal(l->ref.owner, STR(PROPERTIES))) {
        ir_copy(ir, SLOT_RETURN,
                ir_construct(ir, STR(PROPERTIES), STR("(Ljava/io/InputStream;)V"),
                             (var_slot[]){NO_SLOT}, 1));
        return;
    }
    const type_node *bundle = link_consult(l, STR(BUNDLE)), *t = stub_class(l);
    if (t && type_is_concrete(t) && type_is_subtype(t, bundle->id))
        ir_copy(ir, SLOT_RETURN, ir_construct(ir, t->name, STR("()V"), NULL, 0));
    str variants = str_of(text_format(l->job, "%.*s_*", STR_ARG(l->ref.owner)));
    vec_each (subtype, link_subtypes(l, bundle))
        if (type_is_concrete(*subtype) && pattern_matches(variants, (*subtype)->name))
            ir_copy(ir, SLOT_RETURN, ir_construct(ir, (*subtype)->name, STR("()V"), NULL, 0));
}

static void return_string(linker *l) { ir_copy(&l->ir, SLOT_RETURN, ir_any_string(&l->ir)); }

const model bundle_models[] = {
    {BUNDLE, "getBundle", .at_call = get_bundle},
    {PROPERTIES, "handleGetObject", .body = return_string},
    {.role = STUB_BUNDLE, .body = describe_bundle},
    {0},
};
