/* The order in which schemas are instantiated: components.c walks the dependency graph, and
 * seminaive.c evaluates its recursive components. */
#ifndef GROUND_INSTANTIATE_INSTANTIATE_H
#define GROUND_INSTANTIATE_INSTANTIATE_H

#include "ground/grounder.h"

/* Instantiates all schemas, each after those that it depends on. */
void instantiate_program(Grounder *grounder);

/* Instantiates schemas that depend positively on each other, through these predicates. */
void seminaive_evaluate(Grounder *grounder, const Schemas *schemas, const Predicates *predicates);

#endif
