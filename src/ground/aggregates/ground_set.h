/* A ground set: the instances of a symbolic set under one assignment to its globals.
 *
 * The members alone tell the truth of an aggregate or a conditional literal. Only when a rule with
 * an open one is really added is the set translated to auxiliary atoms. */
#ifndef GROUND_AGGREGATES_GROUND_SET_H
#define GROUND_AGGREGATES_GROUND_SET_H

#include "ground/grounder.h"

/* A tuple of an aggregate, or an instance of a conditional literal. */
typedef struct {
    Dnf condition;
    Dnf consequence; /* of a conditional literal */
    Weight weight;   /* for #min and #max, a term at first and then its rank */
    Truth truth;
    Literal literal; /* the translated condition */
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

    /* What has been translated. */
    uint32_t use_count;
    WeightedSum sum;
    Literals reaches; /* by rank: whether the score is at least that, or LITERAL_FALSE if unknown */
    Literals literals; /* a conjunction equivalent to the set, for `bounds` */
    Term bounds[2];
};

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

#endif
