/* From a guide to an order of the variables, one greedy choice at a time. */
#ifndef COUNT_ORDER_PLACEMENT_H
#define COUNT_ORDER_PLACEMENT_H

#include "count/order/hypergraph.h"

typedef struct {
    const double *heights; /* by variable: lower ones come earlier */
    double slope;          /* how much a unit of height counts against unfinished edges */
    bool follows_blindly;  /* heights alone decide */

    /* Whether a variable may come before those that it depends on. Waiting keeps the states to
     * those that can really arise, as in a plan. Guessing lets a hub cut the formula apart. */
    bool may_guess;

    /* Whether a loop atom is guessed as soon as the sweep meets it, or when its rules are done. */
    bool guesses_loops_early;
} Placement;

/* All open variables. A function of others comes as soon as they are all there, which never adds
 * a state, and a threshold no sooner. */
Indices placement_order(Arena *arena, const Hypergraph *graph, const Placement *placement);

#endif
