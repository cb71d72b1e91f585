/* In order of preference: the "exactly one" with the fewest options left, unless there are weights;
 * the first choice or disjunction whose body holds; the first variable. */
#include "estimate/forks.h"

#include "estimate/real.h"

/* Looking further for a rule whose body holds would make a walk quadratic. */
enum { FURTHEST_RULE = 256 };

typedef struct {
    uint32_t rule;
    bool is_exclusive; /* its first head rules out the others */
} GuessingRule;

struct Chooser {
    Solver *solver;
    const Program *program;
    VECTOR(Span) exactly_ones;
    VECTOR(GuessingRule) rules;
    Literals literals;

    const bool *is_guess;
    Graph exactly_ones_of;   /* by variable */
    uint64_t *visits, visit; /* by "exactly one": when a loss last looked at it */
    VECTOR(double) logarithms;

    /* How far the walk has got. */
    Span *open;
    uint32_t first_open, first_rule, first_head;
    Variable first_variable;
};

static bool may_branch_on(const Solver *solver, Literal literal)
{
    const bool *is_projected = solver->problem->is_projected;
    return solver_is_unset(solver, literal) &&
           (!is_projected || is_projected[literal_atom(literal)]);
}

static bool first_excludes_rest(Solver *solver, Span literals)
{
    if (literals.count < 2 || !solver_is_unset(solver, literals.items[0]))
        return false;
    solver_decide(solver, (Step){literals.items[0], STEP_CLOSED});
    bool excludes = solver_propagate(solver);
    for (uint32_t i = 1; excludes && i < literals.count; i++)
        excludes = solver_is_false(solver, literals.items[i]);
    solver_backtrack(solver, 0);
    return excludes;
}

/* The heads of choices are marked, so that the clauses which define other atoms are left out. */
static void find_exactly_ones(Chooser *chooser, const bool *is_head)
{
    Solver *solver = chooser->solver;

    /* Two options that need and exclude each other have become one variable. */
    for (Literal literal = 2; literal < 2 * solver->problem->variable_count; literal += 2) {
        const Literal both[] = {literal, literal_complement(literal)};
        if (!is_head[both[0]] || !is_head[both[1]] || !may_branch_on(solver, literal))
            continue;
        Span pair = {arena_copy(solver->arena, both, sizeof both), 2};
        vector_push(solver->arena, &chooser->exactly_ones, pair);
    }
    const Graph *clauses = &solver->problem->clauses;
    for (uint32_t index = 0; index < clauses->vertex_count; index++) {
        Span clause = graph_successors(clauses, index);
        uint32_t guesses = 0, open = 0;
        VECTOR_EACH (const Literal, literal, &clause) {
            guesses += is_head[*literal];
            open += may_branch_on(solver, *literal);
        }
        if (open == clause.count && guesses == clause.count && first_excludes_rest(solver, clause))
            vector_push(solver->arena, &chooser->exactly_ones, clause);
    }
}

static void index_exactly_ones(Chooser *chooser)
{
    Arena *arena = chooser->solver->arena;
    GraphBuilder builder = graph_builder(arena, chooser->solver->problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < chooser->exactly_ones.count; index++)
            VECTOR_EACH (const Literal, literal, &chooser->exactly_ones.items[index])
                graph_add_edge(&builder, literal_atom(*literal), index);
    chooser->exactly_ones_of = builder.graph;
    chooser->visits = NEW_ARRAY(arena, uint64_t, chooser->exactly_ones.count);
    VECTOR_EACH (const Span, clause, &chooser->exactly_ones)
        for (uint32_t next = chooser->logarithms.count; next <= clause->count; next++)
            vector_push(arena, &chooser->logarithms, real_log(MAX(next, 1)));
}

Chooser *chooser_new(Solver *solver, const Query *query, const bool *is_guess)
{
    Arena *arena = solver->arena;
    Chooser *chooser = NEW(arena, Chooser);
    *chooser = (Chooser){.solver = solver, .program = query->program, .is_guess = is_guess};
    bool *is_head = NEW_ARRAY(arena, bool, 2 * (size_t)solver->problem->variable_count);
    Literals *heads = &chooser->literals;
    for (uint32_t index = 0; index < program_rule_count(query->program); index++) {
        Rule rule = program_rule(query->program, index);
        if (rule.kind != HEAD_CHOICE && rule.head_count < 2)
            continue;
        heads->count = 0;
        for (uint32_t i = 0; i < rule.head_count; i++) {
            vector_push(arena, heads, solver->problem->image[rule.head[i]]);
            is_head[vector_last(heads)] = true;
        }
        bool is_exclusive = first_excludes_rest(solver, (Span){heads->items, heads->count});
        vector_push(arena, &chooser->rules, (GuessingRule){index, is_exclusive});
    }
    if (!query->weighted)
        find_exactly_ones(chooser, is_head);
    index_exactly_ones(chooser);
    chooser->open = NEW_ARRAY(arena, Span, chooser->exactly_ones.count);
    return chooser;
}

void chooser_restart(Chooser *chooser)
{
    for (uint32_t index = 0; index < chooser->exactly_ones.count; index++)
        chooser->open[index] = chooser->exactly_ones.items[index];
    chooser->first_open = 0;
    chooser->first_rule = chooser->first_head = chooser->first_variable = 0;
}

static void offer(Chooser *chooser, Literal literal)
{
    if (may_branch_on(chooser->solver, literal))
        vector_push(chooser->solver->arena, &chooser->literals, literal);
}

/* How many of its literals have no value, or 0 if it is satisfied. */
static uint32_t options_left(Solver *solver, Span clause)
{
    uint32_t options = 0, satisfied = 0;
    VECTOR_EACH (const Literal, literal, &clause) {
        options += solver_is_unset(solver, *literal);
        satisfied |= solver_is_true(solver, *literal);
    }
    solver->effort += clause.count + 6;
    return satisfied ? 0 : options;
}

/* The satisfied ones that it passes are dropped, and the rest keep their order. */
static void offer_fewest_options(Chooser *chooser)
{
    Span best = {0}, *open = chooser->open;
    uint32_t fewest = UINT32_MAX, end = chooser->first_open, kept = end;
    for (; end < chooser->exactly_ones.count && fewest > 2; end++) {
        uint32_t options = options_left(chooser->solver, open[end]);
        if (!options)
            continue;
        open[kept++] = open[end];
        if (options < fewest) {
            fewest = options;
            best = open[end];
        }
    }
    memmove(open + chooser->first_open + (end - kept), open + chooser->first_open,
            (kept - chooser->first_open) * sizeof *open);
    chooser->first_open += end - kept;
    VECTOR_EACH (const Literal, literal, &best)
        offer(chooser, *literal);
}

static bool body_holds(const Solver *solver, const Rule *rule)
{
    Weight sum = 0;
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (solver_is_true(solver, problem_literal(solver->problem, rule->body[i])))
            sum += rule_weight(rule, i);
    return sum >= rule->bound;
}

static void offer_heads(Chooser *chooser)
{
    Solver *solver = chooser->solver;
    const Literal *image = solver->problem->image;
    for (uint32_t next = chooser->first_rule;
         next < MIN(chooser->rules.count, chooser->first_rule + FURTHEST_RULE); next++) {
        GuessingRule guessing = chooser->rules.items[next];
        Rule rule = program_rule(chooser->program, guessing.rule);
        bool is_first = next == chooser->first_rule;
        uint32_t head = is_first ? chooser->first_head : 0;
        while (head < rule.head_count && !may_branch_on(solver, image[rule.head[head]]))
            head++;
        solver->effort += 10;
        if (is_first) {
            chooser->first_rule += head == rule.head_count;
            chooser->first_head = head == rule.head_count ? 0 : head;
        }
        if (head == rule.head_count || !body_holds(solver, &rule))
            continue;
        do
            offer(chooser, image[rule.head[head++]]);
        while (guessing.is_exclusive && head < rule.head_count);
        return;
    }
}

Fork chooser_next(Chooser *chooser)
{
    Literals *literals = &chooser->literals;
    literals->count = 0;
    offer_fewest_options(chooser);
    bool is_exhaustive = literals->count > 0;
    if (!literals->count)
        offer_heads(chooser);
    while (!literals->count && chooser->first_variable < chooser->solver->problem->variable_count) {
        offer(chooser, literal_positive(chooser->first_variable));
        chooser->first_variable += !literals->count;
    }
    return (Fork){{literals->items, literals->count}, is_exhaustive};
}

static double loss_of_exactly_one(const Chooser *chooser, Span clause, uint32_t start)
{
    Solver *solver = chooser->solver;
    uint32_t left = 0, lost = 0;
    VECTOR_EACH (const Literal, literal, &clause) {
        bool is_unset = solver_is_unset(solver, *literal);
        left += is_unset;
        lost += !is_unset & (solver_assignment(solver, *literal)->position >= start);
    }
    solver->effort += 2 * (uint64_t)clause.count + 4;
    return chooser->logarithms.items[left + lost] - chooser->logarithms.items[left];
}

double chooser_loss(Chooser *chooser, uint32_t start)
{
    const Solver *solver = chooser->solver;
    double loss = 0;
    chooser->visit++;
    for (uint32_t position = start; position < solver->trail_count; position++) {
        Variable variable = literal_atom(solver->trail[position]);
        Span indices = graph_successors(&chooser->exactly_ones_of, variable);
        if (!indices.count && chooser->is_guess[variable])
            loss += LOG_OF_2;
        VECTOR_EACH (const uint32_t, index, &indices) {
            if (chooser->visits[*index] != chooser->visit)
                loss += loss_of_exactly_one(chooser, chooser->exactly_ones.items[*index], start);
            chooser->visits[*index] = chooser->visit;
        }
    }
    return loss;
}
