/* One solver that passes all the solutions below its path, and its tallies of them. */
#ifndef SEARCH_ENUMERATE_ENUMERATOR_H
#define SEARCH_ENUMERATE_ENUMERATOR_H

#include "search/enumerate/reservoir.h"

typedef struct {
    Solver *solver;
    const Query *query;
    Literal *watched_literals; /* the query's, as the solver's */
    Tally total;
    Tally *watched;
    uint64_t lower_bound;  /* the total count, or the largest word if it is more */
    Reservoir *reservoir;  /* null unless the query asks for samples */
    uint64_t next_formula; /* the effort at which last_constraint.h is tried next */
    VECTOR(Natural) factors;
} Enumerator;

/* It lives in the solver's arena. */
Enumerator *enumerator_new(Solver *solver, const Query *query);

/* Goes on until the solver's effort reaches the limit, and returns whether it is exhausted. */
bool enumerator_run(Enumerator *enumerator, uint64_t effort_limit);

/* Adds the tallies to those of a reply that has room for them. */
void enumerator_reply(Arena *arena, const Enumerator *enumerator, Reply *reply);

#endif
