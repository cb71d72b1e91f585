/* How the states of two branches fit into one layout. Each kind of constraint adds its part. */
#ifndef COUNT_FRONTIER_JUNCTION_H
#define COUNT_FRONTIER_JUNCTION_H

#include "count/frontier/transition.h"
#include "count/order/decomposition.h"

/* The left branch was swept first, and has waited for the right one. */
enum { LEFT, RIGHT, SIDES };

typedef struct {
    Arena *arena;  /* for all that lasts only as long as the join */
    Stretch swept; /* by the two branches together */
    Layout *layout;
    Handovers copies[SIDES]; /* a joint state starts as the union of these fields */

    /* These are bits of the joint layout. */
    VECTOR(BitPair) clashes; /* the one on the left and the other on the right do not join */
    Indices required;        /* one side at least must have each */
    Indices dropped;         /* their constraints end here */
} Junction;

#endif
