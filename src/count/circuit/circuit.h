/* The record of a sweep, as a circuit of sums and products.
 *
 * A stage leads from the nodes of one merged layer to those of the next. Each path from an entry of
 * the first layer to the one node of the last is a solution, or a set of them: a node is the sum of
 * its arcs, and an arc the product of its target and its multiplier. */
#ifndef COUNT_CIRCUIT_CIRCUIT_H
#define COUNT_CIRCUIT_CIRCUIT_H

#include "base/lists.h"
#include "count/circuit/column.h"
#include "count/frontier/layer.h"

typedef struct Circuit Circuit;

/* Either a run of variables or a branch. In a run, bit i of an arc's label is the value of the
 * i-th noted variable. In a branch, the label is the entry at which the arc goes through it. */
typedef struct {
    uint32_t source_count, target_count;
    Arcs arcs; /* in order of their sources */
    Span noted;
    Circuit *branch; /* null in a run, and where only the branch's counts were kept */

    /* By label, after the shift: what an arc is multiplied by. With no numbers, 1. */
    Column multipliers;
    uint32_t label_shift;

    Column below; /* by target: its value, where the last evaluation had a use for it */
} Stage;

struct Circuit {
    VECTOR(Stage) stages;
    uint32_t end_count; /* of the last layer: 1, or 0 if nothing gets there */
};

/* Puts the arcs in order of their sources. The arena lends temporary space. */
void arcs_sort(Arena *arena, Arcs *arcs);

/* Turns round a circuit that has one entry, so that the nodes of its last layer become the entries.
 * The paths stay the same. */
void circuit_reverse(Arena *arena, Circuit *circuit);

#endif
