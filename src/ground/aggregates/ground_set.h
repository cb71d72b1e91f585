/* Aggregates, conditional literals and conditional disjuncts under one assignment to their globals.
 *
 * A set is first collected: its elements are joined, and what they yield is kept as a list of
 * members. That is enough to tell its truth. Only when a rule with an open set is really added is
 * the ground encoded in auxiliary atoms. */
#ifndef GROUND_AGGREGATES_GROUND_SET_H
#define GROUND_AGGREGATES_GROUND_SET_H

#include "ground/grounder.h"

/* A tuple of an aggregate, or an instance of a conditional literal. */
typedef struct {
    Dnf condition;
    Dnf consequence; /* of a conditional literal */
    Weight weight;   /* for #min and #max, a term at first and then its rank */
    Truth truth;
    Literal literal; /* the encoded condition */
} SetMember;

/* Every aggregate is handled through an integer score that grows with its members. For a count or a
 * sum that is its value. For #max it is the rank of its value among those it can take, and for #min
 * the same from the top down. */
struct GroundSet {
    VECTOR(SetMember) members; /* those that are not left out; by rank for #min and #max */
    Truth truth;               /* of a conditional literal */
    Weight lowest, highest;    /* the scores that answer sets can have */
    Weight floor, ceiling;     /* the scores that subsets of the members have */
    GroundTerms ranks;         /* the value for each score of #min or #max */
    GroundTerms values;        /* see aggregate_values */

    /* What has been encoded. */
    uint32_t use_count;
    WeightedSum sum;
    Literals reaches; /* by rank: whether the score is at least that, or LITERAL_FALSE if unknown */
    Literals literals; /* a conjunction equivalent to the set, for `bounds` */
    Term bounds[2];
};

struct SetMemo {
    Arena *arena;
    KeySet keys; /* the values of the globals */
    VECTOR(GroundSet *) ground_sets;
};

/* Temporaries for one ground at a time, since sets do not set. */
struct SetBuffers {
    GroundTerms key, tuple, saved_values;
    Literals literals;
    KeySet tuples;
    Indices member_of; /* by tuple */
};

/* set.c */

/* Works out which of the schema's sets depend on what is being grounded. */
void schema_classify_sets(Grounder *grounder, Schema *schema);

/* Sets the set's ground for the present values of its globals. */
void ground_set_find(Grounder *grounder, const Goal *goal);

void symbolic_set_forget(SymbolicSet *set);

/* With its sign, given the set's ground and bounds. */
Truth ground_set_truth(const Grounder *grounder, const Goal *goal);

/* Adds literals whose conjunction is the goal. */
void ground_set_translate(Grounder *grounder, const Goal *goal, Literals *body);

/* Adds the literals of an element's current instance to a disjunction, unless the grounder is
 * probing. */
void body_add_to_dnf(Grounder *grounder, Arena *arena, Dnf *dnf, const Conjunction *conjunction);

/* aggregate.c */

void aggregate_instantiate(Grounder *grounder, const Goal *goal, GroundSet *ground);

/* The values that the set's aggregate can take. */
const GroundTerms *aggregate_values(Grounder *grounder, const Goal *goal);

static inline bool aggregate_is_extremum(const SymbolicSet *set)
{
    return set->function == AGGREGATE_MIN || set->function == AGGREGATE_MAX;
}

/* guards.c */

/* The scores that satisfy an aggregate's guards: an interval, with holes strictly inside it, in
 * ascending order. */
typedef struct {
    Weight low, high;
    Weight holes[2];
    uint32_t hole_count;
} Scores;

/* Those between the given ones. */
Scores guards_scores(const TermTable *terms, const SymbolicSet *set, Weight low, Weight high);

Truth guards_truth(const TermTable *terms, const SymbolicSet *set);

/* Whether an aggregate that holds will still hold with more tuples, whichever they are. */
bool guards_are_monotone(const SymbolicSet *set);

/* aggregate_translate.c */

/* Sets the ground's literals, for the aggregate without its sign. */
void aggregate_translate(Grounder *grounder, const Goal *goal);

/* Adds constraints that say `:- rest, goal.` with fewer auxiliary atoms than that rule would need.
 */
void aggregate_forbid(Grounder *grounder, const Goal *goal, Literals *rest);

/* conditional.c */

void conditional_instantiate(Grounder *grounder, SymbolicSet *set, GroundSet *ground);

/* Sets the ground's literals, for the conditional literal without its sign. */
void conditional_translate(Grounder *grounder, const Goal *goal);

/* Adds the conditional disjuncts to the instance, unless one of them satisfies it. */
bool conditional_add_disjuncts(Grounder *grounder, SymbolicSet *set, Truth truth);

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
