#include "search/optimise/extension.h"

#include "search/cdcl/clauses.h"
#include "search/propagators/inequality.h"

/* Each spare variable costs a decision in every solution, and each move loses the heuristics. */
enum { FEWEST_SPARES = INTERVAL(1024, 1), SPARES_GROWTH = INTERVAL(4, 2) };

Extension extension_new(Arena *arena, const Problem *problem, Exchange *exchange)
{
    uint32_t spares = FEWEST_SPARES + problem->variable_count / INTERVAL(4, 100);
    Arena *own = arena_child(arena);
    Solver *solver =
        solver_new(own, problem_extended(own, problem, problem->variable_count + spares));
    exchange_join(solver, exchange, true);
    return (Extension){arena, problem, exchange, solver, .variable_count = problem->variable_count};
}

/* The objectives start with the bound 0, so what their slacks have lost is their bounds. */
static Solver *copy_solver(Arena *arena, const Extension *extension, uint32_t variable_count)
{
    const Solver *old = extension->solver;
    Solver *solver = solver_new(arena, problem_extended(arena, extension->problem, variable_count));
    VECTOR_EACH (const Objective, objective, &old->problem->objectives) {
        uint32_t index = objective->inequality;
        inequality_tighten(solver, index,
                           solver->slacks[index].initial - old->slacks[index].initial);
    }
    uint32_t unit_count = old->level ? old->frames.items[0].trail_count : old->trail_count;
    for (uint32_t position = 0; position < unit_count; position++)
        clauses_learn_at_root(solver, (Span){&old->trail[position], 1}, 0);
    for (uint32_t place = old->clauses->first_learned; place < old->clauses->words.count;
         place = clauses_next(old->clauses, place)) {
        const Clause *clause = clauses_at(old->clauses, place);
        clauses_learn_at_root(solver, (Span){clause->literals, clause->size}, clause->glue);
    }
    solver->is_exhausted = solver->is_inconsistent |= old->is_inconsistent;
    return solver;
}

static void move_to_larger_solver(Extension *extension)
{
    uint32_t original = extension->problem->variable_count;
    uint64_t wanted = original + SPARES_GROWTH * (uint64_t)(extension->variable_count - original);
    if (wanted > UINT32_MAX / 8)
        task_fail(arena_task(extension->arena), FAILURE_MEMORY);
    Solver *solver = copy_solver(arena_child(extension->arena), extension, (uint32_t)wanted);
    exchange_join(solver, extension->exchange, true);
    extension->former = extension_statistics(extension);
    arena_free(extension->solver->arena);
    extension->solver = solver;
}

Literal extension_add_variable(Extension *extension)
{
    if (extension->variable_count == extension->solver->problem->variable_count)
        move_to_larger_solver(extension);
    return literal_positive(extension->variable_count++);
}

/* No reduction drops a clause of glue 0. */
void extension_add_clause(Extension *extension, Span literals)
{
    clauses_learn_at_root(extension->solver, literals, 0);
}

Statistics extension_statistics(const Extension *extension)
{
    Statistics statistics = extension->former;
    statistics_add(&statistics, solver_statistics(extension->solver));
    return statistics;
}
