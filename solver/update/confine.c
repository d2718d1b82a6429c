/* An object that no longer escapes is lost at thousands of nodes, and a search backwards from each
 * finds nothing. Its trail is short, though, and shows at once that those searches must fail. Such
 * an object is *confined*: nodes off its trail drop it without a search, and after the retraction
 * the nodes on its trail offer it to their successors again.
 *
 * Which way is cheaper cannot be known beforehand. So failed searches are charged to their objects,
 * and a trail may cost what its object has been charged. */
#include "solver/update/retract.h"

enum { FIRST_ALLOWANCE = 1000, FEW_OBJECTS = 4, ALLOWANCE_GROWTH = 4 };
#define ANY_EFFORT (UINT64_MAX / 2)

typedef struct {
    uint32_t charged, last_allowance;
} account;

static void offer_again(solver *s, object_id object, const trail *t) {
    vec_each (source, &t->sources) {
        frame_row *frame = cache_frame(s->cache, node_owner(*source));
        const template *made = template_of_frame(s, frame);
        for (const mention *m = definitions_of(made, low_of(*source));
             m != uses_of(made, low_of(*source)); m++) {
            const statement *st = &made->body.statements.at[m->statement];
            if (st->op == OP_NEW || st->op == OP_DERIVE)
                rules_apply(s, frame, &made->body, st);
        }
    }
    vec_each (holder, &t->holders)
        rules_offer_again(s, *holder, set_of_one(object));
}

static void keep_searching_on(solver *s, object_id object, const trail *t) {
    map *on_trail = &s->team->undone.on_trail;
    vec_each (holder, &t->holders) {
        set_id all = set_union(s->sets, (set_id)map_get(on_trail, *holder), set_of_one(object));
        *map_at(s->job, on_trail, *holder) = all;
    }
}

static bool try_to_confine(solver *s, object_id object, account *a) {
    trail t = trail_of(s, object, a->charged);
    bool is_confined = t.is_whole && !t.meets_loss;
    a->last_allowance = t.has_sources ? a->charged : LAST_ID;
    if (is_confined)
        (is_adding(s) ? offer_again : keep_searching_on)(s, object, &t);
    trail_free(s, &t);
    return is_confined;
}

static void charge_each(solver *s, set_id objects, uint64_t effort, bool first_time_only) {
    retraction *undone = &s->team->undone;
    u32_vec members = {0};
    uint32_t confined = 0;
    set_members(s->sets, objects, &members);
    vec_each (object, &members) {
        account *a = &PAGED(s->job, &undone->accounts, account, *object);
        if (first_time_only && a->last_allowance)
            continue;
        a->charged = a->charged + effort < LAST_ID ? (uint32_t)(a->charged + effort) : LAST_ID;
        if (a->charged >= FIRST_ALLOWANCE && a->charged / ALLOWANCE_GROWTH >= a->last_allowance &&
            try_to_confine(s, *object, a))
            members.at[confined++] = *object;
    }
    undone->confined =
        set_union(s->sets, undone->confined, set_of_sorted(s->sets, members.at, confined));
    vec_free(s->job, &members);
}

void confine_charge(solver *s, set_id objects, uint64_t effort) {
    objects = set_minus(s->sets, objects, s->team->undone.confined);
    if (objects && effort >= set_size(s->sets, objects))
        charge_each(s, objects, effort / set_size(s->sets, objects), false);
}

void confine_glance(solver *s, set_id objects) {
    if (set_size(s->sets, objects) <= FEW_OBJECTS)
        charge_each(s, objects, FIRST_ALLOWANCE, true);
}

set_id confine_on_trail(solver *s, node_id id, set_id objects) {
    const retraction *undone = &s->team->undone;
    set_id off_trail = set_intersect(s->sets, objects, undone->confined);
    if (off_trail)
        off_trail = set_minus(s->sets, off_trail, (set_id)map_get(&undone->on_trail, id));
    return set_minus(s->sets, objects, off_trail);
}

set_id confine_worth_searching(solver *s, node_id id, set_id lost) {
    return confine_on_trail(s, id, set_minus(s->sets, lost, s->team->undone.given_up));
}

void confine_offer_again(solver *s) {
    retraction *undone = &s->team->undone;
    u32_vec objects = {0};
    set_members(s->sets, undone->confined, &objects);
    vec_each (object, &objects) {
        trail t = trail_of(s, *object, ANY_EFFORT);
        offer_again(s, *object, &t);
        trail_free(s, &t);
        upkeep(s);
    }
    vec_free(s->job, &objects);
    /* Trails have shrunk since they were too long. */
    paged_free(s->job, &undone->accounts, sizeof(account));
}
