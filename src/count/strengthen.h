/* Shorter clauses with the same solutions: they tie fewer variables together, and propagate sooner.
 * The backbone, the literals that all solutions have, becomes unit clauses. Vivification (Piette,
 * Hamadi and Sais 2008) then drops each literal without which its clause follows by propagation. */
#ifndef COUNT_STRENGTHEN_H
#define COUNT_STRENGTHEN_H

#include "encode/formula.h"

/* It reasons from the clauses and groups alone, for about so much effort. Returns what it took. */
uint64_t strengthen_clauses(Formula *formula, uint64_t budget);

#endif
