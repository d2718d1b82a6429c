#include "solver/explain/cast_changes.h"

#include "solver/explain/objects.h"
#include "solver/explain/places.h"

/* The objects that reach the cast and do not pass. Its two variables may be in different frames. */
static set_id rejected_by(explainer *e, method_id method, const statement *cast) {
    return set_minus(e->q->sets, places_objects_at(e, method, cast->from),
                     places_objects_at(e, method, cast->to));
}

static bool twin_may_fail(explainer *other, const method_code *own, const statement *cast) {
    uint32_t earlier = 0;
    for (const statement *st = own->body.statements.at; st != cast; st++)
        earlier += st->op == OP_CAST && st->symbol == cast->symbol;
    vec_each (st, &code_of(other, own->method)->body.statements)
        if (st->op == OP_CAST && st->symbol == cast->symbol && !earlier--)
            return rejected_by(other, own->method, st);
    return false;
}

void cast_changes_report(explainer *own, explainer *other, method_id method, bool added,
                         const ptdb_reviewer *reviewer) {
    inquiry *q = own->q;
    method_code *code = code_of(own, method);
    for (uint32_t i = 0; i < code->body.statements.count; i++) {
        const statement *st = &code->body.statements.at[i];
        set_id rejected = st->op == OP_CAST ? rejected_by(own, method, st) : EMPTY_SET;
        if (!rejected || twin_may_fail(other, code, st))
            continue;
        alloc_id example = inquiry_alloc_of(q, objects_first(q, rejected, 0));
        ptdb_cast_change change = {
            .added = added,
            .class_name = inquiry_name(q, NAME_TYPE, method_key_of(q->symbols, method).owner).at,
            .method = inquiry_name(q, NAME_METHOD, method).at,
            .file = inquiry_file(q, code_source(own, code)->file),
            .line = code_line(own, code, i),
            .type = inquiry_name(q, NAME_TYPE, st->symbol).at,
            .object = inquiry_name(q, NAME_ALLOC, example).at};
        job_continue_if(q->job, reviewer->cast(reviewer->data, &change));
    }
}
