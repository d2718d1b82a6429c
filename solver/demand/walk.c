/* The rules of Sridharan and Bodík's analysis, which both engines share:
 *
 *   points(x, c)   follows assignments backward. It pushes a call to follow its result, and pops
 *                  one to follow a parameter. An empty stack pops to every caller.
 *   x = y.f        takes what is stored into f at each place that an object of points(y, c)
 *                  flows to
 *   flows(o)       follows assignments forward, and likewise through the heap
 *
 * Departures from the papers:
 * - Recursion is folded where a walk meets it (stacks.h). Collapsing the call graph's cycles would
 *   make most of the JDK one method.
 * - An object that flows into a method is followed there once for all the calls that bring it,
 *   under a STACK_ENTRY that leads back to just those calls.
 * - Casts, handlers and dispatch pass what the stored sets say they pass.
 * - An object without an allocation site has the readers and writers that the store lists.
 *
 * A *screening* walk is rough and cheap. It matches fields as refine's first round does, and runs a
 * collection's methods once for each receiver, not for each stack. A HashMap's tree code alone has
 * more stacks than any budget could pay for. */
#include "solver/demand/walk.h"

#include "solver/demand/derived.h"
#include "solver/descriptor.h"

typedef enum {
    ONLY_NEED,
    PASS_ON,
    PASS_IF_HELD, /* (method, slot) */
    DERIVE_FROM,  /* (the place that is assigned, derivation) */
    ALLOCATE_IN,  /* (allocation, slot), for a stack */
    LOAD_FROM,    /* (field), for a base */
    POINTS_OF,    /* for a place */
    ARGUMENT_OF,  /* (callee, slot), for a call */
    SELECT_WITH,  /* (method, site), for a receiver */
    RESULT_VIA,   /* (the place of a call, slot), for a receiver */
    ARGUMENT_VIA, /* the same */
    RESULT_OF,    /* (the place of a call, slot), for a callee */
    ENTER,        /* the same */
    CALLER_IF,    /* (the place of a call, method), for a callee */
    FLOW_FROM,    /* for a place */
    STORE_INTO,   /* (field), for a base */
    RETURN_TO,    /* (slot), for a call */
    STACKS_BELOW, /* for a call */
    PUSH_ONTO,    /* (method, site), for a stack */
    LOOP_ONTO     /* (calls), for a stack */
} action_kind;

/* Among the refined fields, this stands for every call that has several targets. */
#define DISPATCH LAST_ID

/* How many objects an object's heap context may be named after. */
enum { DEEPEST_NESTING = 4 };

static term_id intern(walk *w, term_kind kind, uint32_t first, uint32_t second, uint32_t third) {
    return term_intern(w->tasks.job, &w->terms, (term){kind, first, second, third});
}

static task_id task_of(walk *w, task_kind kind, uint32_t first, uint32_t second, uint32_t third) {
    return task_for(&w->tasks, (term){kind, first, second, third});
}

static void listen(walk *w, task_id source, action_kind kind, uint32_t first, uint32_t second) {
    task_listen(&w->tasks, source, (link_action){kind, first, second, 0});
}

static void pass_on(walk *w, task_id source) { listen(w, source, PASS_ON, 0, 0); }
static void yield(walk *w, term_id value) { task_yield(&w->tasks, w->tasks.running, value); }

static task_id points(walk *w, method_id method, var_slot slot, stack_id stack) {
    return task_of(w, TASK_POINTS, method, slot, stack);
}

static term_id stored_object(walk *w, alloc_id alloc) {
    return intern(w, TERM_STORED, alloc, 0, ANY_STACK);
}

static bool holds(walk *w, method_id method, var_slot slot, term_id object) {
    alloc_id alloc = term_at(&w->terms, object).first;
    task_note(&w->tasks, note_of(NOTE_MEMBERS, method, slot));
    task_note(&w->tasks, note_of(NOTE_OBJECT, alloc, 0));
    return graph_holds(w->graph, pair_of(method, slot), alloc);
}

static u32_vec stored_allocs(walk *w, method_id method, var_slot slot) {
    u32_vec allocs = {0};
    task_note(&w->tasks, note_of(NOTE_SET, method, slot));
    set_members(w->graph->sets,
                graph_allocs(w->graph, graph_objects(w->graph, pair_of(method, slot))), &allocs);
    return allocs;
}

static step_span steps_from(walk *w, method_id method, var_slot slot, heading way) {
    summary found = {.variables = {&slot, 1}};
    if (w->summaries)
        found = local_summary(w->summaries, pair_of(method, slot), way);
    else
        found.steps = steps_of(w->steps, pair_of(method, slot), way);
    vec_each (passed, &found.variables)
        task_note(&w->tasks, note_of((note_kind)way, method, *passed));
    return found.steps;
}

/* Calls */

static id_span callees_of(walk *w, call_ref call) {
    task_note(&w->tasks, note_about(NOTE_CALL, call));
    return graph_callees(w->graph, call);
}

static bool ignores_context(walk *w, call_ref call) {
    return graph_call(w->graph, call)->detail == NO_CONTEXT;
}

/* The variable at the place of a call that is bound to a slot of its callee. */
static var_slot operand_at(walk *w, term place, var_slot callee_slot) {
    call_ref call = pair_of(place.first, place.second);
    const statement *s = graph_call(w->graph, call);
    task_note(&w->tasks, note_about(NOTE_CALL, call));
    return s ? call_operand(graph_body(w->graph, place.first), s, callee_slot) : NO_SLOT;
}

static bool is_of_collections(walk *w, member_key member) {
    return !member.role &&
           str_starts(name_text(w->graph->symbols, member.owner), STR("java/util/"));
}

/* Whether to ask which of a call's stored targets its receivers select under the stack at hand. */
static bool refines_dispatch(walk *w, call_ref call, id_span callees) {
    if (callees.count < 2 || graph_call(w->graph, call)->base == NO_SLOT)
        return false;
    if (!w->refined || u32_vec_has_sorted(w->refined, DISPATCH))
        return true;
    task_note(&w->tasks, note_of(NOTE_MATCH, DISPATCH, 0));
    return false;
}

static void await_targets(walk *w, action_kind how, term_id call, uint32_t detail) {
    term place = term_at(&w->terms, call);
    listen(w, task_of(w, TASK_TARGETS, place.first, place.second, place.third), how, call, detail);
}

static void start_targets(walk *w, term place) {
    var_slot base = operand_at(w, place, SLOT_THIS);
    listen(w, points(w, place.first, base, place.third), SELECT_WITH, place.first, place.second);
}

static void select_with(walk *w, call_ref call, term_id receiver) {
    id_span callees = callees_of(w, call);
    vec_each (callee, &callees)
        if (holds(w, *callee, SLOT_THIS, receiver))
            yield(w, *callee);
}

static bool runs_by_receiver(walk *w, call_ref call, method_id callee) {
    const statement *s = graph_call(w->graph, call);
    return w->is_by_receiver && s->base != NO_SLOT && s->op != OP_CALL_KEYED &&
           is_of_collections(w, method_key_of(w->graph->symbols, callee));
}

static void await_receivers(walk *w, action_kind how, term place, const step *s) {
    var_slot base = graph_call(w->graph, pair_of(place.first, s->symbol))->base;
    listen(w, points(w, place.first, base, place.third), how,
           intern(w, TERM_PLACE, place.first, s->symbol, place.third), s->other);
}

/* Nothing says where an object without an allocation site flows, so it cannot be a context. */
static void call_by_receiver(walk *w, link_action action, term_id receiver) {
    term place = term_at(&w->terms, action.first);
    call_ref call = pair_of(place.first, place.second);
    id_span callees = callees_of(w, call);
    vec_each (callee, &callees) {
        if (!runs_by_receiver(w, call, *callee) || !holds(w, *callee, SLOT_THIS, receiver))
            continue;
        stack_id inner = term_at(&w->terms, receiver).kind == TERM_OBJECT
                             ? intern(w, STACK_ENTRY, receiver, *callee, SLOT_THIS)
                             : stack_push(w->tasks.job, &w->terms, place.third, call);
        if (action.kind == RESULT_VIA)
            pass_on(w, points(w, *callee, action.second, inner));
        else
            yield(w, intern(w, TERM_PLACE, *callee, action.second, inner));
    }
}

static void yield_caller(walk *w, call_ref call, method_id callee, stack_id below) {
    term_id place = intern(w, TERM_PLACE, high_of(call), low_of(call), below);
    if (refines_dispatch(w, call, callees_of(w, call)))
        await_targets(w, CALLER_IF, place, callee);
    else
        yield(w, place);
}

static void yield_if_calling(walk *w, term call, method_id callee, stack_id below) {
    id_span callees = callees_of(w, pair_of(call.first, call.second));
    uint32_t at = u32_lower_bound(callees.at, callees.count, callee);
    task_charge(&w->tasks, 1);
    if (at < callees.count && callees.at[at] == callee)
        yield_caller(w, pair_of(call.first, call.second), callee, below);
}

/* Under a loop, the method need not be one that the stack can be in. Then it has no callers. */
static void start_callers(walk *w, method_id method, stack_id stack) {
    term top = term_at(&w->terms, stack);
    if (top.kind == STACK_CALL)
        yield_if_calling(w, top, method, top.third);
    else if (top.kind == STACK_LOOP) {
        for (term c = term_at(&w->terms, top.first); c.kind; c = term_at(&w->terms, c.third))
            yield_if_calling(w, c, method, stack);
        pass_on(w, task_of(w, TASK_CALLERS, method, top.third, 0));
    } else if (top.kind == STACK_ENTRY) {
        if (top.second == method)
            pass_on(w, task_of(w, TASK_ENTRY, stack, 0, 0));
    } else if (top.kind == STACK_ANY || top.first == method) {
        const u64_vec *callers = graph_callers(w->graph, method);
        task_note(&w->tasks, note_of(NOTE_CALLERS, method, 0));
        vec_each (call, callers)
            yield_caller(w, *call, method, ANY_STACK);
    }
}

static task_id callers_of(walk *w, method_id method, stack_id stack) {
    term top = term_at(&w->terms, stack);
    return top.kind == STACK_ENTRY && top.second == method
               ? task_of(w, TASK_ENTRY, stack, 0, 0)
               : task_of(w, TASK_CALLERS, method, stack, 0);
}

static void start_stacks(walk *w, stack_id stack) {
    term top = term_at(&w->terms, stack);
    if (top.kind == STACK_ENTRY)
        listen(w, task_of(w, TASK_ENTRY, stack, 0, 0), STACKS_BELOW, 0, 0);
    else if (term_at(&w->terms, stack_bottom(&w->terms, stack)).kind != STACK_ENTRY)
        yield(w, stack);
    else
        listen(w, task_of(w, TASK_STACKS, top.third, 0, 0),
               top.kind == STACK_CALL ? PUSH_ONTO : LOOP_ONTO, top.first, top.second);
}

/* Pushing each call twice leaves a loop that has them all. */
static stack_id push_loop(walk *w, stack_id stack, term_id calls) {
    for (int round = 0; round < 2; round++)
        for (term c = term_at(&w->terms, calls); c.kind; c = term_at(&w->terms, c.third))
            stack = stack_push(w->tasks.job, &w->terms, stack, pair_of(c.first, c.second));
    return stack;
}

/* Objects */

/* Objects that are named after each other could go on for ever, as in a list that grows. */
static bool nests_too_deep(walk *w, alloc_id alloc, stack_id stack) {
    for (int depth = 0; depth < DEEPEST_NESTING; depth++) {
        term bottom = term_at(&w->terms, stack_bottom(&w->terms, stack));
        if (bottom.kind != STACK_ENTRY)
            return false;
        term named_after = term_at(&w->terms, bottom.first);
        if (named_after.first == alloc)
            return true;
        stack = named_after.third;
    }
    return true;
}

static void allocate(walk *w, alloc_id alloc, var_slot slot, stack_id stack) {
    alloc_key key = alloc_key_of(w->graph->symbols, alloc);
    if (!key.method) {
        /* A merged object keeps only whether the call in question made it. */
        stack_id bottom = stack_bottom(&w->terms, stack);
        bool is_new = key.kind == ALLOC_MERGED && term_at(&w->terms, bottom).kind == STACK_WITHIN;
        yield(w, intern(w, TERM_STORED, alloc, 0, is_new ? bottom : ANY_STACK));
    } else if (nests_too_deep(w, alloc, stack))
        listen(w, task_of(w, TASK_STACKS, stack, 0, 0), ALLOCATE_IN, alloc, slot);
    else
        yield(w, intern(w, TERM_OBJECT, alloc, slot, stack));
}

static void derive_from(walk *w, term place, derivation how, term_id object) {
    u32_vec candidates = stored_allocs(w, place.first, place.second);
    alloc_id from = term_at(&w->terms, object).first;
    vec_each (made, &candidates)
        if (may_derive(w->graph->symbols, how, from, *made))
            allocate(w, *made, place.second, place.third);
    vec_free(w->tasks.job, &candidates);
}

/* The heap */

/* 0 for an object that has no cells. */
static term_id owner_of_cells(walk *w, term_id object) {
    term t = term_at(&w->terms, object);
    alloc_kind kind = alloc_key_of(w->graph->symbols, t.first).kind;
    if (kind == ALLOC_STRING || kind == ALLOC_EMPTY_ARRAY)
        return 0;
    return t.kind == TERM_STORED ? stored_object(w, t.first) : object;
}

static void access_cell(walk *w, action_kind how, term_id base, field_id field) {
    base = owner_of_cells(w, base);
    if (base)
        pass_on(w, how == LOAD_FROM ? task_of(w, TASK_CELL, base, field, 0)
                                    : task_of(w, TASK_ACCESSES, base, field, READERS));
}

/* The stored sets are worst in containers, so their fields are refined from the start: those of
 * the JDK's collections, and elsewhere those that erasure has left as Object. */
static bool is_matched(walk *w, field_id field) {
    if (!w->refined || field == ARRAY_CELL || u32_vec_has_sorted(w->refined, field))
        return false;
    member_key key = field_key_of(w->graph->symbols, field);
    if (str_starts(name_text(w->graph->symbols, key.owner), STR("java/")))
        return !is_of_collections(w, key);
    return !str_ends(name_text(w->graph->symbols, key.descriptor), STR("L" OBJECT_TYPE ";"));
}

/* A match edge takes the store's word for which loads and stores meet, and forgets the context. */
static void access_field(walk *w, action_kind how, term place, const step *s) {
    if (!is_matched(w, s->symbol)) {
        listen(w, points(w, place.first, s->other, place.third), how, s->symbol, 0);
        return;
    }
    task_note(&w->tasks, note_of(NOTE_MATCH, s->symbol, 0));
    u32_vec bases = stored_allocs(w, place.first, s->other);
    vec_each (base, &bases)
        access_cell(w, how, stored_object(w, *base), s->symbol);
    vec_free(w->tasks.job, &bases);
}

static void start_accesses(walk *w, term_id object, field_id field, access_side side) {
    term t = term_at(&w->terms, object);
    if (t.kind == TERM_OBJECT) {
        listen(w, task_of(w, TASK_FLOWS, object, 0, 0), ONLY_NEED, 0, 0);
        return;
    }
    task_note(&w->tasks, note_of(side == READERS ? NOTE_READERS : NOTE_WRITERS, field, 0));
    task_note(&w->tasks, note_of(NOTE_OBJECT, t.first, 0));
    u64_vec variables = graph_accesses(w->graph, t.first, field, side);
    vec_each (v, &variables)
        yield(w, intern(w, TERM_PLACE, high_of(*v), low_of(*v), ANY_STACK));
}

/* Backward */

static void result_of(walk *w, term place, method_id callee, var_slot slot) {
    call_ref call = pair_of(place.first, place.second);
    stack_id inner = ignores_context(w, call)
                         ? ANY_STACK
                         : stack_push(w->tasks.job, &w->terms, place.third, call);
    pass_on(w, points(w, callee, slot, inner));
}

static void follow_result(walk *w, term place, const step *s) {
    call_ref call = pair_of(place.first, s->symbol);
    term at = {TERM_PLACE, place.first, s->symbol, place.third};
    id_span callees = callees_of(w, call);
    if (refines_dispatch(w, call, callees)) {
        await_targets(w, RESULT_OF, term_intern(w->tasks.job, &w->terms, at), s->other);
        return;
    }
    bool needs_receivers = false;
    vec_each (callee, &callees)
        if (runs_by_receiver(w, call, *callee))
            needs_receivers = true;
        else
            result_of(w, at, *callee, s->other);
    if (needs_receivers)
        await_receivers(w, RESULT_VIA, place, s);
}

static void follow_parameter(walk *w, term place, var_slot parameter) {
    term top = term_at(&w->terms, place.third);
    if (w->is_by_receiver && top.kind == STACK_ENTRY && top.second == place.first &&
        top.third == parameter)
        yield(w, top.first);
    else
        listen(w, callers_of(w, place.first, place.third), ARGUMENT_OF, place.first, parameter);
}

static void step_backward(walk *w, term place, const step *s) {
    method_id method = place.first;
    stack_id stack = place.third;
    switch (s->kind) {
    case STEP_COPY:
        pass_on(w, points(w, method, s->other, stack));
        break;
    case STEP_FILTER:
        listen(w, points(w, method, s->other, stack), PASS_IF_HELD, method, s->own);
        break;
    case STEP_NEW:
        task_charge(&w->tasks, 1);
        allocate(w, s->symbol, s->own, stack);
        break;
    case STEP_DERIVE:
        listen(w, points(w, method, s->other, stack), DERIVE_FROM,
               intern(w, TERM_PLACE, method, s->own, stack), s->symbol);
        break;
    case STEP_LOAD:
        access_field(w, LOAD_FROM, place, s);
        break;
    case STEP_LOAD_STATIC:
        access_cell(w, LOAD_FROM, stored_object(w, s->other), s->symbol);
        break;
    case STEP_RESULT:
        follow_result(w, place, s);
        break;
    default:
        follow_parameter(w, place, s->own);
    }
}

static void follow_argument(walk *w, term call, method_id callee, var_slot parameter) {
    var_slot argument = operand_at(w, call, parameter);
    if (argument != NO_SLOT)
        listen(w, points(w, call.first, argument, call.third),
               parameter == SLOT_THIS ? PASS_IF_HELD : PASS_ON, callee, parameter);
}

/* Forward */

static void enter(walk *w, term_id object, term_id call, method_id callee, var_slot slot) {
    term place = term_at(&w->terms, call);
    stack_id inner = ANY_STACK;
    if (!ignores_context(w, pair_of(place.first, place.second))) {
        inner = intern(w, STACK_ENTRY, object, callee, slot);
        task_yield(&w->tasks, task_of(w, TASK_ENTRY, inner, 0, 0), call);
    }
    task_charge(&w->tasks, 1);
    yield(w, intern(w, TERM_PLACE, callee, slot, inner));
}

static void enter_callees(walk *w, term_id object, term place, const step *s) {
    call_ref call = pair_of(place.first, s->symbol);
    term_id at = intern(w, TERM_PLACE, place.first, s->symbol, place.third);
    id_span callees = callees_of(w, call);
    if (s->other != SLOT_THIS && refines_dispatch(w, call, callees)) {
        await_targets(w, ENTER, at, s->other);
        return;
    }
    bool needs_receivers = false;
    vec_each (callee, &callees)
        if (s->other != SLOT_THIS && runs_by_receiver(w, call, *callee))
            needs_receivers = true;
        else if (s->other != SLOT_THIS || holds(w, *callee, SLOT_THIS, object))
            enter(w, object, at, *callee, s->other);
    if (needs_receivers)
        await_receivers(w, ARGUMENT_VIA, place, s);
}

static void step_forward(walk *w, term_id object, term place, const step *s) {
    switch (s->kind) {
    case STEP_COPY:
    case STEP_FILTER:
        task_charge(&w->tasks, 1);
        if (s->kind == STEP_COPY || holds(w, place.first, s->other, object))
            yield(w, intern(w, TERM_PLACE, place.first, s->other, place.third));
        break;
    case STEP_STORE:
        access_field(w, STORE_INTO, place, s);
        break;
    case STEP_STORE_STATIC:
        access_cell(w, STORE_INTO, stored_object(w, s->other), s->symbol);
        break;
    case STEP_READ:
    case STEP_WRITE: {
        task_id accesses =
            task_of(w, TASK_ACCESSES, object, s->symbol, s->kind == STEP_READ ? READERS : WRITERS);
        task_charge(&w->tasks, 1);
        task_yield(&w->tasks, accesses, intern(w, TERM_PLACE, place.first, s->other, place.third));
        break;
    }
    case STEP_ARGUMENT:
        enter_callees(w, object, place, s);
        break;
    default:
        listen(w, callers_of(w, place.first, place.third), RETURN_TO, s->own, 0);
    }
}

static void start_flows(walk *w, term_id object) {
    term t = term_at(&w->terms, object);
    listen(w, w->tasks.running, FLOW_FROM, 0, 0);
    yield(w, intern(w, TERM_PLACE, alloc_key_of(w->graph->symbols, t.first).method, t.second,
                    t.third));
}

/* Questions */

static void start_question(walk *w, uint32_t followed) {
    const question *asked = w->question;
    if (followed) {
        task_id bases = task_of(w, TASK_QUESTION, w->serial, followed - 1, 0);
        vec_each (field, &asked->path)
            if (high_of(*field) == followed)
                listen(w, bases, LOAD_FROM, low_of(*field), 0);
        return;
    }
    if (asked->holder)
        yield(w, stored_object(w, asked->holder));
    stack_id stack =
        asked->wants == WANT_OLD_OBJECTS ? intern(w, STACK_WITHIN, asked->method, 0, 0) : ANY_STACK;
    for (uint32_t i = asked->calls.count; i--;)
        stack = stack_push(w->tasks.job, &w->terms, stack, asked->calls.at[i]);
    vec_each (slot, &asked->slots)
        pass_on(w, points(w, asked->method, *slot, stack));
}

static void start(task_graph *g, task_id id) {
    walk *w = (walk *)g;
    term key = term_at(&g->keys, id);
    switch ((task_kind)key.kind) {
    case TASK_POINTS: {
        step_span steps = steps_from(w, key.first, key.second, BACKWARD);
        vec_each (s, &steps)
            step_backward(w, key, s);
        break;
    }
    case TASK_CELL:
        listen(w, task_of(w, TASK_ACCESSES, key.first, key.second, WRITERS), POINTS_OF, 0, 0);
        break;
    case TASK_FLOWS:
        start_flows(w, key.first);
        break;
    case TASK_ACCESSES:
        start_accesses(w, key.first, key.second, key.third);
        break;
    case TASK_CALLERS:
        start_callers(w, key.first, key.second);
        break;
    case TASK_TARGETS:
        start_targets(w, key);
        break;
    case TASK_ENTRY:
        listen(w, task_of(w, TASK_FLOWS, term_at(&w->terms, key.first).first, 0, 0), ONLY_NEED, 0,
               0);
        break;
    case TASK_STACKS:
        start_stacks(w, key.first);
        break;
    case TASK_QUESTION:
        start_question(w, key.second);
    }
}

static void receive(task_graph *g, task_id owner, link_action action, term_id result) {
    walk *w = (walk *)g;
    bool is_callee = action.kind >= RESULT_OF && action.kind <= CALLER_IF;
    term got = term_at(&w->terms, is_callee ? action.first : result);
    switch ((action_kind)action.kind) {
    case ONLY_NEED:
        break;
    case PASS_ON:
    case PASS_IF_HELD:
        if (action.kind == PASS_ON || holds(w, action.first, action.second, result))
            yield(w, result);
        break;
    case DERIVE_FROM:
        derive_from(w, term_at(&w->terms, action.first), action.second, result);
        break;
    case ALLOCATE_IN:
        allocate(w, action.first, action.second, result);
        break;
    case LOAD_FROM:
    case STORE_INTO:
        access_cell(w, action.kind, result, action.first);
        break;
    case POINTS_OF:
        pass_on(w, points(w, got.first, got.second, got.third));
        break;
    case ARGUMENT_OF:
        follow_argument(w, got, action.first, action.second);
        break;
    case SELECT_WITH:
        select_with(w, pair_of(action.first, action.second), result);
        break;
    case RESULT_OF:
        result_of(w, got, result, action.second);
        break;
    case ENTER:
        enter(w, term_at(&g->keys, owner).first, action.first, result, action.second);
        break;
    case CALLER_IF:
        if (result == action.second)
            yield(w, action.first);
        break;
    case RESULT_VIA:
    case ARGUMENT_VIA:
        call_by_receiver(w, action, result);
        break;
    case FLOW_FROM: {
        step_span steps = steps_from(w, got.first, got.second, FORWARD);
        vec_each (s, &steps)
            step_forward(w, term_at(&g->keys, owner).first, got, s);
        break;
    }
    case RETURN_TO: {
        var_slot target = operand_at(w, got, action.first);
        if (target != NO_SLOT)
            yield(w, intern(w, TERM_PLACE, got.first, target, got.third));
        break;
    }
    case STACKS_BELOW:
        listen(w, task_of(w, TASK_STACKS, got.third, 0, 0), PUSH_ONTO, got.first, got.second);
        break;
    case PUSH_ONTO:
        yield(w, stack_push(g->job, &w->terms, result, pair_of(action.first, action.second)));
        break;
    case LOOP_ONTO:
        yield(w, push_loop(w, result, action.first));
    }
}

walk *walk_open(step_table *steps, summary_table *summaries, memo *m) {
    job *j = steps->graph->job;
    walk *w = NEW(j, walk);
    *w = (walk){.tasks = {.job = j, .start = start, .receive = receive, .memo = m},
                .graph = steps->graph,
                .steps = steps,
                .summaries = summaries};
    walk_clear(w);
    return w;
}

void walk_clear(walk *w) {
    tasks_clear(&w->tasks);
    terms_clear(w->tasks.job, &w->terms);
}

task_outcome walk_solve(walk *w, const question *asked, uint64_t budget, task_id *root) {
    w->question = asked;
    *root = task_of(w, TASK_QUESTION, ++w->serial, asked->path_length, 0);
    return tasks_solve(&w->tasks, *root, budget);
}
