/* Links one IR statement. One that cannot have any effect links to nothing. */
#include "solver/link/linker.h"

static bool is_merged(linker *l, const type_node *t) {
    return str_equal(t->name, STR("java/lang/StringBuilder")) ||
           str_equal(t->name, STR("java/lang/StringBuffer")) ||
           type_is_subtype(l->types, t, name_intern(l->symbols, STR(THROWABLE_TYPE)));
}

static void allocate(linker *l, const ir_statement *s, alloc_key key, const type_node *t) {
    statement *linked = link_emit(l, OP_NEW, s);
    linked->symbol = alloc_intern(l->symbols, key);
    linked->detail = t ? type_lineage(l->types, t) : 0;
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
    allocate(l, s, key, t);
}

/* Identifiers, joined by dots. */
static bool may_name_something(str text) {
    bool at_start = true;
    for (size_t i = 0; i < text.size; i++) {
        uint8_t c = (uint8_t)text.at[i];
        bool is_letter =
            ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == '$' || c >= 0x80;
        if (!is_letter && (at_start || (c != '.' && (c < '0' || c > '9'))))
            return false;
        at_start = c == '.';
    }
    return !at_start;
}

static void link_string(linker *l, const ir_statement *s) {
    type_node *t = link_consult(l, STR(STRING_TYPE));
    name_id text = may_name_something(s->ref.name) ? name_intern(l->symbols, s->ref.name) : 0;
    allocate(l, s, (alloc_key){0, t->id, ALLOC_STRING, text}, t);
}

static void link_class(linker *l, const ir_statement *s) {
    const type_node *named = s->ref.owner.size ? link_consult(l, s->ref.owner) : NULL;
    type_node *t = link_consult(l, STR(CLASS_TYPE));
    allocate(l, s, (alloc_key){0, t->id, ALLOC_CLASS, named ? named->id : 0}, named);
}

static void link_flow(linker *l, const ir_statement *s, operation op) {
    uint32_t symbol = 0, ordinal = 0;
    if (op == OP_DERIVE) {
        symbol = s->derivation;
        if (s->derivation == DERIVE_ARRAY_OF || s->derivation == DERIVE_ARRAY_AS) {
            ordinal = link_tally(l, TALLY_ALLOCATION, 0, 0);
            vec_push(l->job, &l->source.allocations,
                     (source_allocation){ALLOC_DERIVED, 0, ordinal, s->line});
        }
    } else if (op != OP_COPY)
        symbol = link_consult(l, s->ref.owner)->id;
    if (s->from == NO_SLOT || s->to == NO_SLOT)
        return;
    statement *linked = link_emit(l, op, s);
    linked->symbol = symbol;
    linked->detail = ordinal;
}

static resolved find_field(linker *l, const ir_statement *s, bool is_static) {
    type_node *named = link_consult(l, s->ref.owner);
    resolved found = resolve_field(l->types, named, signature_of(s->ref.name, s->ref.descriptor));
    return found.member && !(found.member->access & ACC_STATIC) != is_static ? found
                                                                             : (resolved){0};
}

static void link_field(linker *l, const ir_statement *s, operation op) {
    field_id field = ARRAY_CELL;
    if (s->base == NO_SLOT || (op == OP_LOAD ? s->to : s->from) == NO_SLOT)
        return;
    if (s->ref.name.size) {
        resolved found = find_field(l, s, false);
        if (!found.member)
            return;
        field = field_intern(l->symbols, member_key_of(l->symbols, found));
    }
    link_emit(l, op, s)->symbol = field;
}

static void prepare_static(linker *l, const ir_statement *load, resolved field) {
    const model *m = models_find(&l->models, field.owner->name, field.member->name);
    if (m && m->start_up && field.owner->info && field.owner->info->in_jdk) {
        str name = str_of(text_format(l->job, START_UP_PREFIX "%s>", m->name));
        link_run_once(l, (member_key){field.owner->id, name_intern(l->symbols, name),
                                      name_intern(l->symbols, STR("()V"))});
    }
    /* No code stores a ConstantValue, so its reader does. */
    if (field.member->constant.at) {
        var_slot constant = ir_any_string(&l->ir);
        vec_last(&l->ir.statements).ref.name = field.member->constant;
        ir_store(&l->ir, IR_STATIC, load->ref, constant);
    }
}

static void link_static_field(linker *l, const ir_statement *s, operation op) {
    const member_info made_up = {.name = s->ref.name, .descriptor = s->ref.descriptor};
    bool is_models_own =
        str_starts(s->ref.name, STR("<")) && models_find(&l->models, s->ref.owner, s->ref.name);
    resolved found = is_models_own ? (resolved){link_consult(l, s->ref.owner), &made_up}
                                   : find_field(l, s, true);
    if (!found.member)
        return;
    link_initialize(l, found.owner);
    if ((op == OP_LOAD_STATIC ? s->to : s->from) == NO_SLOT)
        return;
    if (op == OP_LOAD_STATIC)
        prepare_static(l, s, found);
    alloc_key statics = {0, found.owner->id, ALLOC_STATICS, 0};
    statement *linked = link_emit(l, op, s);
    linked->symbol = field_intern(l->symbols, member_key_of(l->symbols, found));
    linked->detail =
        object_intern(l->symbols, object_key_for(alloc_intern(l->symbols, statics), statics, 0, 0));
}

static resolved find_callee(linker *l, const ir_statement *s, type_node *named, signature method) {
    if (s->op == IR_CALL_SPECIAL)
        return select_special(l->owner ? link_consult(l, l->owner->name) : NULL, named, method);
    resolved found = resolve_method(named, method);
    bool is_static = found.member && found.member->access & ACC_STATIC;
    return is_static == (s->op == IR_CALL_STATIC) ? found : (resolved){0};
}

static bool done_by_model(linker *l, const ir_statement *s, resolved callee) {
    if (!callee.member || !callee.owner->info->in_jdk)
        return false;
    const model *m = models_find(&l->models, callee.owner->name, callee.member->name);
    return m && m->at_call && m->at_call(&l->ir, s);
}

static void link_call(linker *l, const ir_statement *s, operation op) {
    type_node *named = link_consult(l, s->ref.owner);
    signature method = signature_of(s->ref.name, s->ref.descriptor);
    site_key site = {l->method, named->id, name_intern(l->symbols, method.name), 0};
    site.ordinal = link_tally(l, TALLY_CALL, site.owner, site.name);
    resolved callee = find_callee(l, s, named, method);
    if ((op != OP_CALL_STATIC && s->base == NO_SLOT) || (op != OP_CALL_VIRTUAL && !callee.member))
        return;
    if (op == OP_CALL_STATIC)
        link_initialize(l, callee.owner);
    ir_statement call = *s;
    if (done_by_model(l, s, callee)) {
        op = OP_CALL_STATIC;
        call.to = call.base = NO_SLOT;
        call.argument_count = 0;
    }
    member_key target = {named->id, site.name, name_intern(l->symbols, method.descriptor)};
    if (op == OP_CALL_VIRTUAL)
        depend(l->job, &l->dependencies, ON_SIGNATURE, method.hash, l->method);
    else
        target.owner = callee.owner->id;

    statement *linked = link_emit(l, op, &call);
    linked->symbol = method_intern(l->symbols, target);
    if (!call.forwards && context_uses_site(l->policy, op != OP_CALL_STATIC))
        linked->detail = site_intern(l->symbols, site);
    linked->arguments = l->body.arguments.count;
    linked->argument_count = call.argument_count;
    for (uint32_t i = 0; i < call.argument_count; i++)
        vec_push(l->job, &l->body.arguments, ir_argument(&l->ir, &call, i));
    vec_push(l->job, &l->source.calls,
             (source_call){linked->site, site.owner, site.name, site.ordinal, call.line});
}

void link_statement(linker *l, const ir_statement *s) {
    static const struct {
        void (*link)(linker *l, const ir_statement *s, operation op);
        operation op;
    } rules[] = {
        [IR_COPY] = {link_flow, OP_COPY},
        [IR_CAST] = {link_flow, OP_CAST},
        [IR_CATCH] = {link_flow, OP_CATCH},
        [IR_UNCAUGHT] = {link_flow, OP_UNCAUGHT},
        [IR_DERIVE] = {link_flow, OP_DERIVE},
        [IR_LOAD] = {link_field, OP_LOAD},
        [IR_STORE] = {link_field, OP_STORE},
        [IR_LOAD_STATIC] = {link_static_field, OP_LOAD_STATIC},
        [IR_STORE_STATIC] = {link_static_field, OP_STORE_STATIC},
        [IR_CALL_STATIC] = {link_call, OP_CALL_STATIC},
        [IR_CALL_SPECIAL] = {link_call, OP_CALL_SPECIAL},
        [IR_CALL_VIRTUAL] = {link_call, OP_CALL_VIRTUAL},
    };
    if (s->op == IR_NEW || s->op == IR_EMPTY_ARRAY)
        link_new(l, s);
    else if (s->op == IR_STRING)
        link_string(l, s);
    else if (s->op == IR_CLASS)
        link_class(l, s);
    else if (rules[s->op].link)
        rules[s->op].link(l, s, rules[s->op].op);
}
