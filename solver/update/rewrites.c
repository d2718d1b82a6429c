/* From a selector's changed decisions to changed statements.
 *
 * Each part of a rewritten method is compared with what it was. When a method comes to be merged,
 * or ceases to, its callers must reach other frames, so their calls are removed and added again. */
#include "solver/update/update.h"

static void add_callers(solver *s, method_id method, part_kind kind, u64_vec *calls) {
    u32_vec frames = changes_live_frames(s, method, kind);
    edge_meetings met = {0};
    vec_each (id, &frames) {
        frame_row frame;
        frame_read(s->view, *id, &frame);
        const u64_vec *callers = frame_meet_callers(s->view, &frame, &met);
        vec_each (caller, callers)
            vec_push(s->job, calls,
                     pair_of(frame_key_of(s->symbols, high_of(*caller)).method, low_of(*caller)));
        frame_free(s->job, &frame);
    }
    edge_meetings_free(s->job, &met);
    vec_free(s->job, &frames);
}

/* (method, site), ascending. */
static u64_vec misdirected_calls(solver *s, const rewrite_list *rewrites) {
    u64_vec calls = {0};
    vec_each (r, rewrites)
        if (r->existed && r->before.is_merged != r->after.is_merged) {
            add_callers(s, r->method, r->before.is_merged ? PART_COMMON : PART_PER_CONTEXT, &calls);
            u64_vec_normalize(s->job, &calls);
        }
    return calls;
}

static bool does_nothing(const method_change *change) {
    const body *old = &change->original->body, *new = &change->replacement->body;
    return !change->delta.added.statements.count && !change->delta.removed.statements.count &&
           !change->delta.dropped.count && old->var_count == new->var_count &&
           old->site_count == new->site_count &&
           change->original->is_merged == change->replacement->is_merged;
}

typedef struct {
    solver *solver;
    u64_vec misdirected;
    map dropped; /* method_id -> its index among the changed bodies, plus 1 */
    const program_change *of_bodies;
    program_change found;
} comparison;

/* The original is in place. */
static void compare_part(comparison *c, method_id method, part_kind kind, template *replacement) {
    solver *s = c->solver;
    method_change change = {.method = method,
                            .kind = kind,
                            .original = template_part(&s->templates, method, kind),
                            .replacement = replacement};
    u32_vec renewed = {0}, none = {0};
    pairs_add_lows(s->job, &c->misdirected, method, &renewed);
    uint64_t relinked = map_get(&c->dropped, method);
    change.delta = aligned_difference(
        s->job, &change.original->body, &replacement->body,
        relinked ? &c->of_bodies->methods.at[relinked - 1].delta.dropped : &none, &renewed);
    vec_free(s->job, &renewed);
    if (!does_nothing(&change))
        vec_push(s->job, &c->found.methods, change);
}

program_change rewrites_compare(solver *s, const program_change *of_bodies,
                                const rewrite_list *rewrites) {
    vec_each (r, rewrites)
        for (part_kind kind = 0; kind < PARTS; kind++)
            templates_replace(
                &s->templates, r->method, kind,
                templates_build_part(s->job, r->existed ? &r->before : &r->after, kind));
    if (!of_bodies)
        return (program_change){0};
    comparison c = {
        .solver = s,
        .misdirected = misdirected_calls(s, rewrites),
        .of_bodies = of_bodies,
        .found = {.old_types = of_bodies->old_types, .signatures = of_bodies->signatures}};
    for (uint32_t i = 0; i < of_bodies->methods.count; i++)
        *map_at(s->job, &c.dropped, of_bodies->methods.at[i].method) = i + 1;
    map compared = {0};
    vec_each (r, rewrites) {
        *map_at(s->job, &compared, r->method) = true;
        for (part_kind kind = 0; r->existed && kind < PARTS; kind++)
            compare_part(&c, r->method, kind, templates_build_part(s->job, &r->after, kind));
    }
    vec_each (call, &c.misdirected)
        if (!(*map_at(s->job, &compared, high_of(*call)))++)
            for (part_kind kind = 0; kind < PARTS; kind++)
                compare_part(&c, high_of(*call), kind,
                             template_part(&s->templates, high_of(*call), kind));
    return c.found;
}
