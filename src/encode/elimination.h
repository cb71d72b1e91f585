/* Bounded variable elimination (Een and Biere 2005) that keeps the count. Resolving a variable away
 * merges the solutions that differ only in it, so it must be one that the others define (Lagniez,
 * Lonca and Marquis 2016), or one that a projection leaves out. */
#ifndef ENCODE_ELIMINATION_H
#define ENCODE_ELIMINATION_H

#include "encode/formula.h"

/* Both arrays are by variable. The number of solutions that differ in the counted variables stays
 * the same, for each assignment to the kept ones. An eliminated variable is made false, so its
 * atoms' images mean nothing any more. The budget is in about nanoseconds, and so is what it
 * returns: the part that it has used. */
int64_t eliminate_variables(Formula *formula, const bool *is_counted, const bool *is_kept,
                            int64_t budget);

#endif
