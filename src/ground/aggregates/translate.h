/* From ground sets to literals, and the rules that define those. */
#ifndef GROUND_AGGREGATES_TRANSLATE_H
#define GROUND_AGGREGATES_TRANSLATE_H

#include "ground/aggregates/ground_set.h"

/* Adds literals whose conjunction is the goal, which is an aggregate or a conditional literal. */
void ground_set_translate(Grounder *grounder, const Goal *goal, Literals *body);

/* weight_rules.c: sets the ground set's literals, for the aggregate without its sign. */
void aggregate_translate(Grounder *grounder, const Goal *goal);

/* Adds constraints that say `:- rest, goal.` with fewer auxiliary atoms than that rule needs. */
void aggregate_forbid(Grounder *grounder, const Goal *goal, Literals *rest);

/* saturation.c */

/* An auxiliary atom whose rules may use that a recursive formula fails. */
typedef struct {
    Grounder *grounder;
    Arena *arena;
    Atom holds;
    KeySet atoms;
    Literals failures; /* by atom */
} Saturation;

/* It keeps temporaries in the arena. */
Saturation saturation_begin(Arena *arena, Grounder *grounder);

Literal saturation_fails(Saturation *saturation, const Dnf *formula);

/* Whether the formula has a positive atom of the component in hand. */
bool saturation_is_recursive(const Grounder *grounder, const Dnf *formula);

#endif
