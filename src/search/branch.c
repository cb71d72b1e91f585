/* Each strategy reads one list of clauses, of which the satisfied ones are moved to the back as
 * they are met. Backtracking then only has to restore the length of the front. When the list offers
 * nothing, the decision falls on the first variable with no value. */
#include "search/branch.h"

/* A clause with one more literal left counts a third as much. */
static const uint32_t URGENCY[] = {0, 0, 243, 81, 27, 9, 3, 1};
enum { LONGEST_URGENT = sizeof URGENCY / sizeof *URGENCY - 1 };

/* What is known to be settled at a level. */
typedef struct {
    uint32_t level;
    uint32_t open_count;
    Variable first_unset;
} Snapshot;

struct Branching {
    Arena *arena;
    Snapshot now;
    VECTOR(Snapshot) history;
    Span *clauses;
    uint32_t *options;
    uint32_t *scores; /* by literal */
};

/* Whether the clause offers alternatives, going by whether its first literal excludes the rest. The
 * array is by literal, and remembers the last first literal that excluded it. */
static bool is_choice(Solver *solver, Span clause, Literal *excluder)
{
    const Problem *problem = solver->problem;
    Literal first = clause.items[0];
    Span implied = graph_successors(&problem->implications, first);
    VECTOR_EACH (const Literal, literal, &implied)
        excluder[literal_complement(*literal)] = first;
    Span groups = graph_successors(&problem->groups_of, first);
    VECTOR_EACH (const uint32_t, group, &groups) {
        Span members = graph_successors(&problem->groups, *group);
        VECTOR_EACH (const Literal, member, &members)
            excluder[*member] = first;
        solver_spend(solver, members.count);
    }
    solver_spend(solver, implied.count + clause.count);
    for (uint32_t position = 1; position < clause.count; position++)
        if (excluder[clause.items[position]] != first)
            return false;
    return true;
}

void branch_prepare(Solver *solver)
{
    const Problem *problem = solver->problem;
    if (solver->branching)
        arena_free(solver->branching->arena);
    Arena *arena = arena_child(solver->arena);
    Branching *branching = solver->branching = NEW(arena, Branching);
    branching->arena = arena;
    if (solver->strategy == STRATEGY_IN_ORDER)
        return;

    branching->clauses = NEW_ARRAY(arena, Span, problem->clauses.vertex_count);
    branching->scores = NEW_ARRAY(arena, uint32_t, 2 * problem->variable_count);
    branching->options = NEW_ARRAY(arena, uint32_t, problem->clauses.vertex_count);
    Literal *excluder = NEW_ARRAY(arena, Literal, 2 * problem->variable_count);
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        Span clause = graph_successors(&problem->clauses, index);
        if (clause.count > 2 &&
            (solver->strategy == STRATEGY_CONSTRAINED || is_choice(solver, clause, excluder)))
            branching->clauses[branching->now.open_count++] = clause;
    }
}

bool branch_is_distinct(const Solver *solver)
{
    return solver->strategy == STRATEGY_IN_ORDER || solver->branching->now.open_count > 0;
}

void branch_backtrack(Branching *branching, uint32_t level)
{
    while (branching->now.level > level)
        branching->now = vector_pop(&branching->history);
}

static Literal first_unset(Solver *solver)
{
    Variable variable = solver->branching->now.first_unset;
    while (!solver_is_unset(solver, literal_positive(variable)))
        variable++;
    solver->effort += variable - solver->branching->now.first_unset;
    solver->branching->now.first_unset = variable;
    return literal_positive(variable);
}

/* How many of its literals have no value, or 0 if it is satisfied. */
static inline uint32_t options_left(const Value *values, Span clause)
{
    uint32_t unset = 0, satisfied = 0;
    for (uint32_t position = 0; position < clause.count; position++) {
        Value value = values[clause.items[position]];
        unset += value == 0;
        satisfied |= value > 0;
    }
    return unset & (satisfied - 1);
}

static void retire(Branching *branching, uint32_t position)
{
    Span satisfied = branching->clauses[position];
    branching->clauses[position] = branching->clauses[--branching->now.open_count];
    branching->clauses[branching->now.open_count] = satisfied;
}

static Literal fewest_options(Solver *solver)
{
    Branching *branching = solver->branching;
    Span best = {0};
    uint32_t fewest = UINT32_MAX;
    for (uint32_t position = 0; position < branching->now.open_count && fewest > 2;) {
        Span clause = branching->clauses[position];
        uint32_t options = options_left(solver->values, clause);
        solver->effort += clause.count + 8;
        if (!options) {
            retire(branching, position);
            continue;
        }
        if (options < fewest) {
            fewest = options;
            best = clause;
        }
        position++;
    }
    VECTOR_EACH (const Literal, literal, &best)
        if (solver_is_unset(solver, *literal))
            return *literal;
    return first_unset(solver);
}

/* This reads every open clause, so it retires them with no branch to mispredict. */
static void score_literals(Solver *solver)
{
    Branching *branching = solver->branching;
    Span *clauses = branching->clauses;
    uint32_t *scores = branching->scores, open_count = 0;
    uint64_t effort = 0;
    memset(scores, 0, 2 * sizeof *scores * solver->problem->variable_count);
    for (uint32_t position = 0, end = branching->now.open_count; position < end; position++) {
        Span clause = clauses[position];
        uint32_t options = options_left(solver->values, clause);
        clauses[position] = clauses[open_count];
        clauses[open_count] = clause;
        branching->options[open_count] = options;
        open_count += options > 0;
        effort += clause.count;
    }
    for (uint32_t position = 0; position < open_count; position++) {
        Span clause = clauses[position];
        uint32_t urgency = URGENCY[MIN(branching->options[position], LONGEST_URGENT)];
        for (uint32_t i = 0; i < clause.count; i++)
            scores[clause.items[i]] += urgency;
        effort += clause.count;
    }
    branching->now.open_count = open_count;
    solver->effort += effort;
}

/* The product favours a variable that shortens clauses whichever value it gets. */
static Literal most_constrained(Solver *solver)
{
    score_literals(solver);
    const uint32_t *scores = solver->branching->scores;
    Literal best = first_unset(solver), end = 2 * solver->problem->variable_count;
    solver->effort += end - best;
    uint64_t highest = 1;
    for (Literal literal = best; literal < end; literal += 2) {
        uint64_t score =
            ((uint64_t)scores[literal] + 1) * (scores[literal_complement(literal)] + 1);
        if (score > highest && solver_is_unset(solver, literal)) {
            highest = score;
            best = literal;
        }
    }
    return best;
}

Literal branch_choose(Solver *solver)
{
    Branching *branching = solver->branching;
    if (branching->now.level < solver->level) {
        vector_push(branching->arena, &branching->history, branching->now);
        branching->now.level = solver->level;
    }
    if (solver->strategy == STRATEGY_CONSTRAINED)
        return most_constrained(solver);
    return solver->strategy == STRATEGY_FEWEST ? fewest_options(solver) : first_unset(solver);
}
