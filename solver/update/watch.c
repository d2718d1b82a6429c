/* A loss concerns only the successors that rest on the loser, but supports are recorded at the
 * successors, so it goes to all. Where thousands of nodes lose an object and share their
 * successors, each successor instead tells its supplier once, and hears from that one alone.
 *
 * Supports that change later are proven, and so need no watching. */
#include "solver/update/retract.h"

static watch_table *table_of(solver *s, node_id id) {
    return &s->team->undone.watches[shard_of(id)];
}

void watch_suppliers(solver *s, const place *p, set_id objects) {
    uint64_t *watched = map_at(s->job, &table_of(s, p->id)->watched, p->id);
    objects = set_minus(s->sets, objects, (set_id)*watched);
    *watched = set_union(s->sets, (set_id)*watched, objects);
    if (!(objects = set_intersect(s->sets, objects, p->node->set)))
        return;
    support_vec shares = {0};
    node_shares(s->job, s->sets, p->node, objects, &shares);
    vec_each (share, &shares)
        if (supplier_of(share) != p->id)
            post(s, LETTER_WATCHER, supplier_of(share), p->id, share->set);
    vec_free(s->job, &shares);
}

void watch_admit(solver *s, node_id supplier, node_id watcher, set_id objects) {
    place p = node_place(s, supplier);
    set_id gone = set_minus(s->sets, objects, p.live ? p.node->done : EMPTY_SET);
    if (gone)
        post(s, LETTER_FLOW, watcher, supplier, gone);
    if (!set_minus(s->sets, objects, gone))
        return;
    watch_table *own = table_of(s, supplier);
    uint64_t *last = map_at(s->job, &own->last_watch, supplier);
    vec_push(s->job, &own->watches, (watch){watcher, (uint32_t)*last});
    *last = own->watches.count;
}

void watch_notify(solver *s, node_id supplier, set_id lost) {
    const watch_table *own = table_of(s, supplier);
    for (uint64_t at = map_get(&own->last_watch, supplier); at;
         at = own->watches.at[at - 1].previous)
        post(s, LETTER_FLOW, own->watches.at[at - 1].watcher, supplier, lost);
}

void watch_forget(solver *s) {
    for (unsigned shard = 0; shard < SHARDS; shard++) {
        watch_table *own = &s->team->undone.watches[shard];
        map_free(s->job, &own->watched);
        map_free(s->job, &own->last_watch);
        vec_free(s->job, &own->watches);
    }
}
