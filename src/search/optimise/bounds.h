/* What the searches for one optimum know between them: the best solution, and how low the costs
 * could still be. Any thread may use it, and nothing here can fail but the making.
 *
 * The levels are settled in turn. A lower bound holds for the solutions that are optimal on the
 * levels before it. */
#ifndef SEARCH_OPTIMISE_BOUNDS_H
#define SEARCH_OPTIMISE_BOUNDS_H

#include "search/cdcl/solver.h"

typedef struct SharedBounds SharedBounds;

/* One search's copy. */
typedef struct {
    SharedBounds *shared;
    uint64_t version;
    uint32_t level; /* the first that is not settled; all are if there is no solution */
    uint64_t solution_count;
    Weight *lower, *upper; /* by level; the upper ones are the costs of the best solution */
    bool *best;            /* by variable */
} Bounds;

/* The problem must have an objective. */
SharedBounds *shared_bounds_new(Arena *arena, const Problem *problem);

Bounds bounds_new(Arena *arena, SharedBounds *shared);

/* Brings the copy up to date, as the next three do too. */
void bounds_refresh(Bounds *bounds);

/* Takes the solver's solution if it is the best so far, and returns whether it is. */
bool bounds_offer_solution(Bounds *bounds, const Solver *solver);

void bounds_raise(Bounds *bounds, uint32_t level, Weight lower);
void bounds_declare_unsatisfiable(Bounds *bounds);

bool bounds_have_met(const Bounds *bounds);

/* The literal of the variable that holds in the best solution. */
static inline Literal bounds_best_literal(const Bounds *bounds, Variable variable)
{
    return bounds->best[variable] ? literal_positive(variable) : literal_negative(variable);
}

/* From now on the solver finds only solutions that cost at most so much. */
void objective_limit(Solver *solver, Objective objective, Weight most);

#endif
