/* Each atom is first dropped and then kept, so the very last assignment that the search reaches is
 * the one that keeps everything. Any model that it finds before that is a smaller one. */
#include "semantics/unfounded_search.h"

#include "base/sort.h"

typedef enum { UNDECIDED, KEPT, DROPPED } Membership;

typedef struct {
    Weight missing;      /* what the kept premises lack to fire the rule */
    Weight heaviest;     /* the greatest weight of a premise */
    uint32_t heads_left; /* the head atoms that are not dropped */
} RuleCounters;

/* A guess that an atom is dropped, whose other branch is still to be tried. */
typedef struct {
    uint32_t position; /* in the order of guessing */
    uint32_t trail_length;
} OpenGuess;

typedef struct {
    Arena *arena;
    const PositiveRule *rules;
    RuleCounters *states;
    PremiseUses uses;
    Graph rules_by_head;
    Membership *values;
    Atoms trail;         /* the decided atoms, in order */
    uint32_t propagated; /* how many of them have had their rules looked at */
    VECTOR(OpenGuess) guesses;
} UnfoundedSearch;

/* Takes an atom's value into the counters with a sign of 1, and out again with -1. */
static void count_value(UnfoundedSearch *search, Atom atom, int sign)
{
    if (search->values[atom] == KEPT) {
        Span positions = graph_successors(&search->uses.by_atom, atom);
        VECTOR_EACH (const uint32_t, position, &positions) {
            PremiseUse use = search->uses.all[*position];
            search->states[use.rule].missing -= sign * use.weight;
        }
    } else {
        Span rules = graph_successors(&search->rules_by_head, atom);
        VECTOR_EACH (const uint32_t, rule, &rules)
            search->states[*rule].heads_left -= (uint32_t)sign;
    }
}

static void decide(UnfoundedSearch *search, Atom atom, Membership value)
{
    if (search->values[atom] != UNDECIDED)
        return;
    search->values[atom] = value;
    count_value(search, atom, 1);
    vector_push(search->arena, &search->trail, atom);
}

static void undo_to(UnfoundedSearch *search, uint32_t trail_length)
{
    while (search->trail.count > trail_length) {
        Atom atom = vector_pop(&search->trail);
        count_value(search, atom, -1);
        search->values[atom] = UNDECIDED;
    }
    search->propagated = trail_length;
}

/* A rule that fires keeps its last head atom. One with no head left drops each premise that would
 * fire it. Returns false if the rule is violated already. */
static bool enforce(UnfoundedSearch *search, uint32_t index)
{
    const PositiveRule *rule = &search->rules[index];
    RuleCounters state = search->states[index];
    task_spend(arena_task(search->arena), 1 + rule->head.count);
    if (state.missing <= 0 && state.heads_left == 1)
        VECTOR_EACH (const Atom, atom, &rule->head)
            decide(search, *atom, KEPT);
    if (state.missing > 0 && state.missing <= state.heaviest && state.heads_left == 0)
        VECTOR_EACH (const WeightedAtom, premise, &rule->body)
            if (premise->weight >= state.missing)
                decide(search, premise->atom, DROPPED);
    return state.missing > 0 || state.heads_left > 0;
}

static bool enforce_rules_with_head(UnfoundedSearch *search, Atom atom)
{
    Span rules = graph_successors(&search->rules_by_head, atom);
    VECTOR_EACH (const uint32_t, rule, &rules)
        if (!enforce(search, *rule))
            return false;
    return true;
}

static bool enforce_rules_with_premise(UnfoundedSearch *search, Atom atom)
{
    Span positions = graph_successors(&search->uses.by_atom, atom);
    VECTOR_EACH (const uint32_t, position, &positions)
        if (!enforce(search, search->uses.all[*position].rule))
            return false;
    return true;
}

static bool propagate(UnfoundedSearch *search)
{
    bool is_consistent = true;
    while (is_consistent && search->propagated < search->trail.count) {
        Atom atom = search->trail.items[search->propagated++];
        is_consistent = search->values[atom] == KEPT ? enforce_rules_with_premise(search, atom)
                                                     : enforce_rules_with_head(search, atom);
    }
    return is_consistent;
}

/* Whether the atoms, guessed in this order, have a model that drops one. It is left in `values`.
 * While no guess is open every decided atom is kept, because only a dropped head drops others. */
static bool search_component(UnfoundedSearch *search, const Atom *order, uint32_t count)
{
    for (uint32_t position = 0;;) {
        task_spend(arena_task(search->arena), 8);
        if (!propagate(search)) {
            OpenGuess guess = vector_pop(&search->guesses);
            undo_to(search, guess.trail_length);
            position = guess.position;
            decide(search, order[position], KEPT);
        } else if (position == count) {
            return search->guesses.count > 0;
        } else if (search->values[order[position]] != UNDECIDED) {
            position++;
        } else {
            vector_push(search->arena, &search->guesses,
                        (OpenGuess){position, search->trail.count});
            decide(search, order[position], DROPPED);
        }
    }
}

static uint32_t occurrences(const UnfoundedSearch *search, Atom atom)
{
    return graph_successors(&search->uses.by_atom, atom).count +
           graph_successors(&search->rules_by_head, atom).count;
}

/* The busiest atom decides the most, like the one that saturates a disjunctive encoding. */
static int busier_first(const void *search, Atom a, Atom b)
{
    return COMPARE(occurrences(search, b), occurrences(search, a));
}

static UnfoundedSearch search_new(Arena *arena, const ReductProgram *reduct)
{
    uint32_t atom_count = program_atom_count(reduct->program);
    UnfoundedSearch search = {.arena = arena, .rules = reduct->rules.items};
    search.states = NEW_ARRAY(arena, RuleCounters, reduct->rules.count);
    search.values = NEW_ARRAY(arena, Membership, atom_count);
    search.uses = reduct_uses(arena, reduct);
    GraphBuilder builder = graph_builder(arena, atom_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < reduct->rules.count; index++)
            VECTOR_EACH (const Atom, atom, &search.rules[index].head)
                graph_add_edge(&builder, *atom, index);
    search.rules_by_head = builder.graph;

    for (uint32_t index = 0; index < reduct->rules.count; index++) {
        RuleCounters *state = &search.states[index];
        *state = (RuleCounters){search.rules[index].bound, 0, search.rules[index].head.count};
        VECTOR_EACH (const WeightedAtom, premise, &search.rules[index].body)
            state->heaviest = MAX(state->heaviest, premise->weight);
    }
    return search;
}

AtomSet unfounded_search(Arena *arena, const ReductProgram *rules, const Graph *components,
                         const AtomSet *doubtful)
{
    UnfoundedSearch search = search_new(arena, rules);
    AtomSet dropped = atom_set_new(arena, rules->program);
    Atoms order = {0};
    for (uint32_t component = 0; component < components->vertex_count; component++) {
        Span members = graph_successors(components, component);
        if (members.count == 0 || !atom_set_has(doubtful, members.items[0]))
            continue;
        order.count = 0;
        vector_append(arena, &order, members.items, members.count);
        sort_by(arena, order.items, order.count, busier_first, &search);
        if (search_component(&search, order.items, order.count))
            break;
    }
    VECTOR_EACH (const Atom, atom, &search.trail)
        if (search.values[*atom] == DROPPED)
            atom_set_add(&dropped, *atom);
    return dropped;
}
