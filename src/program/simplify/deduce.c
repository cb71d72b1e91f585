/* What holds in every answer set, as far as propagation can tell: the well-founded model (Van
 * Gelder, Ross and Schlipf 1991), and what constraints and the need for support add to it.
 *
 * Being true is not enough to become a fact. An atom is `required` once every answer set is known
 * to have it, and `founded` once a rule whose body is settled derives it. A required atom counts
 * towards bodies only if it is in no loop, since it could otherwise found itself. */
#include "program/simplify/steps.h"

#include <assert.h>

/* Each search for unfounded atoms reads the whole program, and some need one for every atom. */
enum { MOST_UNFOUNDED_SEARCHES = 4 };

typedef enum { OPEN, REFUTED, REQUIRED, FOUNDED } DeducedStatus;

typedef struct {
    uint32_t supports; /* its places in the heads of live rules */
    uint8_t status;
    bool was_propagated, was_counted; /* the second: its positive literal, towards bodies */
    bool is_choosable;                /* a choice whose body is settled has it */
} DeducedAtom;

typedef struct {
    Weight missing; /* what the counted literals lack for the body to hold */
    Weight slack;   /* how much more weight can turn false before it cannot */
    uint32_t heads_left;
    bool is_dead;     /* the body is false, or a founded atom satisfies the disjunction */
    bool is_required; /* it is the last support of a required atom */
} DeducedRule;

typedef struct {
    uint32_t rule;
    Weight weight;
} BodyOccurrence;

typedef struct {
    Arena *scratch;
    Substitution *substitution;
    const Program *program;
    DeducedAtom *atoms;
    DeducedRule *rules;
    Graph by_head;
    Graph by_body; /* by literal: the rule if the weight is 1, else the rule count plus a position
                      below */
    VECTOR(BodyOccurrence) weighted;
    Atoms queue; /* atoms whose status or supports have changed */
} Deduction;

static BodyOccurrence occurrence_of(const Deduction *deduction, uint32_t entry)
{
    uint32_t rule_count = program_rule_count(deduction->program);
    return entry < rule_count ? (BodyOccurrence){entry, 1}
                              : deduction->weighted.items[entry - rule_count];
}

static void conclude(Deduction *deduction, Atom atom, DeducedStatus status)
{
    DeducedAtom *state = &deduction->atoms[atom];
    if (status == REQUIRED && state->is_choosable)
        status = FOUNDED;
    if (state->status != OPEN && (state->status == REFUTED) != (status == REFUTED)) {
        deduction->substitution->is_inconsistent = true;
    } else if (state->status < status) {
        state->status = (uint8_t)status;
        vector_push(deduction->scratch, &deduction->queue, atom);
    }
}

static void require(Deduction *deduction, Literal literal)
{
    conclude(deduction, literal_atom(literal), literal_is_negative(literal) ? REFUTED : REQUIRED);
}

static bool is_open(const Deduction *deduction, Literal literal)
{
    return deduction->atoms[literal_atom(literal)].status == OPEN;
}

static void kill_rule(Deduction *deduction, uint32_t index)
{
    if (deduction->rules[index].is_dead)
        return;
    deduction->rules[index].is_dead = true;
    Rule rule = program_rule(deduction->program, index);
    for (uint32_t i = 0; i < rule.head_count; i++) {
        assert(deduction->atoms[rule.head[i]].supports > 0);
        if (--deduction->atoms[rule.head[i]].supports <= 1)
            vector_push(deduction->scratch, &deduction->queue, rule.head[i]);
    }
}

static void fire_choice(Deduction *deduction, const Rule *rule)
{
    for (uint32_t i = 0; i < rule->head_count; i++) {
        DeducedAtom *state = &deduction->atoms[rule->head[i]];
        state->is_choosable = true;
        if (state->status == REQUIRED)
            conclude(deduction, rule->head[i], FOUNDED);
    }
}

/* Draws what follows from a rule whose body has come to hold or is about to, or whose head is down
 * to one atom or none. The callers see to it that this happens a few times at most. */
static void examine_rule(Deduction *deduction, uint32_t index)
{
    const DeducedRule *state = &deduction->rules[index];
    Rule rule = program_rule(deduction->program, index);
    if (state->is_dead)
        return;
    if (rule.kind == HEAD_CHOICE) {
        if (state->missing <= 0)
            fire_choice(deduction, &rule);
    } else if (state->missing <= 0 && state->heads_left == 0) {
        deduction->substitution->is_inconsistent = true;
    } else if (state->missing <= 0 && state->heads_left == 1) {
        for (uint32_t i = 0; i < rule.head_count; i++)
            if (deduction->atoms[rule.head[i]].status != REFUTED)
                conclude(deduction, rule.head[i], FOUNDED);
    } else if (state->heads_left == 0) {
        for (uint32_t i = 0; i < rule.body_count; i++)
            if (rule_weight(&rule, i) >= state->missing && is_open(deduction, rule.body[i]))
                require(deduction, literal_complement(rule.body[i]));
    }
}

static void count_as_true(Deduction *deduction, Literal literal)
{
    Span entries = graph_successors(&deduction->by_body, literal);
    task_spend(arena_task(deduction->scratch), entries.count);
    VECTOR_EACH (const uint32_t, entry, &entries) {
        BodyOccurrence occurrence = occurrence_of(deduction, *entry);
        DeducedRule *state = &deduction->rules[occurrence.rule];
        bool had_fired = state->missing <= 0;
        state->missing -= occurrence.weight;
        if (!had_fired && state->missing <= 1)
            examine_rule(deduction, occurrence.rule);
    }
}

static void count_as_false(Deduction *deduction, Literal literal)
{
    Span entries = graph_successors(&deduction->by_body, literal);
    task_spend(arena_task(deduction->scratch), entries.count);
    VECTOR_EACH (const uint32_t, entry, &entries) {
        BodyOccurrence occurrence = occurrence_of(deduction, *entry);
        if ((deduction->rules[occurrence.rule].slack -= occurrence.weight) < 0)
            kill_rule(deduction, occurrence.rule);
    }
}

static void propagate_refuted(Deduction *deduction, Atom atom)
{
    count_as_false(deduction, literal_positive(atom));
    count_as_true(deduction, literal_negative(atom));
    Span rules = graph_successors(&deduction->by_head, atom);
    VECTOR_EACH (const uint32_t, rule, &rules)
        if (--deduction->rules[*rule].heads_left <= 1)
            examine_rule(deduction, *rule);
}

static void satisfy_disjunctions(Deduction *deduction, Atom founded)
{
    Span rules = graph_successors(&deduction->by_head, founded);
    VECTOR_EACH (const uint32_t, rule, &rules)
        if (program_rule(deduction->program, *rule).kind == HEAD_DISJUNCTION)
            kill_rule(deduction, *rule);
}

/* The one rule that can still support a required atom must have a true body. */
static void require_last_support(Deduction *deduction, Atom atom)
{
    Span rules = graph_successors(&deduction->by_head, atom);
    VECTOR_EACH (const uint32_t, index, &rules) {
        DeducedRule *state = &deduction->rules[*index];
        if (state->is_dead || state->is_required)
            continue;
        state->is_required = true;
        Rule rule = program_rule(deduction->program, *index);
        for (uint32_t i = 0; i < rule.body_count; i++)
            if (rule_weight(&rule, i) > state->slack && is_open(deduction, rule.body[i]))
                require(deduction, rule.body[i]);
    }
}

static bool counts_towards_bodies(Deduction *deduction, Atom atom)
{
    DeducedStatus status = deduction->atoms[atom].status;
    return status == FOUNDED ||
           (status == REQUIRED &&
            graph_successors(&deduction->by_body, literal_positive(atom)).count > 0 &&
            substitution_loops(deduction->substitution)->loop_of[atom] == NO_LOOP);
}

static void examine_atom(Deduction *deduction, Atom atom)
{
    DeducedAtom *state = &deduction->atoms[atom];
    if (state->supports == 0 && state->status != FOUNDED)
        conclude(deduction, atom, REFUTED);
    if (state->status != OPEN && !state->was_propagated) {
        state->was_propagated = true;
        if (state->status == REFUTED)
            propagate_refuted(deduction, atom);
        else
            count_as_false(deduction, literal_negative(atom));
    }
    if (!state->was_counted && counts_towards_bodies(deduction, atom)) {
        state->was_counted = true;
        count_as_true(deduction, literal_positive(atom));
    }
    if (state->status == FOUNDED)
        satisfy_disjunctions(deduction, atom);
    else if (state->status == REQUIRED && state->supports == 1)
        require_last_support(deduction, atom);
}

static void propagate(Deduction *deduction)
{
    while (deduction->queue.count) {
        task_spend(arena_task(deduction->scratch), 4);
        examine_atom(deduction, vector_pop(&deduction->queue));
    }
}

/* The search for atoms that some chain of live rules could still derive. */
typedef struct {
    Deduction *deduction;
    Arena *arena;
    Weight *missing; /* by rule */
    bool *is_derivable;
    Atoms fresh;
} DerivableSearch;

static void reach_atom(DerivableSearch *reach, Atom atom)
{
    if (reach->is_derivable[atom] || reach->deduction->atoms[atom].status == REFUTED)
        return;
    reach->is_derivable[atom] = true;
    vector_push(reach->arena, &reach->fresh, atom);
}

static void reach_head(DerivableSearch *reach, uint32_t index)
{
    Rule rule = program_rule(reach->deduction->program, index);
    for (uint32_t i = 0; i < rule.head_count; i++)
        reach_atom(reach, rule.head[i]);
}

static void reach_from_negative_bodies(DerivableSearch *reach)
{
    const Deduction *deduction = reach->deduction;
    for (uint32_t index = 0; index < program_rule_count(deduction->program); index++) {
        Rule rule = program_rule(deduction->program, index);
        task_spend(arena_task(reach->arena), 1 + rule.body_count);
        if (rule.head_count == 0 || deduction->rules[index].is_dead)
            continue;
        reach->missing[index] = rule.bound;
        for (uint32_t i = 0; i < rule.body_count; i++)
            if (literal_is_negative(rule.body[i]) &&
                deduction->atoms[literal_atom(rule.body[i])].status < REQUIRED)
                reach->missing[index] -= rule_weight(&rule, i);
        if (reach->missing[index] <= 0)
            reach_head(reach, index);
    }
}

static void reach_forwards(DerivableSearch *reach)
{
    while (reach->fresh.count) {
        Literal literal = literal_positive(vector_pop(&reach->fresh));
        Span entries = graph_successors(&reach->deduction->by_body, literal);
        task_spend(arena_task(reach->arena), 1 + entries.count);
        VECTOR_EACH (const uint32_t, entry, &entries) {
            BodyOccurrence occurrence = occurrence_of(reach->deduction, *entry);
            Weight *missing = &reach->missing[occurrence.rule];
            if (*missing > 0 && (*missing -= occurrence.weight) <= 0)
                reach_head(reach, occurrence.rule);
        }
    }
}

static void refute_unfounded_atoms(Deduction *deduction)
{
    uint32_t atom_count = program_atom_count(deduction->program);
    DerivableSearch reach = {.deduction = deduction, .arena = arena_child(deduction->scratch)};
    reach.missing = NEW_ARRAY(reach.arena, Weight, program_rule_count(deduction->program));
    reach.is_derivable = NEW_ARRAY(reach.arena, bool, atom_count);
    for (Atom atom = 1; atom < atom_count; atom++)
        if (deduction->atoms[atom].status == FOUNDED)
            reach_atom(&reach, atom);
    reach_from_negative_bodies(&reach);
    reach_forwards(&reach);
    for (Atom atom = 1; atom < atom_count; atom++)
        if (!reach.is_derivable[atom])
            conclude(deduction, atom, REFUTED);
    arena_free(reach.arena);
}

static void index_bodies(Deduction *deduction)
{
    const Program *program = deduction->program;
    GraphBuilder builder = graph_builder(deduction->scratch, 2 * program_atom_count(program));
    while (graph_next_pass(&builder)) {
        deduction->weighted.count = 0;
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            for (uint32_t i = 0; i < rule.body_count; i++) {
                uint32_t entry = index;
                if (rule_weight(&rule, i) != 1) {
                    entry = program_rule_count(program) + deduction->weighted.count;
                    vector_push(deduction->scratch, &deduction->weighted,
                                (BodyOccurrence){index, rule.weights[i]});
                }
                graph_add_edge(&builder, rule.body[i], entry);
            }
        }
    }
    deduction->by_body = builder.graph;
}

static void start(Deduction *deduction)
{
    const Program *program = deduction->program;
    for (Atom atom = 0; atom < program_atom_count(program); atom++) {
        deduction->atoms[atom].supports = graph_successors(&deduction->by_head, atom).count;
        if (program_is_fact(program, atom))
            conclude(deduction, atom, FOUNDED);
        else if (deduction->atoms[atom].supports == 0)
            conclude(deduction, atom, REFUTED);
    }
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(deduction->scratch), 2 + rule.body_count);
        DeducedRule *state = &deduction->rules[index];
        *state = (DeducedRule){rule.bound, -rule.bound, .heads_left = rule.head_count};
        for (uint32_t i = 0; i < rule.body_count; i++)
            state->slack += rule_weight(&rule, i);
        if (state->slack < 0)
            kill_rule(deduction, index);
        else if (rule.weights || rule.body_count <= 1)
            examine_rule(deduction, index);
    }
}

/* A required atom is news only if something reads it besides the constraint that requires it. */
static bool record(const Deduction *deduction)
{
    Substitution *substitution = deduction->substitution;
    bool has_news = substitution->is_inconsistent;
    for (Atom atom = 1; atom < program_atom_count(deduction->program); atom++) {
        DeducedStatus status = deduction->atoms[atom].status;
        if (status == REQUIRED) {
            const uint32_t *starts = deduction->by_body.starts + literal_positive(atom);
            has_news |= starts[2] - starts[0] != 1 || starts[1] != starts[0];
            vector_push(substitution->scratch, &substitution->required, atom);
        } else if (status != OPEN) {
            has_news = true;
            substitution->image[atom] = status == FOUNDED ? LITERAL_TRUE : LITERAL_FALSE;
        }
    }
    return has_news;
}

bool simplify_deduce(Substitution *substitution, const Literals *assumptions)
{
    Arena *scratch = arena_child(substitution->scratch);
    const Program *program = substitution->program;
    Deduction deduction = {
        .scratch = scratch,
        .substitution = substitution,
        .program = program,
        .atoms = NEW_ARRAY(scratch, DeducedAtom, program_atom_count(program)),
        .rules = NEW_ARRAY(scratch, DeducedRule, program_rule_count(program)),
        .by_head = dependency_rules_by_head(scratch, program),
    };
    index_bodies(&deduction);
    start(&deduction);
    VECTOR_EACH (const Literal, assumption, assumptions)
        require(&deduction, *assumption);
    propagate(&deduction);
    for (int searches = 0; searches < MOST_UNFOUNDED_SEARCHES; searches++) {
        refute_unfounded_atoms(&deduction);
        if (deduction.queue.count == 0)
            break;
        propagate(&deduction);
    }
    bool has_news = record(&deduction);
    arena_free(scratch);
    return has_news;
}
