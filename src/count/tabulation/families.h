/* A family is a set of weighted rules that share heads. Its heads are to become one variable. */
#ifndef COUNT_TABULATION_FAMILIES_H
#define COUNT_TABULATION_FAMILIES_H

#include "base/graph.h"
#include "count/tabulation/weighted_rules.h"

/* A family is known by one of its heads, and the rules without any are family 0. */
typedef struct {
    Graph rules;       /* by family */
    Graph generations; /* each has the families that read only earlier ones; some have no rules */

    /* By family: a hash for each place where a guard reads it. A broad one is of the rest of that
     * guard, and a narrow one of the reader's family too. */
    Graph narrow_contexts, broad_contexts;
} Families;

/* Where families would read each other in a cycle, it first takes heads out of their rules. */
Families families_of(Arena *arena, WeightedProgram *program);

#endif
