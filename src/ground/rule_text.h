/* Instances in the user's own words: the source text, with comments and line breaks taken out, and
 * with values in place of the global variables. An atom outside all elements is replaced as a
 * whole, which also shows the outcome of its arithmetic, intervals and pools. */
#ifndef GROUND_RULE_TEXT_H
#define GROUND_RULE_TEXT_H

#include "ground/grounder.h"

/* The text at a place within the schema in hand, with the values of the globals that are bound. */
const char *rule_text_at(Arena *arena, Grounder *grounder, Location location);

/* The same for one goal, which may come from a flattened element: then with its locals too. */
const char *rule_text_goal(Arena *arena, Grounder *grounder, const Goal *goal);

/* An atom as the user would write it; one of a projection has its `_` back. */
const char *rule_text_atom(Arena *arena, Grounder *grounder, Term atom);

/* Makes the origin of the next rules one with this text, which is copied. */
void rule_text_set_origin(Grounder *grounder, Location location, const char *text);

/* In a faithful grounding, lets the next auxiliary atoms stand for this part of the statement. */
void rule_text_describe(Grounder *grounder, Location location, const char *prefix);

#endif
