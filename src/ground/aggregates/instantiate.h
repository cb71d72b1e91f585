/* From symbolic sets to ground sets. These call joins and are called by them: see join.h. */
#ifndef GROUND_AGGREGATES_INSTANTIATE_H
#define GROUND_AGGREGATES_INSTANTIATE_H

#include "ground/aggregates/ground_set.h"

/* Points the goal's set at its ground set for the present values of its globals. */
void ground_set_find(Grounder *grounder, const Goal *goal);

/* With the goal's sign, given that ground set and the bounds. */
Truth ground_set_truth(const Grounder *grounder, const Goal *goal);

/* aggregate.c */
void aggregate_instantiate(Grounder *grounder, const Goal *goal, GroundSet *ground);

/* The values that the goal's aggregate can take. */
const GroundTerms *aggregate_values(Grounder *grounder, const Goal *goal);

/* disjuncts.c: adds the conditional disjuncts to the instance, unless one of them satisfies it. */
bool disjuncts_add(Grounder *grounder, SymbolicSet *set, Truth truth);

#endif
