/* Minimality as ordinary constraints. The members of a reduct are eliminated one by one, by
 * resolution (Davis and Putnam 1960), which on rules is unfolding (Brass and Dix 1997). A candidate
 * is minimal exactly when each of its atoms has a supporting clause when its turn comes. */
#ifndef UNFOLD_ELIMINATE_H
#define UNFOLD_ELIMINATE_H

#include "unfold/reduct.h"

/* Goes on while the reduct's budget looks as if it could last, and some member adds no more than
 * so many clauses. Returns whether none is left. It adds constraints to the reduct's program, after
 * which a supported model is minimal if it is so in what is left of the reduct. */
bool eliminate_members(Reduct *reduct, double most_growth);

#endif
