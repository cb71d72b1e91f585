/* An objective is an inequality over savings, so a better solution is asked for by raising its
 * bound. What the solver learned stays true as the bound rises. Once a bound proves too high that
 * knowledge is void, and a fresh solver takes over. */
#include "search/optimise/branch_and_bound.h"

#include "search/branching/vsids.h"
#include "search/propagators/inequality.h"

/* With large weights, improving by 1 could go on almost for ever. After so many improvements in a
 * row, the stride doubles with each. */
enum { CAUTIOUS_IMPROVEMENTS = 50 };

struct Optimiser {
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
};

Optimiser *optimiser_new(Arena *arena, const Problem *problem)
{
    Optimiser *optimiser = NEW(arena, Optimiser);
    *optimiser = (Optimiser){.arena = arena, .problem = problem};
    if (problem->objectives.count) {
        optimiser->savings = NEW_ARRAY(arena, Weight, problem->objectives.count);
        optimiser->best = NEW_ARRAY(arena, Literal, problem->variable_count);
    }
    return optimiser;
}

Solver *optimiser_solver(Arena *arena, const Optimiser *optimiser)
{
    const Problem *problem = optimiser->problem;
    Solver *solver = solver_new(arena, problem);
    if (optimiser->settled && !optimiser->has_best)
        solver->is_inconsistent = solver->is_exhausted = true;
    if (!optimiser->has_best)
        return solver;
    for (uint32_t index = 0; index < optimiser->settled; index++)
        inequality_tighten(solver, problem->objectives.items[index].inequality,
                           optimiser->savings[index]);
    for (Variable variable = 0; variable < problem->variable_count; variable++)
        vsids_prefer(solver->vsids, optimiser->best[variable]);
    return solver;
}

static void keep_solution(Optimiser *optimiser)
{
    const Problem *problem = optimiser->problem;
    Solver *solver = optimiser->solver;
    optimiser->has_best = true;
    for (Variable variable = 0; variable < problem->variable_count; variable++)
        optimiser->best[variable] = solver_true_literal(solver, variable);
    for (uint32_t index = 0; index < problem->objectives.count; index++) {
        AddendSpan addends = problem_addends(problem, problem->objectives.items[index].inequality);
        optimiser->savings[index] = 0;
        VECTOR_EACH (const Addend, addend, &addends)
            optimiser->savings[index] += solver_is_true(solver, addend->literal) * addend->weight;
    }
    solver_spend(solver, (uint64_t)problem->variable_count + problem->addends.count);
    if (++optimiser->improvements > CAUTIOUS_IMPROVEMENTS && optimiser->stride < INT64_MAX / 4)
        optimiser->stride *= 2;
}

static void ask_for_better(Optimiser *optimiser)
{
    Solver *solver = optimiser->solver;
    uint32_t inequality = optimiser->problem->objectives.items[optimiser->settled].inequality;
    if (optimiser->has_best)
        inequality_tighten(solver, inequality,
                           optimiser->savings[optimiser->settled] + optimiser->stride);
    AddendSpan addends = problem_addends(optimiser->problem, inequality);
    VECTOR_EACH (const Addend, addend, &addends)
        vsids_prefer(solver->vsids, addend->literal);
}

static void start_solver(Optimiser *optimiser)
{
    optimiser->solver = optimiser_solver(arena_child(optimiser->arena), optimiser);
    optimiser->stride = 1;
    optimiser->improvements = 0;
    ask_for_better(optimiser);
}

static void retire_solver(Optimiser *optimiser)
{
    optimiser->former = optimiser_statistics(optimiser);
    arena_free(optimiser->solver->arena);
    optimiser->solver = NULL;
    if (!optimiser->has_best)
        optimiser->settled = optimiser->problem->objectives.count;
    else if (optimiser->stride == 1)
        optimiser->settled++;
}

bool optimiser_run(Optimiser *optimiser, uint64_t effort)
{
    uint64_t effort_limit = saturating_sum(optimiser_statistics(optimiser).effort, effort);
    while (optimiser->settled < optimiser->problem->objectives.count) {
        if (!optimiser->solver)
            start_solver(optimiser);
        uint64_t limit = effort_limit - MIN(effort_limit, optimiser->former.effort);
        switch (solver_search(optimiser->solver, limit)) {
        case OUTCOME_FOUND:
            keep_solution(optimiser);
            ask_for_better(optimiser);
            break;
        case OUTCOME_EXHAUSTED:
            retire_solver(optimiser);
            break;
        case OUTCOME_PAUSED:
            return false;
        }
    }
    return true;
}

bool optimiser_read_best(const Optimiser *optimiser, bool *holds)
{
    const Problem *problem = optimiser->problem;
    for (Atom atom = 0; optimiser->has_best && atom < problem->atom_count; atom++)
        holds[atom] = optimiser->best[literal_atom(problem->image[atom])] == problem->image[atom];
    return optimiser->has_best;
}

Statistics optimiser_statistics(const Optimiser *optimiser)
{
    Statistics statistics = optimiser->former;
    if (optimiser->solver)
        statistics_add(&statistics, solver_statistics(optimiser->solver));
    return statistics;
}

void optimiser_describe(Arena *arena, const Optimiser *optimiser, const Solver *solver,
                        Reply *reply)
{
    const Problem *problem = optimiser->problem;
    reply->choices = optimiser->former.choices + solver->choices;
    reply->conflicts = optimiser->former.conflicts + solver->conflicts;
    reply->optimum.count = 0;
    for (uint32_t index = 0; optimiser->has_best && index < problem->objectives.count; index++)
        vector_push(arena, &reply->optimum,
                    problem->objectives.items[index].worst_cost - optimiser->savings[index]);
}
