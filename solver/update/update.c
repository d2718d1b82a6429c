/* An update runs in four steps.
 *
 * 1. The removed statements' edges go. What they supported stays for now, as orphans.
 * 2. The added statements are applied, and propagate.
 * 3. Each orphan gets a new support if one can be proven, as it can for code that only moved.
 *    The others are retracted, which orphans what they supported in turn.
 * 4. Whatever was retracted and still has a derivation comes back. */
#include "solver/update/update.h"

#include "solver/knobs.h"

/* Giving up at these shares of a full solve keeps the worst update under one and a half. Effort is
 * the same on any machine; the clock covers steps that are unusually slow. */
enum { PERCENT_OF_FULL = 45, LEAST_PERCENT_OF_FULL = 2, LEAST_ALLOWANCE = 500000 };
enum { LEAST_ADDING_ALLOWANCE = 100000000 };
/* What proofs that fail may cost before they are rationed. */
enum { FULL_PER_WASTED = 50, LEAST_WASTED = 1000000 };
/* For the try without proofs: how cheap the additions must be, what it may cost itself, and how
 * many proofs it may skip. */
enum { FULL_PER_REPEATED = 200, LEAST_REPEATED = 100000 };
enum { FULL_PER_TRIAL = 300, LEAST_TRIAL = 2000000 };
enum { FULL_PER_SKIPPED = 100000, LEAST_SKIPPED = 16 };

static uint64_t at_least(uint64_t least, uint64_t value) { return value > least ? value : least; }

/* A long solve allows a smaller share: few updates end between the two, and the solve that follows
 * is slowed by the store that it adds to. */
static uint64_t time_allowed(solve_cost full) {
    enum { PERCENT_OF_SHORT = 30, PERCENT_OF_LONG = 12, EXTRA_MS = 1000 };
    uint64_t if_short = full.ms * PERCENT_OF_SHORT / 100;
    uint64_t if_long = full.ms * PERCENT_OF_LONG / 100 + EXTRA_MS;
    return if_short < if_long ? if_short : if_long;
}

bool update_goes_on(solver *s) {
    patience *left = &s->team->patience;
    upkeep(s);
    uint64_t effort = upkeep_effort(s->team);
    left->has_run_out |=
        effort > left->least_effort && (effort > left->most_effort || now_ms() > left->deadline_ms);
    left->has_run_out |= s->team->checks_allowed && !--s->team->checks_allowed;
    return !left->has_run_out;
}

/* Additions make each new edge, so where a fresh solve would share them, it can be far cheaper.
 * They get the whole of its effort, which takes them a third of its time. */
static void allow_adding(solver *s, solve_cost full, uint64_t deadline_ms) {
    s->team->direction = ADDING;
    s->team->patience = (patience){s->team->channel_width ? LEAST_ADDING_ALLOWANCE : UINT64_MAX,
                                   upkeep_effort(s->team) + full.effort, deadline_ms, false};
}

static bool propagate(solver *s) {
    while (update_goes_on(s))
        if (!pass_run(s))
            return true;
    return false;
}

/* The receivers for which the new program selects another method than the old. */
static set_id redirected(solver *s, typing *old, const statement *call, set_id receivers) {
    set_members(s->sets, receivers, &s->members);
    uint32_t kept = 0;
    vec_each (object, &s->members) {
        type_id type = object_key_of(s->symbols, *object).type;
        if (typing_target(old, call->symbol, type) != typing_target(s->typing, call->symbol, type))
            s->members.at[kept++] = *object;
    }
    return set_of_sorted(s->sets, s->members.at, kept);
}

static void retarget_call(solver *s, typing *old, frame_row *frame, const statement *call) {
    set_id moved = redirected(s, old, call, frame->vars[call->base].done);
    if (!moved)
        return;
    typing *new = s->typing;
    s->typing = old;
    uncall_receivers(s, frame, call, moved);
    s->typing = new;
    typing_forget_sets(old); /* collections do not know of it */
    vec_push(s->job, &s->team->undone.retargeted, pair_of(frame->id, call->site));
}

static bool calls_one_of(solver *s, const statement *st, const u32_vec *signatures) {
    if (st->op != OP_CALL_VIRTUAL)
        return false;
    member_key named = method_key_of(s->symbols, st->symbol);
    return u32_vec_has_sorted(signatures, signature_hash(name_text(s->symbols, named.name),
                                                         name_text(s->symbols, named.descriptor)));
}

static void retarget_in(solver *s, typing *old, method_id method, part_kind kind,
                        const u32_vec *signatures) {
    u32_vec frames = changes_live_frames(s, method, kind);
    vec_each (id, &frames) {
        vec_each (call, &template_part(&s->templates, method, kind)->body.statements)
            if (calls_one_of(s, call, signatures))
                retarget_call(s, old, cache_frame(s->cache, *id), call);
        upkeep(s);
    }
    vec_free(s->job, &frames);
}

static void retarget_calls(solver *s, hierarchy *previous, const u32_vec *signatures) {
    typing *old = typing_open(previous, s->sets, &s->policy);
    u32_vec methods = {0};
    vec_each (hash, signatures)
        dependents_read(s->view->store, ON_SIGNATURE, *hash, &methods);
    u32_vec_normalize(s->job, &methods);
    vec_each (method, &methods)
        for (part_kind kind = 0; kind < (s->policy.any ? PARTS : 1); kind++)
            retarget_in(s, old, *method, kind, signatures);
}

static void note_if_outdated(solver *s, const frame_row *frame, const statement *st) {
    if (st->op != OP_NEW)
        return;
    alloc_key key = alloc_key_of(s->symbols, st->symbol);
    hierarchy *types = s->typing->types;
    if (key.kind < ALLOC_STRING && traits_of(type_lineage(types, type_by_id(types, key.type)),
                                             false) != (st->detail & ~NO_HEAP_CONTEXT))
        s->team->undone.outdated =
            set_union(s->sets, s->team->undone.outdated, set_of_one(rules_allocated(s, frame, st)));
}

static void remove_statements(solver *s, method_change *change) {
    const body *removed = &change->delta.removed, *new = &change->replacement->body;
    change->frames = changes_live_frames(s, change->method, change->kind);
    vec_each (id, &change->frames) {
        frame_row *frame = cache_frame(s->cache, *id);
        vec_each (st, &removed->statements) {
            rules_apply(s, frame, removed, st);
            note_if_outdated(s, frame, st);
        }
        vec_each (slot, &change->delta.dropped)
            node_clear(s->job, &frame->vars[*slot]);
        frame_resize(s->view, frame, new->var_count, new->site_count);
        upkeep(s);
    }
    templates_replace(&s->templates, change->method, change->kind, change->replacement);
}

static void add_statements(solver *s, const method_change *change) {
    const body *added = &change->delta.added;
    vec_each (id, &change->frames) {
        frame_row *frame = cache_frame(s->cache, *id);
        vec_each (st, &added->statements)
            rules_apply(s, frame, added, st);
        if (!update_goes_on(s))
            return;
    }
}

static void forget_retraction(solver *s) {
    retraction *undone = &s->team->undone;
    map *const maps[] = {&undone->proven,   &undone->refuted,      &undone->beyond_repair,
                         &undone->on_trail, &undone->call_numbers, &undone->copy_numbers};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        map_free(s->job, maps[i]);
    paged_free(s->job, &undone->edge_copies, sizeof(call_edge));
    watch_forget(s);
    *undone = (retraction){0};
    each_lane (lane, s->team) {
        vec_free(s->job, &lane->left.unproven);
        vec_free(s->job, &lane->left.receivers);
        vec_free(s->job, &lane->left.facts);
        vec_free(s->job, &lane->left.stale);
        lane->done.facts_retracted = 0;
    }
}

static bool apply_changes(solver *s, program_change *changes, solve_cost full,
                          uint64_t started_ms) {
    s->team->direction = ORPHANING;
    retarget_calls(s, changes->old_types, &changes->signatures);
    vec_each (change, &changes->methods)
        remove_statements(s, change);
    retract_remove_stale_entries(s);

    allow_adding(s, full, started_ms + time_allowed(full));
    vec_each (change, &changes->methods)
        add_statements(s, change);
    rederive_calls(s);
    bool is_finished = propagate(s);
    s->team->direction = RETRACTING;
    return is_finished;
}

static void go_back_to_parent(solver *s, const program_change *changes) {
    passes_forget_work(s->team);
    forget_retraction(s);
    cache_start_from_parent(s->cache);
    vec_each (change, &changes->methods)
        templates_replace(&s->templates, change->method, change->kind, change->original);
}

/* One proof may read a thirtieth of all rows, which is more than most edits retract. So an edit
 * that is cheap to repeat is first tried without any. */
static bool retract(solver *s, program_change *changes, solve_cost cost, uint64_t started_ms) {
    uint64_t spent = upkeep_effort(s->team), full = cost.effort;
    patience limits = {spent + at_least(LEAST_ALLOWANCE, full / 100 * LEAST_PERCENT_OF_FULL),
                       spent + full / 100 * PERCENT_OF_FULL, started_ms + time_allowed(cost),
                       false};
    if (spent <= at_least(LEAST_REPEATED, full / FULL_PER_REPEATED)) {
        s->team->patience =
            (patience){spent + at_least(LEAST_TRIAL, full / FULL_PER_TRIAL), 0, 0, false};
        if (retract_orphans(s, (uint32_t)at_least(LEAST_SKIPPED, full / FULL_PER_SKIPPED)))
            return true;
        go_back_to_parent(s, changes);
        if (!apply_changes(s, changes, cost, started_ms))
            return false;
    }
    s->team->patience = limits;
    s->team->undone.waste_allowed = at_least(LEAST_WASTED, full / FULL_PER_WASTED);
    s->team->undone.longest_proof = knob("PTDB_LONGEST_PROOF", 0);
    return retract_orphans(s, 0);
}

bool update_apply(solver *s, program_change *changes, solve_cost full, ptdb_ingest_report *report) {
    uint64_t started_ms = now_ms();
    s->team->checks_allowed = knob("PTDB_GIVE_UP_AT", 0);
    bool is_added = apply_changes(s, changes, full, started_ms);
    bool finished = is_added && retract(s, changes, full, started_ms);
    /* The last step gets a little longer, since most is done by then. */
    allow_adding(s, full, started_ms + time_allowed(full) * 6 / 5);
    if (finished) {
        report->facts_retracted = upkeep_total(s->team).facts_retracted;
        report->contexts_dropped = s->team->undone.buried.count;
        rederive_all(s);
    }
    forget_retraction(s);
    vec_each (change, &changes->methods)
        if (change->is_gone)
            templates_retire(&s->templates, change->method);
    if (finished && propagate(s))
        return true;
    report->facts_retracted = report->contexts_dropped = 0;
    report->fallback = is_added ? "the change retracts too much of the result"
                                : "the change adds too much to the result";
    return false;
}
