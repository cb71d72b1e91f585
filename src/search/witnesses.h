/* Brave consequences by repeated solving: a few answer sets among which each sought literal holds
 * somewhere, if it can. A literal is a cautious consequence exactly when its complement is not a
 * brave one. */
#ifndef SEARCH_WITNESSES_H
#define SEARCH_WITNESSES_H

#include "search/cdcl/solver.h"

typedef struct {
    const Query *query;
    Solver *solver;
    Literals open; /* the solver's, with no witness yet; the last is being tried */

    uint64_t count;    /* of the answer sets so far, which all differ */
    uint64_t *holding; /* by watched literal: in how many of them */
    bool *latest;      /* by atom */
} Witnesses;

/* It lives in the arena. The query must outlive it, and is not optimal. */
Witnesses *witnesses_new(Arena *arena, const Query *query);

/* Goes on for about that much effort, and returns whether it is done. */
bool witnesses_run(Witnesses *witnesses, uint64_t effort);

#endif
