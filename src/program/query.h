/* What every engine is asked, and what it replies.
 *
 * The answer sets in play are those of the program in which the assumptions hold; with `optimal`,
 * only the cheapest of these. With `project`, those that agree on the projection count as one. */
#ifndef PROGRAM_QUERY_H
#define PROGRAM_QUERY_H

#include "program/program.h"

typedef struct {
    const Program *program;
    Literals assumptions;
    bool optimal;  /* by the program's costs */
    bool weighted; /* by the program's factors; never together with `project` */
    bool project;
    Atoms projection;

    /* Literals to tally one by one. With `project`, each is constant or has a projected atom. */
    Literals watched;

    /* How many independent answer sets to draw: uniformly, or by weight if `weighted`. */
    uint32_t sample_count;
    uint64_t seed;

    uint32_t threads; /* 0 means 1. It changes nothing in the reply. */
} Query;

/* A number of answer sets. In a weighted query `weight` sums their products of factors, not yet
 * divided by the denominators; otherwise it is 0. */
typedef struct {
    Natural count, weight;
} Tally;

/* A caller passes a zeroed reply. If the engine's task fails, `total` is a lower bound and the rest
 * means nothing. */
typedef struct {
    Tally total;
    Tally *watched; /* by position in the query's `watched` */

    /* For an optimal query with an answer set: the least cost at each distinct priority of the
     * program's costs, from the highest priority down. */
    VECTOR(Weight) optimum;

    /* Each sample's true atoms, ascending; with `project`, only the projected ones. There are none
     * when there is nothing to draw from. */
    VECTOR(Atoms) samples;

    /* Figures for the curious. */
    uint64_t choices, conflicts, states;
    uint32_t width, passes, parts, parts_enumerated;
} Reply;

#endif
