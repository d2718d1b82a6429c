#include "solver/update.h"

/* Deriving again costs about as much as retracting did, and both go through the store. */
enum { SHARE_OF_FULL_EFFORT = 4, LEAST_EFFORT_LIMIT = 2000000 };

/* The receivers for which the new program selects another method than the old. */
static set_id redirected(solver *s, const statement *call, set_id receivers) {
    set_members(s->sets, receivers, &s->members);
    uint32_t kept = 0;
    vec_each (object, &s->members) {
        type_id type = object_key_of(s->symbols, *object).type;
        if (typing_target(s->old_typing, call->symbol, type) !=
            typing_target(s->new_typing, call->symbol, type))
            s->members.at[kept++] = *object;
    }
    return set_of_sorted(s->sets, s->members.at, kept);
}

static bool calls_one_of(solver *s, const statement *st, const u32_vec *signatures) {
    if (st->op != OP_CALL_VIRTUAL)
        return false;
    member_key named = method_key_of(s->symbols, st->symbol);
    return u32_vec_has_sorted(signatures, signature_hash(name_text(s->symbols, named.name),
                                                         name_text(s->symbols, named.descriptor)));
}

static void retarget_in(solver *s, method_id method, const u32_vec *signatures) {
    u32_vec frames = changes_live_frames(s, method);
    if (!frames.count)
        return;
    vec_each (call, &template_of(&s->templates, method)->body.statements) {
        if (!calls_one_of(s, call, signatures))
            continue;
        vec_each (id, &frames) {
            frame_row *frame = cache_frame(s->cache, *id);
            set_id moved = redirected(s, call, frame->vars[call->base].done);
            if (moved) {
                calls_dispatch(s, frame, call, moved, false);
                vec_push(s->job, &s->undone.retargeted, pair_of(*id, call->site));
            }
            upkeep(s);
        }
    }
    vec_free(s->job, &frames);
}

static void retarget_calls(solver *s, const u32_vec *signatures) {
    u32_vec methods = {0};
    vec_each (hash, signatures)
        dependents_read(s->cache->view->store, ON_SIGNATURE, *hash, &methods);
    u32_vec_normalize(s->job, &methods);
    vec_each (method, &methods)
        retarget_in(s, *method, signatures);
}

static void apply_to_frames(solver *s, const u32_vec *frames, const body *statements) {
    vec_each (id, frames) {
        frame_row *frame = cache_frame(s->cache, *id);
        vec_each (st, &statements->statements)
            rules_apply(s, frame, statements, st);
        upkeep(s);
    }
}

/* The rest of the retraction still walks the old template, and must not remove an edge twice. */
static void remove_statements(solver *s, const method_change *change) {
    if (!change->replacement)
        return; /* its frames go with their callers */
    apply_to_frames(s, &change->frames, &change->delta.removed);
    vec_each (index, &change->delta.dropped) {
        statement *st = &template_of(&s->templates, change->method)->body.statements.at[*index];
        *st = (statement){OP_COPY, NO_SLOT, NO_SLOT, NO_SLOT, NO_SLOT, .site = st->site};
    }
}

static bool retract(solver *s, program_change *changes, uint64_t full_effort) {
    uint64_t limit = full_effort / SHARE_OF_FULL_EFFORT;
    s->retracting = true;
    s->typing = s->old_typing;
    vec_each (change, &changes->methods)
        change->frames = changes_live_frames(s, change->method);
    vec_each (change, &changes->methods)
        remove_statements(s, change);
    retarget_calls(s, &changes->signatures);
    bool finished = retract_finish(s, limit > LEAST_EFFORT_LIMIT ? limit : LEAST_EFFORT_LIMIT);
    s->retracting = false;
    s->typing = s->new_typing;
    return finished;
}

static void resize_survivors(solver *s, method_change *change) {
    uint32_t kept = 0;
    vec_each (id, &change->frames) {
        frame_row *frame = cache_frame(s->cache, *id);
        if (frame->live) {
            const body *b = &template_of_frame(s, frame)->body;
            frame_resize(s->job, frame, b->var_count, b->site_count);
            frame->dirty = true;
            change->frames.at[kept++] = *id;
        }
        upkeep(s);
    }
    change->frames.count = kept;
}

bool update_apply(solver *s, const solve_request *request) {
    s->old_typing = typing_open(hierarchy_open(s->symbols, request->previous), s->sets, &s->policy);
    program_change changes = changes_find(s, request);
    bool finished = retract(s, &changes, request->record->full_effort);
    vec_each (change, &changes.methods)
        if (change->replacement)
            templates_replace(&s->templates, change->method, change->replacement);
        else
            templates_retire(&s->templates, change->method);
    if (!finished)
        return false;
    request->record->report.facts_retracted = s->undone.facts;
    request->record->report.contexts_dropped = s->undone.buried.count;
    vec_each (change, &changes.methods)
        resize_survivors(s, change);
    rederive_revive_frames(s);
    vec_each (change, &changes.methods)
        apply_to_frames(s, &change->frames, &change->delta.added);
    rederive_lost_facts(s);
    return true;
}
