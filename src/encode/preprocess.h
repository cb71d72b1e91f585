/* Preprocessing that keeps the number of solutions. It removes the variables that unit propagation
 * fixes, and all but one of each class of equivalent literals, which are the strong components of
 * the implication graph (Aspvall, Plass and Tarjan 1979). A sum that turns out to be clauses, a
 * gate or a group becomes that. */
#ifndef ENCODE_PREPROCESS_H
#define ENCODE_PREPROCESS_H

#include "encode/formula.h"

/* For a formula with no groups yet. Sets the image of each of its first `atom_count` variables. */
void preprocess_formula(Formula *formula, uint32_t atom_count);

#endif
