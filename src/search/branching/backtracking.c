/* STRATEGY_FIRST_FAIL reads a list of the choices, of which the satisfied ones are moved to the
 * back as they are met. Backtracking then only has to restore the length of the front.
 * STRATEGY_JEROSLOW_WANG has its own file. When they have nothing to go by, the decision falls on
 * the first variable with no value, as it always does under STRATEGY_IN_ORDER. */
#include "search/branching/backtracking.h"

#include "search/branching/jeroslow_wang.h"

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
    Span *choices;
    JeroslowWang *jeroslow_wang;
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

static void list_choices(Solver *solver)
{
    const Problem *problem = solver->problem;
    Branching *branching = solver->branching;
    branching->choices = NEW_ARRAY(branching->arena, Span, problem->clauses.vertex_count);
    Literal *excluder = NEW_ARRAY(branching->arena, Literal, 2 * problem->variable_count);
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        Span clause = graph_successors(&problem->clauses, index);
        if (clause.count > 2 && is_choice(solver, clause, excluder))
            branching->choices[branching->now.open_count++] = clause;
    }
}

void backtracking_prepare(Solver *solver)
{
    if (solver->branching)
        arena_free(solver->branching->arena);
    Arena *arena = arena_child(solver->arena);
    solver->branching = NEW(arena, Branching);
    solver->branching->arena = arena;
    if (solver->strategy == STRATEGY_FIRST_FAIL)
        list_choices(solver);
    else if (solver->strategy == STRATEGY_JEROSLOW_WANG)
        solver->branching->jeroslow_wang = jeroslow_wang_new(arena, solver->problem);
}

bool backtracking_is_distinct(const Solver *solver)
{
    const Branching *branching = solver->branching;
    return solver->strategy == STRATEGY_IN_ORDER || branching->now.open_count ||
           branching->jeroslow_wang;
}

void backtracking_undo(Solver *solver)
{
    Branching *branching = solver->branching;
    while (branching->now.level > solver->level)
        branching->now = vector_pop(&branching->history);
    if (branching->jeroslow_wang)
        jeroslow_wang_backtrack(branching->jeroslow_wang, solver->trail_count);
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
    return satisfied ? 0 : unset;
}

static void retire(Branching *branching, uint32_t position)
{
    Span satisfied = branching->choices[position];
    branching->choices[position] = branching->choices[--branching->now.open_count];
    branching->choices[branching->now.open_count] = satisfied;
}

static Literal fewest_options(Solver *solver)
{
    Branching *branching = solver->branching;
    Span best = {0};
    uint32_t fewest = UINT32_MAX;
    for (uint32_t position = 0; position < branching->now.open_count && fewest > 2;) {
        Span clause = branching->choices[position];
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

Literal backtracking_choose(Solver *solver)
{
    Branching *branching = solver->branching;
    if (branching->now.level < solver->level) {
        vector_push(branching->arena, &branching->history, branching->now);
        branching->now.level = solver->level;
    }
    if (branching->jeroslow_wang)
        return literal_positive(jeroslow_wang_choose(branching->jeroslow_wang, solver,
                                                     literal_atom(first_unset(solver))));
    return solver->strategy == STRATEGY_FIRST_FAIL ? fewest_options(solver) : first_unset(solver);
}
