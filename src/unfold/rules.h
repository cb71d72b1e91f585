/* From the rules of a loop to the clauses of its reduct. */
#ifndef UNFOLD_RULES_H
#define UNFOLD_RULES_H

#include "unfold/reduct.h"

/* Adds the rule as the loop sees it, whose atoms must be members already. The rule must not point
 * into the reduct's program. It stops short once the reduct's effort has passed the limit. */
void reduct_add_rule(Reduct *reduct, const Rule *rule, uint64_t effort_limit);

#endif
