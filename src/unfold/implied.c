/* Read the rules as clauses, with each `not a` as a variable of its own. If some imply another,
 * they do so in every reduct, and so that one can go.
 *
 * A disjunction is tested against its cone: the normal rules that lead to its heads, back to the
 * nearest atoms that have disjunctions of their own. These are its grounds. Disjunctions may be
 * each other's grounds, so a feedback vertex set of them stays. */
#include "unfold/implied.h"

#include "base/heap.h"
#include "base/keyset.h"
#include "encode/preprocess.h"
#include "program/dependency.h"
#include "search/cdcl/solver.h"

enum {
    CONE_WORDS = 8,      /* in all cones, for each word of the program; cones seldom overlap more */
    PROOF_EFFORT = 4000, /* for each word of a cone */
};

typedef struct {
    Arena *arena;
    const Program *program;
    Graph rules_of;   /* by atom */
    bool *is_guessed; /* by atom: it is in a disjunctive head */
    int64_t words_left;

    Indices implied; /* the rules that passed the test */
    Lists grounds;   /* by position among those: rules */

    /* The cone at hand. */
    KeySet literals, rules;
    uint32_t words;
} Prover;

static bool is_clause(const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && !rule->weights;
}

static bool is_disjunction(const Rule *rule)
{
    return is_clause(rule) && rule->head_count > 1;
}

/* The positive literal of the variable that stands for a literal of the program. */
static Literal variable_for(Prover *prover, Literal literal)
{
    return literal_positive(keyset_add(prover->arena, &prover->literals, &literal, 1) + 1);
}

static void add_to_cone(Prover *prover, uint32_t index)
{
    Rule rule = program_rule(prover->program, index);
    keyset_add(prover->arena, &prover->rules, &index, 1);
    for (uint32_t i = 0; i < rule.head_count; i++)
        variable_for(prover, literal_positive(rule.head[i]));
    for (uint32_t i = 0; i < rule.body_count; i++)
        variable_for(prover, rule.body[i]);
    prover->words += rule.head_count + rule.body_count;
}

/* The disjunction itself is the cone's first rule, and its heads are the first literals. */
static void gather_cone(Prover *prover, uint32_t disjunction)
{
    keyset_clear(&prover->literals);
    keyset_clear(&prover->rules);
    prover->words = 0;
    add_to_cone(prover, disjunction);
    uint32_t head_count = program_rule(prover->program, disjunction).head_count;
    for (uint32_t next = 0; next < keyset_count(&prover->literals); next++) {
        Literal literal = *keyset_key(&prover->literals, next);
        if (literal_is_negative(literal))
            continue;
        bool is_boundary = next >= head_count && prover->is_guessed[literal_atom(literal)];
        Span rules = graph_successors(&prover->rules_of, literal_atom(literal));
        prover->words += rules.count;
        VECTOR_EACH (const uint32_t, index, &rules) {
            Rule rule = program_rule(prover->program, *index);
            if (is_clause(&rule) && is_disjunction(&rule) == is_boundary &&
                keyset_find(&prover->rules, index, 1) == KEY_ABSENT)
                add_to_cone(prover, *index);
        }
    }
    task_spend(arena_task(prover->arena), 4 * (size_t)prover->words);
    prover->words_left -= prover->words;
}

/* Its solutions satisfy the rest of the cone, and violate the first rule. */
static Formula *counterexamples(Arena *arena, Prover *prover)
{
    Formula *formula = formula_new(arena, keyset_count(&prover->literals) + 1, false);
    for (uint32_t position = 0; position < keyset_count(&prover->rules); position++) {
        Rule rule = program_rule(prover->program, *keyset_key(&prover->rules, position));
        for (uint32_t i = 0; i < rule.head_count + rule.body_count; i++) {
            Literal literal =
                i < rule.head_count
                    ? variable_for(prover, literal_positive(rule.head[i]))
                    : literal_complement(variable_for(prover, rule.body[i - rule.head_count]));
            if (position == 0)
                formula_add_unit(formula, literal_complement(literal));
            else
                formula_add_literal(formula, literal);
        }
        if (position > 0)
            formula_end_clause(formula);
    }
    preprocess_formula(formula, formula_variable_count(formula));
    return formula;
}

static bool cone_implies_first_rule(Prover *prover)
{
    Arena *arena = arena_child(prover->arena);
    Formula *formula = counterexamples(arena, prover);
    bool is_implied = formula->is_contradictory ||
                      solver_search(solver_new(arena, problem_of_formula(arena, formula)),
                                    (uint64_t)PROOF_EFFORT * prover->words) == OUTCOME_EXHAUSTED;
    arena_free(arena);
    return is_implied;
}

static void test_disjunction(Prover *prover, uint32_t index)
{
    gather_cone(prover, index);
    if (!cone_implies_first_rule(prover))
        return;
    vector_push(prover->arena, &prover->implied, index);
    for (uint32_t position = 1; position < keyset_count(&prover->rules); position++) {
        uint32_t ground = *keyset_key(&prover->rules, position);
        if (program_rule(prover->program, ground).head_count > 1)
            vector_push(prover->arena, &prover->grounds.items, ground);
    }
    lists_close(prover->arena, &prover->grounds);
}

static bool is_worth_a_test(const Prover *prover, const Rule *rule)
{
    for (uint32_t i = 0; i < rule->head_count; i++)
        if (graph_successors(&prover->rules_of, rule->head[i]).count == 1)
            return false;
    return is_disjunction(rule);
}

/* By position among the implied rules: those that are its grounds, or that have it as one. */
static Graph graph_of_grounds(const Prover *prover, bool is_reversed)
{
    uint32_t *successor = NEW_ARRAY(prover->arena, uint32_t, program_rule_count(prover->program));
    for (uint32_t position = 0; position < prover->implied.count; position++)
        successor[prover->implied.items[position]] = position + 1;
    GraphBuilder builder = graph_builder(prover->arena, prover->implied.count);
    while (graph_next_pass(&builder))
        for (uint32_t position = 0; position < prover->implied.count; position++) {
            Span grounds = lists_at(&prover->grounds, position);
            VECTOR_EACH (const uint32_t, ground, &grounds)
                if (successor[*ground] && is_reversed)
                    graph_add_edge(&builder, successor[*ground] - 1, position);
                else if (successor[*ground])
                    graph_add_edge(&builder, position, successor[*ground] - 1);
        }
    return builder.graph;
}

/* First come the rules on no path of two edges, and then those in the middle of the most. */
static double urgency(const uint32_t degrees[2])
{
    double paths = (double)degrees[0] * degrees[1];
    return paths > 0 ? 1 / paths : 0;
}

/* Takes the rules out of the graph one by one. One that is on no cycle by then can go. */
static void choose_acyclic(const Prover *prover, bool *can_go)
{
    uint32_t count = prover->implied.count;
    Graph graphs[2] = {graph_of_grounds(prover, false), graph_of_grounds(prover, true)};
    uint32_t(*degrees)[2] = arena_allocate(prover->arena, count, sizeof *degrees);
    Heap queue = heap_new(prover->arena, count);
    for (uint32_t position = 0; position < count; position++) {
        for (int way = 0; way < 2; way++)
            degrees[position][way] = graph_successors(&graphs[way], position).count;
        heap_set(&queue, position, urgency(degrees[position]));
    }
    while (queue.count) {
        uint32_t position = heap_pop(&queue);
        can_go[prover->implied.items[position]] = !degrees[position][0] || !degrees[position][1];
        for (int way = 0; way < 2; way++) {
            Span neighbours = graph_successors(&graphs[way], position);
            task_spend(arena_task(prover->arena), 8 * (size_t)neighbours.count + 8);
            VECTOR_EACH (const uint32_t, neighbour, &neighbours)
                if (heap_has(&queue, *neighbour)) {
                    degrees[*neighbour][1 - way]--;
                    heap_set(&queue, *neighbour, urgency(degrees[*neighbour]));
                }
        }
    }
}

bool *implied_disjunctions(Arena *arena, const Program *program)
{
    Arena *scratch = arena_child(arena);
    Prover prover = {
        .arena = scratch,
        .program = program,
        .rules_of = dependency_rules_by_head(scratch, program),
        .is_guessed = NEW_ARRAY(scratch, bool, program_atom_count(program)),
        .words_left = (int64_t)CONE_WORDS * program->words.count,
    };
    Indices suspects = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), rule.head_count + 1);
        for (uint32_t i = 0; is_disjunction(&rule) && i < rule.head_count; i++)
            prover.is_guessed[rule.head[i]] = true;
        if (is_worth_a_test(&prover, &rule))
            vector_push(scratch, &suspects, index);
    }
    for (uint32_t i = 0; i < suspects.count && prover.words_left > 0; i++)
        test_disjunction(&prover, suspects.items[i]);

    bool *can_go = NULL;
    if (prover.implied.count) {
        can_go = NEW_ARRAY(arena, bool, program_rule_count(program));
        choose_acyclic(&prover, can_go);
    }
    arena_free(scratch);
    return can_go;
}
