/* An objective is an inequality over savings, so a better solution is asked for by raising its
 * bound. What the solver learned stays true as the bound rises. Once a bound proves too high that
 * knowledge is void, and a fresh solver takes over. */
#include "search/optimise/branch_and_bound.h"

#include "search/branching/phases.h"
#include "search/propagators/inequality.h"

/* With large weights, improving by 1 could go on almost for ever. After so many improvements in a
 * row, the stride doubles with each. */
enum { CAUTIOUS_IMPROVEMENTS = 50 };

struct BranchAndBound {
    Arena *arena;
    const Problem *problem;
    uint32_t settled;  /* the objectives whose optimum is known */
    Solver *solver;    /* for the next objective, in an arena of its own, or null */
    Statistics former; /* of the solvers before it */
    Weight stride;     /* how much more it is asked to save */
    uint32_t improvements;

    bool has_best;
    Weight *savings; /* of the best solution, by objective */
    Literal *best;   /* its true literal, by variable */
    bool *answer_set;
};

BranchAndBound *branch_and_bound_new(Arena *arena, const Problem *problem)
{
    BranchAndBound *search = NEW(arena, BranchAndBound);
    *search = (BranchAndBound){
        .arena = arena,
        .problem = problem,
        .savings = NEW_ARRAY(arena, Weight, problem->objectives.count),
        .best = NEW_ARRAY(arena, Literal, problem->variable_count),
        .answer_set = NEW_ARRAY(arena, bool, problem->atom_count),
    };
    return search;
}

static void keep_solution(BranchAndBound *search)
{
    const Problem *problem = search->problem;
    Solver *solver = search->solver;
    solver_read_atoms(solver, search->answer_set);
    search->has_best = true;
    for (Variable variable = 0; variable < problem->variable_count; variable++)
        search->best[variable] = solver_true_literal(solver, variable);
    for (uint32_t index = 0; index < problem->objectives.count; index++) {
        AddendSpan addends = problem_addends(problem, problem->objectives.items[index].inequality);
        search->savings[index] = 0;
        VECTOR_EACH (const Addend, addend, &addends)
            search->savings[index] += solver_is_true(solver, addend->literal) * addend->weight;
    }
    solver_spend(solver, (uint64_t)problem->variable_count + problem->addends.count);
    if (++search->improvements > CAUTIOUS_IMPROVEMENTS && search->stride < INT64_MAX / 4)
        search->stride *= 2;
}

static void ask_for_better(BranchAndBound *search)
{
    Solver *solver = search->solver;
    uint32_t inequality = search->problem->objectives.items[search->settled].inequality;
    if (search->has_best)
        inequality_tighten(solver, inequality, search->savings[search->settled] + search->stride);
    AddendSpan addends = problem_addends(search->problem, inequality);
    VECTOR_EACH (const Addend, addend, &addends)
        phases_prefer(solver, addend->literal);
}

static void start_solver(BranchAndBound *search)
{
    const Problem *problem = search->problem;
    Solver *solver = search->solver = solver_new(arena_child(search->arena), problem);
    for (uint32_t index = 0; index < search->settled; index++)
        inequality_tighten(solver, problem->objectives.items[index].inequality,
                           search->savings[index]);
    for (Variable variable = 0; search->has_best && variable < problem->variable_count; variable++)
        phases_prefer(solver, search->best[variable]);
    search->stride = 1;
    search->improvements = 0;
    ask_for_better(search);
}

static void retire_solver(BranchAndBound *search)
{
    search->former = branch_and_bound_statistics(search);
    arena_free(search->solver->arena);
    search->solver = NULL;
    if (!search->has_best)
        search->settled = search->problem->objectives.count;
    else if (search->stride == 1)
        search->settled++;
}

bool branch_and_bound_run(BranchAndBound *search, uint64_t effort)
{
    uint64_t effort_limit = saturating_sum(branch_and_bound_statistics(search).effort, effort);
    while (search->settled < search->problem->objectives.count) {
        if (!search->solver)
            start_solver(search);
        uint64_t limit = effort_limit - MIN(effort_limit, search->former.effort);
        switch (solver_search(search->solver, limit)) {
        case OUTCOME_FOUND:
            keep_solution(search);
            ask_for_better(search);
            break;
        case OUTCOME_EXHAUSTED:
            retire_solver(search);
            break;
        case OUTCOME_PAUSED:
            return false;
        }
    }
    return true;
}

const bool *branch_and_bound_best(const BranchAndBound *search)
{
    return search->has_best ? search->answer_set : NULL;
}

Statistics branch_and_bound_statistics(const BranchAndBound *search)
{
    Statistics statistics = search->former;
    if (search->solver)
        statistics_add(&statistics, solver_statistics(search->solver));
    return statistics;
}

void branch_and_bound_costs(Arena *arena, const BranchAndBound *search, CostVector *costs)
{
    const Problem *problem = search->problem;
    for (uint32_t index = 0; index < problem->objectives.count; index++)
        vector_push(arena, costs,
                    problem->objectives.items[index].worst_cost - search->savings[index]);
}
