/* Bounded variable elimination (Een and Biere 2005): the clauses of a variable give way to their
 * resolvents on it, if those are no more in number. */
#ifndef SEARCH_SIMPLIFY_ELIMINATE_H
#define SEARCH_SIMPLIFY_ELIMINATE_H

#include "search/simplify/thinning.h"

/* The resolvents are room to work in, and grow in the set's arena. */
void eliminate_if_cheap(Thinning *set, Variable variable, Lists *resolvents);

#endif
