/* Core-guided search, which raises the lower bound. It assumes that no penalty is incurred. If some
 * of them cannot all be avoided, they are a core, and the costs are rewritten to pay for it. */
#ifndef SEARCH_OPTIMISE_CORE_GUIDED_H
#define SEARCH_OPTIMISE_CORE_GUIDED_H

#include "search/optimise/bounds.h"
#include "search/optimise/reformulation.h"

typedef struct CoreGuided CoreGuided;

/* It rules out no optimal solution, so the exchange's other members may take its clauses. Any seed
 * but 0 shuffles its variables. */
CoreGuided *core_guided_new(Arena *arena, const Problem *problem, Bounds *bounds,
                            Exchange *exchange, uint64_t seed);

/* Goes on for about that much effort, or until the bounds have met. */
void core_guided_run(CoreGuided *search, uint64_t effort);

/* Moves on to the level that is open, unless the bounds meet. */
void core_guided_catch_up(CoreGuided *search);

/* For a search that has caught up: extension_copy, with the rewritten costs of its level. */
Solver *core_guided_copy(Arena *arena, CoreGuided *search, const Solver *forerunner,
                         Objective *rewritten);

/* The costs of a level as far as they are rewritten, or null if it has not come so far. */
const Reformulation *core_guided_costs(const CoreGuided *search, uint32_t level);

/* It cannot fail. */
Statistics core_guided_statistics(const CoreGuided *search);

#endif
