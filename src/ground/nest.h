/* Aggregates, conditional literals and conditional disjuncts under one assignment to their globals.
 *
 * A nest is first collected: its branches are joined, and what they yield is kept as a list of
 * items. That is enough to tell its truth. Only when a rule with an open nest is really added is
 * the collection encoded in auxiliary atoms. */
#ifndef GROUND_NEST_H
#define GROUND_NEST_H

#include "ground/grounder.h"

/* A tuple of an aggregate, or an instance of a conditional literal. */
typedef struct {
    Dnf condition;
    Dnf consequence; /* of a conditional literal */
    Weight weight;   /* for #min and #max, a term at first and then its rank */
    Truth truth;
    Literal literal; /* the encoded condition */
} Item;

/* Every aggregate is handled through an integer score that grows with its items. For a count or a
 * sum that is its value. For #max it is the rank of its value among those it can take, and for #min
 * the same from the top down. */
struct Collection {
    VECTOR(Item) items;     /* those that are not left out; by rank for #min and #max */
    Truth truth;            /* of a conditional literal */
    Weight lowest, highest; /* the scores that answer sets can have */
    Weight floor, ceiling;  /* the scores that subsets of the items have */
    Terms ranks;            /* the value for each score of #min or #max */
    Terms values;           /* see aggregate_values */

    /* What has been encoded. */
    uint32_t use_count;
    Sum sum;
    Literals reaches; /* by rank: whether the score is at least that, or LITERAL_FALSE if unknown */
    Literals literals; /* a conjunction equivalent to the nest, for `bounds` */
    Term bounds[2];
};

struct Memo {
    Arena *arena;
    KeySet keys; /* the values of the globals */
    VECTOR(Collection *) collections;
};

/* Temporaries for one collection at a time, since nests do not nest. */
struct Collector {
    Terms key, tuple, saved_values;
    Literals literals;
    KeySet tuples;
    Indices item_of; /* by tuple */
};

/* nest.c */

/* Works out which of the schema's nests depend on what is being grounded. */
void nest_classify(Grounder *grounder, Schema *schema);

/* Sets the nest's collection for the present values of its globals. */
void nest_collect(Grounder *grounder, const Goal *goal);

void nest_forget(Nest *nest);

/* With its sign, given the nest's collection and bounds. */
Truth nest_truth(const Grounder *grounder, const Goal *goal);

/* Adds literals whose conjunction is the goal. */
void nest_encode(Grounder *grounder, const Goal *goal, Literals *body);

/* Adds the literals of a branch's current instance to a disjunction, unless the grounder is
 * probing. */
void nest_add_condition(Grounder *grounder, Arena *arena, Dnf *dnf, const Conjunction *conjunction);

/* aggregate.c */

void aggregate_collect(Grounder *grounder, const Goal *goal, Collection *collection);

/* The values that the nest's aggregate can take. */
const Terms *aggregate_values(Grounder *grounder, const Goal *goal);

static inline bool aggregate_is_extremum(const Nest *nest)
{
    return nest->function == AGGREGATE_MIN || nest->function == AGGREGATE_MAX;
}

/* limits.c */

/* The scores that satisfy an aggregate's limits: an interval, with holes strictly inside it, in
 * ascending order. */
typedef struct {
    Weight low, high;
    Weight holes[2];
    uint32_t hole_count;
} Scores;

/* Those between the given ones. */
Scores limits_scores(const TermTable *terms, const Nest *nest, Weight low, Weight high);

Truth limits_truth(const TermTable *terms, const Nest *nest);

/* Whether an aggregate that holds will still hold with more tuples, whichever they are. */
bool limits_are_monotone(const Nest *nest);

/* aggregate_encode.c */

/* Sets the collection's literals, for the aggregate without its sign. */
void aggregate_encode(Grounder *grounder, const Goal *goal);

/* Adds constraints that say `:- rest, goal.` with fewer auxiliary atoms than that rule would need.
 */
void aggregate_forbid(Grounder *grounder, const Goal *goal, Literals *rest);

/* conditional.c */

void conditional_collect(Grounder *grounder, Nest *nest, Collection *collection);

/* Sets the collection's literals, for the conditional literal without its sign. */
void conditional_encode(Grounder *grounder, const Goal *goal);

/* Adds the conditional disjuncts to the instance, unless one of them satisfies it. */
bool conditional_add_disjuncts(Grounder *grounder, Nest *nest, Truth truth);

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
