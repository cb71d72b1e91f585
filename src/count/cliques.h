/* "At most one", recovered from its pairwise spelling. */
#ifndef COUNT_CLIQUES_H
#define COUNT_CLIQUES_H

#include "count/formula.h"

/* Replaces the binary clauses of sets of mutually exclusive literals by exclusions, so that
 * the order and the states do not depend on how the user wrote the limit. */
void cliques_to_exclusions(Formula *formula);

#endif
