/* One thread's search: branch on a variable, propagate, split the rest into components, and count
 * each that the cache does not know in the same way (Sang, Bacchus, Beame, Kautz and Pitassi 2004).
 *
 * A learned clause can make a component's count too small if a sibling has no solution. So the
 * search enters a branch only with a witness for all of its components, as d4 does (Lagniez and
 * Marquis 2017). Every count is then true and final, and threads can share it at once.
 *
 * The search has a stack of its own, so it can pause at any step. */
#ifndef COUNT_COMPONENTS_DESCENT_H
#define COUNT_COMPONENTS_DESCENT_H

#include "count/components/cache.h"
#include "count/components/witness.h"

/* A branch that any thread may count. The first one is the whole problem. */
typedef struct Errand {
    const struct Errand *within; /* the errand that it is part of, or null */
    Literals assumptions;
    Component component;
    BranchCount result;
    atomic_bool is_taken, is_done;
} Errand;

/* Every errand is within itself, and within null. */
static inline bool errand_is_within(const Errand *errand, const Errand *outer)
{
    while (errand && errand != outer)
        errand = errand->within;
    return errand == outer;
}

/* What the threads have in common. */
typedef struct {
    const ComponentInput *input;
    const float *priorities; /* by variable, on the scale of its occurrences */
    ComponentCache *cache;
    atomic_uint trace_count; /* of sums */
} Common;

typedef struct Descent Descent;

Descent *descent_new(Arena *arena, Common *common, uint32_t number);

/* Starts on an errand, on top of whatever it is waiting in. That must be within the awaited one. */
void descent_take(Descent *descent, Errand *errand);

/* Makes an errand of the oldest branch that it has not begun, or returns null. */
Errand *descent_offer(Descent *descent);

/* The errand without whose result it cannot go on, or null. */
Errand *descent_awaited(const Descent *descent);

/* Whether it has a step to take: an errand, and nothing to wait for. */
bool descent_is_ready(const Descent *descent);

/* Takes a step, which only a hard search for a witness cuts off at the limit. Returns whether it
 * has finished an errand. */
bool descent_step(Descent *descent, uint64_t effort_limit);

bool descent_needs_tidying(const Descent *descent);

typedef struct {
    Statistics statistics;
    uint64_t components; /* that it has counted */
} DescentFigures;

/* These three cannot fail, and work after a failure too. The last two speak of its first errand. */
DescentFigures descent_figures(const Descent *descent);
uint64_t descent_lower_bound(const Descent *descent);
double descent_effort_left(const Descent *descent);

#endif
