#include "solver/explain/chain.h"

#include "solver/explain/objects.h"

enum { NODES_PER_REPORT = 1 << 16 };

typedef struct {
    explainer *e;
    object_id object;
    bool takes_summaries;
    uint32_t level; /* of the nodes being expanded */
    map levels;     /* node -> its distance from the ends, plus 1 */
    u64_vec frontier, next;
    hop_list hops; /* each leads one level nearer to the ends */
    hop_list starts;
    map has_object; /* set_id -> 1 for no, 2 for yes */
    map holders;    /* (set of bases, field) -> those of them whose field has the object */
    u32_vec members;
    u64_vec edges;
} search;

static bool holds(search *s, node_id id) {
    if (!s->object)
        return true;
    set_id objects = solved_objects(&s->e->graph, id);
    if (!objects || objects & SINGLETON_TAG)
        return objects == set_of_one(s->object);
    uint64_t *known = map_at(s->e->job, &s->has_object, objects);
    if (!*known)
        *known = set_has(s->e->q->sets, objects, s->object) ? 2 : 1;
    return *known == 2;
}

/* Whether the node holds the object, and no shorter way from it is known. */
static bool is_open(search *s, node_id id) {
    uint64_t level = map_get(&s->levels, id);
    return level ? level > s->level : holds(s, id);
}

static void offer(search *s, hop h) {
    if (!is_open(s, h.from))
        return;
    uint64_t *level = map_at(s->e->job, &s->levels, h.from);
    if (!*level)
        vec_push(s->e->job, &s->next, h.from);
    *level = s->level + 1;
    vec_push(s->e->job, &s->hops, h);
}

static set_id bases_of(search *s, frame_id frame, const statement *st) {
    return st->op >= OP_LOAD_STATIC ? set_of_one(st->detail)
                                    : solved_objects(&s->e->graph, var_node(frame, st->base));
}

static void expand_load(search *s, hop h, const statement *load) {
    set_pool *sets = s->e->q->sets;
    set_id bases = bases_of(s, h.frame, load);
    const uint64_t *known = map_find(&s->holders, pair_of(bases, load->symbol));
    set_members(sets, known ? (set_id)*known : bases, &s->members);
    uint32_t kept = 0;
    vec_each (base, &s->members) {
        h.from = cell_node(*base, load->symbol);
        if (is_open(s, h.from))
            s->members.at[kept++] = *base;
        offer(s, h);
    }
    *map_at(s->e->job, &s->holders, pair_of(bases, load->symbol)) =
        set_of_sorted(sets, s->members.at, kept);
}

static void expand_call(search *s, hop h, const statement *call) {
    h.kind = call->to == low_of(h.to) ? HOP_RESULT : HOP_THROWN;
    solved_callees(&s->e->graph, h.frame, call->site, &s->members);
    vec_each (callee, &s->members) {
        h.from = var_node(*callee, h.kind == HOP_RESULT ? SLOT_RETURN : SLOT_THROW);
        offer(s, h);
    }
    if (!s->takes_summaries || h.kind != HOP_RESULT)
        return;
    h.kind = HOP_SUMMARY;
    for (; h.argument < call->argument_count; h.argument++) {
        h.from =
            var_node(h.frame, argument_of(&code_of_frame(s->e, h.frame)->body, call, h.argument));
        offer(s, h);
    }
}

static void cross(search *s, node_id from, node_id to) {
    offer(s, (hop){.kind = HOP_CROSSING, .frame = node_owner(from), .from = from, .to = to});
}

static void expand_definition(search *s, hop h, const statement *st) {
    if (is_call(st->op)) {
        expand_call(s, h, st);
    } else if (st->op >= OP_LOAD) {
        expand_load(s, h, st);
    } else if (st->op == OP_NEW) {
        if (st->symbol == object_key_of(s->e->q->symbols, s->object).alloc)
            vec_push(s->e->job, &s->starts, h);
    } else if (st->op == OP_DERIVE && st->symbol != DERIVE_NAMED) {
        vec_push(s->e->job, &s->starts, h);
    } else {
        h.from = var_node(h.frame, st->from);
        if (is_open(s, h.from) && (st->op == OP_DERIVE || explainer_passes(s->e, st, s->object)))
            offer(s, h);
    }
}

static void expand_caller(search *s, node_id id, frame_id caller, uint32_t site) {
    explainer *e = s->e;
    const method_code *code = code_of_frame(e, caller);
    if (site >= code->body.site_count) {
        if (low_of(id) == SLOT_REACHED)
            cross(s, var_node(caller, SLOT_REACHED), id);
        return;
    }
    if (code->at_site[site] == NO_STATEMENT)
        db_damaged(e->q->store->db, "a call edge has no call");
    hop h = {HOP_CALL, caller, code->at_site[site], 0, var_node(caller, SLOT_REACHED), id};
    const statement *call = hop_statement(e, &h);
    if (low_of(id) == SLOT_THIS) {
        h.kind = HOP_RECEIVER;
        h.from = var_node(caller, call->base);
        if (!is_open(s, h.from) ||
            !explainer_selects(e, call, s->object, method_of_frame(e, node_owner(id))))
            return;
    } else if (low_of(id) != SLOT_REACHED) {
        h.kind = HOP_ARGUMENT;
        h.argument = low_of(id) - SLOT_FIRST_PARAMETER;
        h.from = var_node(caller, argument_of(&code->body, call, h.argument));
    }
    if (h.kind == HOP_CALL && inquiry_is_root(e->q, code->method))
        vec_push(e->job, &s->starts, h);
    else
        offer(s, h);
}

static void expand_callers(search *s, node_id id) {
    solved_callers(&s->e->graph, node_owner(id), &s->edges);
    vec_each (caller, &s->edges)
        expand_caller(s, id, high_of(*caller), low_of(*caller));
}

static void expand_variable(search *s, node_id id) {
    frame_id frame = node_owner(id);
    var_slot slot = low_of(id);
    const body *b = &code_of_frame(s->e, frame)->body;
    for (uint32_t i = 0; i < b->statements.count; i++)
        if (b->statements.at[i].to == slot || b->statements.at[i].thrown == slot)
            expand_definition(s, (hop){.frame = frame, .statement = i, .to = id},
                              &b->statements.at[i]);
    solved_crossings(&s->e->graph, id, &s->edges);
    vec_each (source, &s->edges)
        cross(s, *source, id);
    if (slot >= SLOT_THIS && slot < SLOT_FIRST_PARAMETER + b->parameter_count)
        expand_callers(s, id);
}

static void expand_cell(search *s, node_id id) {
    solved_writers(&s->e->graph, id, &s->edges);
    vec_each (writer, &s->edges) {
        if (!is_open(s, *writer))
            continue;
        frame_id frame = node_owner(*writer);
        const body *b = &code_of_frame(s->e, frame)->body;
        for (uint32_t i = 0; i < b->statements.count; i++) {
            const statement *st = &b->statements.at[i];
            if ((st->op == OP_STORE || st->op == OP_STORE_STATIC) && st->from == low_of(*writer) &&
                st->symbol == low_of(id) &&
                set_has(s->e->q->sets, bases_of(s, frame, st), node_owner(id)))
                offer(s, (hop){.frame = frame, .statement = i, .from = *writer, .to = id});
        }
    }
}

int chain_compare_frames(inquiry *q, frame_id first, frame_id second) {
    frame_key a = frame_key_of(q->symbols, first), b = frame_key_of(q->symbols, second);
    int order = objects_compare_names(q, NAME_METHOD, a.method, b.method);
    return order ? order : objects_compare_names(q, NAME_CONTEXT, a.context, b.context);
}

static int compare_hops(inquiry *q, const hop *a, const hop *b) {
    int order = chain_compare_frames(q, a->frame, b->frame);
    order = order ? order : ORDER(a->statement, b->statement);
    order = order ? order : ORDER(a->kind, b->kind);
    order = order ? order : ORDER(a->argument, b->argument);
    return order ? order
                 : (node_is_cell(a->to) ? objects_compare : chain_compare_frames)(
                       q, node_owner(a->to), node_owner(b->to));
}

/* The first by name of the hops that leave `from`, or of all if that is 0. */
static const hop *first_hop(inquiry *q, const hop_list *hops, node_id from) {
    const hop *first = NULL;
    vec_each (h, hops)
        if ((!from || h->from == from) && (!first || compare_hops(q, h, first) < 0))
            first = h;
    return first;
}

static void expand_levels(search *s) {
    for (s->level = 1; s->next.count && !s->starts.count; s->level++) {
        u64_vec done = s->frontier;
        s->frontier = s->next;
        s->next = (u64_vec){done.at, 0, done.capacity};
        vec_each (id, &s->frontier)
            (!s->object          ? expand_callers
             : node_is_cell(*id) ? expand_cell
                                 : expand_variable)(s, *id);
        if (s->levels.count > NODES_PER_REPORT)
            job_progress(s->e->job, "nodes searched", s->levels.count, 0);
    }
}

static hop_list run_search(search s, const u64_vec *ends) {
    explainer *e = s.e;
    job *j = e->job;
    vec_each (id, ends)
        if (!map_get(&s.levels, *id) && holds(&s, *id)) {
            *map_at(j, &s.levels, *id) = 1;
            vec_push(j, &s.next, *id);
        }
    expand_levels(&s);
    hop_list chain = {0};
    for (const hop *h = first_hop(e->q, &s.starts, 0); h; h = first_hop(e->q, &s.hops, h->to))
        if (h->kind != HOP_CROSSING)
            vec_push(j, &chain, *h);
    map_free(j, &s.levels);
    map_free(j, &s.has_object);
    map_free(j, &s.holders);
    vec_free(j, &s.frontier);
    vec_free(j, &s.next);
    vec_free(j, &s.hops);
    vec_free(j, &s.starts);
    vec_free(j, &s.members);
    vec_free(j, &s.edges);
    return chain;
}

/* Shared subgraphs apply the summary of every target that the pre-analysis has, called or not. */
hop_list chain_find(explainer *e, const u64_vec *ends, object_id object) {
    hop_list chain = run_search((search){.e = e, .object = object}, ends);
    return chain.count || !e->graph.any_context
               ? chain
               : run_search((search){.e = e, .object = object, .takes_summaries = true}, ends);
}
