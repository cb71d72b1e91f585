/* What the solver learned stays true as the limit on the cost falls. Once a limit proves too low
 * that knowledge is void, and a fresh solver takes over. */
#include "search/optimise/branch_and_bound.h"

#include "search/branching/phases.h"

/* With large weights, improving by 1 could go on almost for ever. After so many improvements in a
 * row, the stride doubles with each. */
enum { CAUTIOUS_IMPROVEMENTS = INTERVAL(50, 1) };

enum { SLICE = 1000000 }; /* the effort between two looks at the bounds */

struct BranchAndBound {
    Arena *arena;
    const Problem *problem;
    Bounds *bounds;
    Exchange *exchange;
    Solver *solver;    /* in an arena of its own, or null */
    Statistics former; /* of the solvers before it */
    uint32_t level;    /* that it is for */
    Weight limit;      /* on the cost there, or NO_LIMIT */
    Weight stride;     /* how far below the best solution that is put */
    uint32_t improvements;
};

#define NO_LIMIT INT64_MAX

BranchAndBound *branch_and_bound_new(Arena *arena, const Problem *problem, Bounds *bounds,
                                     Exchange *exchange)
{
    BranchAndBound *search = NEW(arena, BranchAndBound);
    *search = (BranchAndBound){arena, problem, bounds, .exchange = exchange};
    return search;
}

static void prefer_best_solution(const BranchAndBound *search)
{
    for (Variable variable = 1; variable < search->problem->variable_count; variable++)
        phases_prefer(search->solver, bounds_best_literal(search->bounds, variable));
    solver_spend(search->solver, 2 * (uint64_t)search->problem->variable_count);
}

static void prefer_savings(const BranchAndBound *search)
{
    const Problem *problem = search->problem;
    AddendSpan addends =
        problem_addends(problem, problem->objectives.items[search->level].inequality);
    VECTOR_EACH (const Addend, addend, &addends)
        phases_prefer(search->solver, addend->literal);
}

static void ask_for_better(BranchAndBound *search)
{
    Weight lower = search->bounds->lower[search->level];
    Weight upper = search->bounds->upper[search->level];
    search->limit = upper - MIN(search->stride, (upper - lower + 1) / 2);
    objective_limit(search->solver, search->level, search->limit);
    prefer_best_solution(search);
}

static void start_solver(BranchAndBound *search)
{
    search->level = search->bounds->level;
    search->solver = solver_new(arena_child(search->arena), search->problem);
    search->limit = NO_LIMIT;
    search->stride = 1;
    search->improvements = 0;
    exchange_join(search->solver, search->exchange, false);
    for (uint32_t level = 0; level < search->level; level++)
        objective_limit(search->solver, level, search->bounds->upper[level]);
    prefer_savings(search);
}

static void retire_solver(BranchAndBound *search)
{
    search->former = branch_and_bound_statistics(search);
    arena_free(search->solver->arena);
    search->solver = NULL;
}

static void search_below_limit(BranchAndBound *search, uint64_t effort)
{
    Solver *solver = search->solver;
    Outcome outcome = solver_search(solver, solver->effort + effort);
    if (outcome == OUTCOME_FOUND) {
        bounds_offer_solution(search->bounds, solver);
        solver_spend(solver, search->problem->variable_count);
        if (++search->improvements > CAUTIOUS_IMPROVEMENTS && search->stride < INT64_MAX / 4)
            search->stride *= 2;
    } else if (outcome == OUTCOME_EXHAUSTED) {
        if (search->limit == NO_LIMIT)
            bounds_declare_unsatisfiable(search->bounds);
        else
            bounds_raise(search->bounds, search->level, search->limit + 1);
        retire_solver(search);
    }
}

void branch_and_bound_run(BranchAndBound *search, uint64_t effort)
{
    Bounds *bounds = search->bounds;
    uint64_t spent = branch_and_bound_statistics(search).effort;
    uint64_t limit = saturating_sum(spent, effort);
    for (bounds_refresh(bounds); !bounds_have_met(bounds) && spent < limit;
         bounds_refresh(bounds)) {
        if (!search->solver)
            start_solver(search);
        else if (search->level < bounds->level || search->limit < bounds->lower[search->level])
            retire_solver(search);
        else if (bounds->solution_count && bounds->upper[search->level] <= search->limit)
            ask_for_better(search);
        else
            search_below_limit(search, MIN(limit - spent, SLICE));
        spent = branch_and_bound_statistics(search).effort;
    }
}

Statistics branch_and_bound_statistics(const BranchAndBound *search)
{
    Statistics statistics = search->former;
    if (search->solver)
        statistics_add(&statistics, solver_statistics(search->solver));
    return statistics;
}
