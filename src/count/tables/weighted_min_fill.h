/* Elimination orders by the weighted min-fill heuristic: next goes the variable whose neighbours
 * need the fewest new edges to become a clique, where an edge counts as much as its ends' sizes. */
#ifndef COUNT_TABLES_WEIGHTED_MIN_FILL_H
#define COUNT_TABLES_WEIGHTED_MIN_FILL_H

#include "count/tables/network.h"

typedef enum {
    FILL_COMPLETE,
    FILL_TOO_WIDE, /* a table would be too wide for its keys */
    FILL_CUT_SHORT /* the allowance is used up */
} FillOutcome;

/* Lists the variables. Attempts after the first blur the scores at random. It adds its work to the
 * effort. */
FillOutcome weighted_min_fill(Arena *arena, const Network *network, uint32_t attempt,
                              double allowance, Indices *order, double *effort);

#endif
