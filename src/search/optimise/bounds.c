/* An objective is an inequality over savings: the cost is the worst one less the true addends. */
#include "search/optimise/bounds.h"

#include "program/costs.h"
#include "search/propagators/inequality.h"

#include <sched.h>

struct SharedBounds {
    const Problem *problem;
    atomic_bool is_locked;
    Bounds known;
    Weight *offered; /* room for the costs of one solution */
};

static Bounds blank_bounds(Arena *arena, SharedBounds *shared)
{
    const Problem *problem = shared->problem;
    return (Bounds){
        .shared = shared,
        .lower = NEW_ARRAY(arena, Weight, problem->objectives.count),
        .upper = NEW_ARRAY(arena, Weight, problem->objectives.count),
        .best = NEW_ARRAY(arena, bool, problem->variable_count),
    };
}

/* With no solver, it is the cost if everything were saved. */
static Weight cost_of(const Problem *problem, uint32_t level, const Solver *solver)
{
    Objective objective = problem->objectives.items[level];
    AddendSpan addends = problem_addends(problem, objective.inequality);
    Weight cost = objective.worst_cost;
    VECTOR_EACH (const Addend, addend, &addends)
        cost -= !solver || solver_is_true(solver, addend->literal) ? addend->weight : 0;
    return cost;
}

SharedBounds *shared_bounds_new(Arena *arena, const Problem *problem)
{
    SharedBounds *shared = NEW(arena, SharedBounds);
    shared->problem = problem;
    shared->known = blank_bounds(arena, shared);
    shared->known.version = 1;
    shared->offered = NEW_ARRAY(arena, Weight, problem->objectives.count);
    for (uint32_t level = 0; level < problem->objectives.count; level++)
        shared->known.lower[level] = cost_of(problem, level, NULL);
    return shared;
}

Bounds bounds_new(Arena *arena, SharedBounds *shared)
{
    Bounds bounds = blank_bounds(arena, shared);
    bounds_refresh(&bounds);
    return bounds;
}

static Bounds *lock(SharedBounds *shared)
{
    while (atomic_exchange(&shared->is_locked, true))
        sched_yield();
    return &shared->known;
}

static void copy_and_unlock(Bounds *bounds)
{
    const Problem *problem = bounds->shared->problem;
    const Bounds *known = &bounds->shared->known;
    if (bounds->solution_count != known->solution_count)
        memcpy(bounds->best, known->best, problem->variable_count * sizeof(bool));
    if (bounds->version != known->version) {
        memcpy(bounds->lower, known->lower, problem->objectives.count * sizeof(Weight));
        memcpy(bounds->upper, known->upper, problem->objectives.count * sizeof(Weight));
    }
    bounds->version = known->version;
    bounds->level = known->level;
    bounds->solution_count = known->solution_count;
    atomic_store(&bounds->shared->is_locked, false);
}

static void note_change(Bounds *known)
{
    known->version++;
    while (known->solution_count && !bounds_have_met(known) &&
           known->lower[known->level] == known->upper[known->level])
        known->level++;
}

void bounds_refresh(Bounds *bounds)
{
    lock(bounds->shared);
    copy_and_unlock(bounds);
}

bool bounds_offer_solution(Bounds *bounds, const Solver *solver)
{
    const Problem *problem = bounds->shared->problem;
    uint32_t level_count = problem->objectives.count;
    Bounds *known = lock(bounds->shared);
    Weight *costs = bounds->shared->offered;
    for (uint32_t level = 0; level < level_count; level++)
        costs[level] = cost_of(problem, level, solver);
    bool is_best = !known->solution_count || costs_compare(costs, known->upper, level_count) < 0;
    if (is_best) {
        memcpy(known->upper, costs, level_count * sizeof(Weight));
        for (Variable variable = 0; variable < problem->variable_count; variable++)
            known->best[variable] = solver_is_true(solver, literal_positive(variable));
        known->solution_count++;
        note_change(known);
    }
    copy_and_unlock(bounds);
    return is_best;
}

void bounds_raise(Bounds *bounds, uint32_t level, Weight lower)
{
    Bounds *known = lock(bounds->shared);
    known->lower[level] = MAX(known->lower[level], lower);
    note_change(known);
    copy_and_unlock(bounds);
}

void bounds_declare_unsatisfiable(Bounds *bounds)
{
    lock(bounds->shared)->level = bounds->shared->problem->objectives.count;
    copy_and_unlock(bounds);
}

bool bounds_have_met(const Bounds *bounds)
{
    return bounds->level == bounds->shared->problem->objectives.count;
}

void objective_limit(Solver *solver, Objective objective, Weight most)
{
    inequality_tighten(solver, objective.inequality, objective.worst_cost - most);
}
