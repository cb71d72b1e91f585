/* Blocked clause elimination (Jarvisalo, Biere and Heule 2010). A clause is blocked on one of its
 * literals if, whenever the clause fails, that literal can be made true at no harm to another.
 *
 * This takes half of the completion away from an atom that can only do harm by holding. It needs
 * no support, and its rules then need no variables for their bodies. */
#ifndef SEARCH_SIMPLIFY_BLOCKED_H
#define SEARCH_SIMPLIFY_BLOCKED_H

#include "search/simplify/thinning.h"

/* On a positive literal it does nothing, unless no clause has the complement. Those clauses derive
 * atoms, and propagation would miss them. */
void remove_blocked_clauses(Thinning *set, Literal literal);

#endif
