/* From weighted rules to tables.
 *
 * The heads of a family become one variable, whose values are the sets of them that can hold. The
 * family's table says, for the values of the variables that its guards read, in how many ways and
 * with what weight each set comes about. The outcomes themselves are summed out there and then. */
#ifndef COUNT_TABULATION_TABULATE_H
#define COUNT_TABULATION_TABULATE_H

#include "base/lists.h"
#include "count/tables/network.h"
#include "count/tabulation/weighted_rules.h"

#define NO_VARIABLE UINT32_MAX

typedef struct {
    Network counts, weights; /* they differ only in their entries and constants */
    Indices variable_of;     /* by atom; NO_VARIABLE for one in no head */
    VECTOR(Lists) values;    /* by variable, and then by value: the atoms that hold */
    int64_t steps;           /* that it took */
} Tabulation;

/* Null if it would take more than so many steps. It changes the program, and shares no memory with
 * it. */
Tabulation *tabulate(Arena *arena, WeightedProgram *program, int64_t most_steps);

#endif
