/* What an instance adds if its head is no plain choice or disjunction. None of these joins. */
#ifndef GROUND_INSTANTIATE_HEADS_H
#define GROUND_INSTANTIATE_HEADS_H

#include "ground/grounder.h"

/* facts.c: a fact of the source. */
void facts_add(Grounder *grounder, Term term, Location location);

/* The head of the current instance. It is in the domain after the next flush at the latest. */
void facts_derive(Grounder *grounder, const Schema *schema);
void facts_flush(Grounder *grounder, const Schema *schema);

/* weights.c: adds the hidden choice of the current instance of a weighted rule. */
void weights_add_instance(Grounder *grounder, const Probabilities *probabilities);

/* directives.c */
Directives *directives_new(Arena *arena);

/* Notes the current instance of #external, #show, #minimize, #edge, #project or #heuristic. */
void directives_add_instance(Grounder *grounder, const Schema *schema);

/* Adds to the program all that has to wait for the whole domain. */
void directives_finish(Grounder *grounder);

#endif
