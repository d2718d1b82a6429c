/* pts, alias, callers and callees. */
#include "solver/query/query.h"
#include "solver/query/section.h"
#include "solver/query/variables.h"

static void announce(inquiry *q, const ptdb_answer *answer, const char *subject) {
    job_continue_if(q->job, !answer->subject || answer->subject(answer->data, subject));
}

void query_pts(inquiry *q, program *p, const char *variable, const char *other,
               const ptdb_answer *answer) {
    lookup first = lookup_of(q, p, variable), second = lookup_of(q, p, other ? other : variable);
    found_variable a = variables_find(&first), b = other ? variables_find(&second) : a;
    announce(q, answer, a.name);
    if (other)
        announce(q, answer, b.name);
    /* Heap contexts merge only after the intersection: they can tell two variables apart. */
    u32_vec allocs = {0};
    set_id shared = inquiry_merge_contexts(q, set_intersect(q->sets, a.objects, b.objects));
    /* A constant has no heap context, but may be two objects, one of them fleeting. */
    set_members(q->sets,
                set_intersect(q->sets, inquiry_merge_contexts(q, a.objects),
                              inquiry_merge_contexts(q, b.objects)),
                &allocs);
    vec_each (alloc, &allocs)
        if (!alloc_key_of(q->symbols, *alloc).method)
            shared = set_union(q->sets, shared, set_of_one(*alloc));
    set_members(q->sets, shared, &allocs);
    inquiry_sort_by_name(q, NAME_ALLOC, &allocs);
    vec_each (alloc, &allocs) {
        alloc_key key = alloc_key_of(q->symbols, *alloc);
        source_position position = inquiry_alloc_position(q, *alloc);
        ptdb_object object = {inquiry_name(q, NAME_ALLOC, *alloc).at,
                              inquiry_name(q, NAME_TYPE, key.type).at,
                              key.method ? inquiry_name(q, NAME_METHOD, key.method).at : NULL,
                              position.file, position.line};
        job_continue_if(q->job, !answer->object || answer->object(answer->data, &object));
    }
}

/* The calls of one method: all of them, or with `only` just those to that method. */
static void report_calls(inquiry *q, method_id caller, const u32_vec *frames, method_id only,
                         const ptdb_answer *answer) {
    section s = section_read(q, PTDB_CALLS, caller, frames, false);
    u32_vec callees = {0};
    vec_each (entry, &s.entries) {
        set_members(q->sets,
                    only ? set_intersect(q->sets, set_of_one(only), entry->targets)
                         : entry->targets,
                    &callees);
        inquiry_sort_by_name(q, NAME_METHOD, &callees);
        vec_each (callee, &callees) {
            ptdb_call call = {inquiry_name(q, NAME_METHOD, caller).at, entry->label.at,
                              inquiry_name(q, NAME_METHOD, *callee).at, s.file, entry->line};
            job_continue_if(q->job, !answer->call || answer->call(answer->data, &call));
        }
    }
    vec_free(q->job, &callees);
    section_free(q->job, &s);
}

static void report_callers(inquiry *q, method_id callee, const u32_vec *frames,
                           const ptdb_answer *answer) {
    u64_vec pairs = {0};
    inquiry_add_callers(q, frames, &pairs);
    u64_vec_normalize(q->job, &pairs);
    u32_vec callers = subjects_of(q->job, &pairs), rows = {0};
    inquiry_sort_by_name(q, NAME_METHOD, &callers);
    vec_each (caller, &callers) {
        rows_of_subject(q->job, &pairs, *caller, &rows);
        if (!inquiry_is_root(q, *caller))
            report_calls(q, *caller, &rows, callee, answer);
    }
}

void query_calls(inquiry *q, program *p, const char *method, bool callers,
                 const ptdb_answer *answer) {
    lookup l = lookup_of(q, p, method);
    found_method found = lookup_only(&l, lookup_methods(&l, l.text), STR(""));
    announce(q, answer, found.name.at);
    if (!found.id)
        return;
    u32_vec frames = {0};
    inquiry_candidate_rows(q, TABLE_FRAMES, found.id, &frames);
    if (callers)
        report_callers(q, found.id, &frames, answer);
    else
        report_calls(q, found.id, &frames, 0, answer);
}
