/* Guides: a height for each variable, so that the sweep has a direction to move in. */
#ifndef COUNT_ORDER_GUIDE_H
#define COUNT_ORDER_GUIDE_H

#include "base/random.h"
#include "count/order/hypergraph.h"

typedef enum {
    GUIDE_OUTWARD, /* the distance from one end of the graph */
    GUIDE_INWARD,  /* the distance from the other end */
    GUIDE_ACROSS,  /* the distance from one side, which on a grid gives rows and not diagonals */
    GUIDE_ALONG,   /* the distance from the side next to it */
} Direction;

/* Heights by variable, in units of one edge, that depend on the graph alone, except that chance
 * chooses among equally remote corners. */
double *guide_by_distance(Arena *arena, const Hypergraph *graph, Direction direction,
                          Random *random);

/* The number of choices, one depending on the next, that lead up to each variable. */
double *guide_by_stratum(Arena *arena, const Hypergraph *graph);

#endif
