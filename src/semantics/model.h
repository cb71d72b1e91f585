/* Models. A set of atoms is a model of a program when it has the facts and satisfies every rule:
 * wherever the body holds, so does the head. This is plain logic, with `not` as negation. */
#ifndef SEMANTICS_MODEL_H
#define SEMANTICS_MODEL_H

#include "semantics/atom_set.h"

#define NO_RULE UINT32_MAX

/* The true literals weigh at least the bound. In a plain body that takes all of them. */
bool model_satisfies_body(const AtomSet *set, const Rule *rule);

/* A choice always holds. A disjunction needs a true atom, which a constraint never has. */
bool model_satisfies_head(const AtomSet *set, const Rule *rule);

bool model_satisfies_rule(const AtomSet *set, const Rule *rule);

/* Atom 0 if the set has every fact. */
Atom model_first_missing_fact(const Program *program, const AtomSet *set);

/* NO_RULE if the set satisfies every rule. */
uint32_t model_first_violated_rule(Task *task, const Program *program, const AtomSet *set);

#endif
