/* A smaller network with the same sum, found by looking at the entries.
 *
 * Values that some table rules out are dropped, a variable in one table is summed out, and a table
 * loses each variable that makes no difference to it. The last two together remove the barren
 * variables of a Bayesian network (Shachter 1986), and from the counts any table without zeros. */
#ifndef COUNT_TABLES_REDUCE_H
#define COUNT_TABLES_REDUCE_H

#include "base/lists.h"
#include "count/tables/network.h"

typedef struct {
    Network network; /* with a probe for each watched variable, in order */
    Lists values;    /* by variable, and then by its new value: the old one */
} ReducedNetwork;

/* The original has no probes, and must outlive the result. Null if the sum is plainly 0. */
ReducedNetwork *network_reduce(Arena *arena, const Network *original, const Indices *watched);

#endif
