/* "At most one", recovered from its pairwise spelling as cliques of the implication graph (compare
 * Biere, Le Berre, Lonca and Manthey 2014). */
#ifndef ENCODE_AT_MOST_ONE_H
#define ENCODE_AT_MOST_ONE_H

#include "encode/formula.h"

/* Replaces the binary clauses among mutually exclusive literals by groups, so that it matters
 * little how the user wrote the limit. */
void at_most_one_recover(Formula *formula);

#endif
