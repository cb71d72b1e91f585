/* Minimality as ordinary constraints. The members of a reduct are eliminated one by one, by
 * resolution (Davis and Putnam 1960), which on rules is unfolding (Brass and Dix 1997). A candidate
 * is minimal exactly when each of its atoms has a supporting clause when its turn comes. */
#ifndef UNFOLD_ELIMINATE_H
#define UNFOLD_ELIMINATE_H

#include "unfold/reduct.h"

/* Adds constraints to the reduct's program, by which a supported model is an answer set as far as
 * this loop goes. If the reduct's effort would pass the limit it returns false, and has added only
 * definitions that nothing reads. */
bool eliminate_members(Reduct *reduct, uint64_t effort_limit);

#endif
