/* Shortening a clause that was just derived, in two ways that add no level to it. Minimisation
 * drops a literal that the others imply (Sorensson and Biere 2009). Shrinking replaces all the
 * literals of one level by their unique implication point (Fleury and Biere 2021). */
#ifndef SEARCH_SIMPLIFY_MINIMISE_H
#define SEARCH_SIMPLIFY_MINIMISE_H

#include "search/cdcl/solver.h"

/* The analysis's clause is false, is marked as seen, and has its only literal of the highest level
 * first. Afterwards the latest of the others is second. Returns the glue: the number of levels. */
uint32_t minimise_learned(Solver *solver);

#endif
