/* The path: how the solver enumerates with no blocking clauses.
 *
 * The path is a list of decisions that the search must take first, and take again whenever a
 * backjump or a restart has undone them. What is left to search is all below the whole path, and
 * for each open step all below the steps before it and its complement. So after a solution the
 * decisions that led to it become the path, and the last open one is flipped and closed.
 *
 * Assumptions are just closed steps, and another thread is given work as a copy of the path. */
#ifndef SEARCH_CDCL_GUIDING_PATH_H
#define SEARCH_CDCL_GUIDING_PATH_H

#include "search/cdcl/solver.h"

/* Starts a search below these steps. The levels that they share with the last one are kept. */
void guiding_path_start(Solver *solver, const Steps *steps);

/* Takes the path's next step, or abandons it if it is false. */
void guiding_path_follow(Solver *solver);

/* Nothing more is to be found below the first `length` steps: moves on, or becomes exhausted. */
void guiding_path_abandon(Solver *solver, uint32_t length);

/* The solver's solution stands for two to the power of `free_count` many. */
typedef void (*SolutionVisitor)(void *context, Solver *solver, uint32_t free_count);

/* Moves past the solution that was just found, or with a projection past its class. Before that,
 * while the path leads to just that, it calls the visitor. */
void guiding_path_pass_solution(Solver *solver, SolutionVisitor visit, void *context);

/* Closes the first open step, and copies to `given` the path to its other branch. Returns false if
 * there is none. The copy grows in the solver's arena. */
bool guiding_path_split(Solver *solver, Steps *given);

/* The share of the whole search tree that is left, if each decision halves it. */
double guiding_path_share_left(const Solver *solver);

/* For a visitor: whether the solution stands for both values of the literal. */
static inline bool guiding_path_leaves_free(const Solver *solver, Literal literal)
{
    uint32_t level = solver_assignment(solver, literal)->level;
    if (level == 0 || level > solver->path_length)
        return false;
    Step step = solver->steps.items[level - 1];
    return step.kind == STEP_FREE && literal_atom(step.literal) == literal_atom(literal);
}

#endif
