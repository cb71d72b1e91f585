/* What the solver learned stays true as the limit on the cost falls. Once a limit proves too low
 * that knowledge is void, and a fresh solver takes over. One also does when the cores have got on,
 * and then it keeps what the last has learned. */
#include "search/optimise/branch_and_bound.h"

#include "search/branching/phases.h"

/* With large weights, improving by 1 could go on almost for ever. After so many improvements in a
 * row, the stride doubles with each. */
enum { CAUTIOUS_IMPROVEMENTS = INTERVAL(50, 1) };

/* Newer cores are taken when their search has had so many times the effort. */
enum { RENEWAL = 2 };

enum { SLICE = 1000000 }; /* the effort between two looks at the bounds */

struct BranchAndBound {
    Arena *arena;
    const Problem *problem;
    CoreGuided *cores;
    Bounds *bounds;
    Exchange *exchange;
    Solver *solver;    /* in an arena of its own, or null */
    Statistics former; /* of the solvers before it */
    uint32_t level;    /* that it is for */
    Objective rewritten;
    Weight constant;  /* of the rewritten costs */
    uint64_t renewal; /* an effort of the core-guided search */
    Weight limit;     /* on the cost there, or NO_LIMIT */
    Weight stride;    /* how far below the best solution that is put */
    uint32_t improvements;
};

#define NO_LIMIT INT64_MAX

BranchAndBound *branch_and_bound_new(Arena *arena, const Problem *problem, CoreGuided *cores,
                                     Bounds *bounds, Exchange *exchange)
{
    BranchAndBound *search = NEW(arena, BranchAndBound);
    *search = (BranchAndBound){arena, problem, cores, bounds, .exchange = exchange};
    return search;
}

static void insist_on_savings(Solver *solver, Objective objective)
{
    AddendSpan addends = problem_addends(solver->problem, objective.inequality);
    VECTOR_EACH (const Addend, addend, &addends)
        phases_fix(solver, addend->literal);
}

/* Whatever can be saved is tried first, and for the rest the best solution. */
static void direct_solver(const BranchAndBound *search)
{
    Solver *solver = search->solver;
    const Problem *problem = search->problem;
    Objective original = problem->objectives.items[search->level];
    if (search->limit != NO_LIMIT) {
        objective_limit(solver, original, search->limit);
        objective_limit(solver, search->rewritten, search->limit);
        for (Variable variable = 1; variable < problem->variable_count; variable++)
            phases_prefer(solver, bounds_best_literal(search->bounds, variable));
    }
    insist_on_savings(solver, original);
    insist_on_savings(solver, search->rewritten);
    solver_spend(solver, 2 * (uint64_t)problem->variable_count);
}

static void ask_for_better(BranchAndBound *search)
{
    Weight lower = search->bounds->lower[search->level];
    Weight upper = search->bounds->upper[search->level];
    search->limit = upper - MIN(search->stride, (upper - lower + 1) / 2);
    direct_solver(search);
}

static void retire_solver(BranchAndBound *search)
{
    search->former = branch_and_bound_statistics(search);
    arena_free(search->solver->arena);
    search->solver = NULL;
}

static Weight constant_of_cores(const BranchAndBound *search)
{
    return core_guided_costs(search->cores, search->level)->constant;
}

static void take_cores(BranchAndBound *search)
{
    Solver *solver = core_guided_copy(arena_child(search->arena), search->cores, search->solver,
                                      &search->rewritten);
    if (search->solver) {
        solver->has_succeeded = search->solver->has_succeeded;
        retire_solver(search);
    }
    search->solver = solver;
    search->constant = constant_of_cores(search);
    search->renewal = RENEWAL * core_guided_statistics(search->cores).effort;
    exchange_join(solver, search->exchange, false);
    exchange_set_stage(solver, search->level);
    direct_solver(search);
}

static void start_solver(BranchAndBound *search)
{
    core_guided_catch_up(search->cores);
    if (bounds_have_met(search->bounds))
        return;
    search->level = search->bounds->level;
    search->limit = NO_LIMIT;
    search->stride = 1;
    search->improvements = 0;
    take_cores(search);
}

static bool has_old_cores(const BranchAndBound *search)
{
    return core_guided_statistics(search->cores).effort >= search->renewal &&
           constant_of_cores(search) > search->constant;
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
        else if (has_old_cores(search))
            take_cores(search);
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
