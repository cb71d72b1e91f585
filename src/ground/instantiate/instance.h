/* From the instances of a schema to ground rules: the head atoms of each enter the domain, and the
 * goals that are not sure to hold become its body. */
#ifndef GROUND_INSTANTIATE_INSTANCE_H
#define GROUND_INSTANTIATE_INSTANCE_H

#include "ground/grounder.h"

/* Adds every instance that a join of the schema's body, or of one of its delta rules, finds. */
void instance_add_all(Grounder *grounder, Schema *schema, Conjunction *conjunction);

/* The same for the whole body, keeping no plan or memo. */
void instance_add_once(Grounder *grounder, Schema *schema);

#endif
