/* The check for minimality in loops with a head cycle.
 *
 * There source pointers miss some unfounded sets, and finding one is itself a hard search. So each
 * such loop has a second problem, whose solutions are the nonempty sets of true atoms that can be
 * dropped from a candidate and leave a model of its reduct. The candidate enters as assumptions, so
 * one solver serves for all candidates and keeps what it learns.
 *
 * When there is no such set, the assumptions that were needed to show it are kept as a certificate.
 * While they hold the loop needs no further check, however the other variables are set. */
#ifndef SEARCH_PROPAGATORS_MINIMALITY_H
#define SEARCH_PROPAGATORS_MINIMALITY_H

#include "search/cdcl/solver.h"

struct HeadCycle {
    Loop loop;
    const Problem *check;
    Indices inputs;          /* the variables of the candidate that the check reads */
    Literals input_literals; /* by input: its literal in the check */
    Literals dropped;        /* by node, from the loop's first: the check's literal for that */
};

HeadCycle minimality_compile(Arena *arena, const Supports *supports, const Loop *loop);

Minimality *minimality_new(Arena *arena, const Problem *problem);

/* Whether a total assignment is minimal. If not, it sets the conflict. */
bool minimality_holds(Solver *solver);

/* Whether certificates show that every extension of the assignment is minimal. */
bool minimality_is_certain(Solver *solver);

#endif
