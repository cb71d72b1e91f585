/* The instances of a conjunction, by nested loops over its goals in a planned order.
 *
 *     for (JoinPlan *plan = join_begin(grounder, conjunction); join_next(grounder, plan);)
 *         the variables are bound, and each goal holds its atom or its set's value
 *
 * The loops keep their own state, so a body may be of any length. They also backjump: a goal
 * without any match goes straight back to the last loop that it depends on, and after an instance
 * the loops that could only repeat it are abandoned (Perri, Scarcello, Catalano and Leone,
 * "Enhancing DLV instantiator by backjumping techniques", 2007).
 *
 * join.c is in a circle with instantiate.c and aggregate.c of aggregates/, since a goal's set is
 * instantiated by joins over its elements. That recursion is the language's own, one level deep. */
#ifndef GROUND_INSTANTIATE_JOIN_H
#define GROUND_INSTANTIATE_JOIN_H

#include "ground/grounder.h"

typedef enum {
    /* These have one outcome at most. */
    STEP_COMPARE,
    STEP_ASSIGN,
    STEP_CHECK_RANGE,
    STEP_LOOK_UP, /* an atom of any sign, with all its variables bound */
    STEP_TEST_SET,
    /* These are loops. */
    STEP_SCAN,
    STEP_SCAN_BUCKET,
    STEP_COUNT_UP,
    STEP_ASSIGN_SET,
} JoinStepKind;

/* The rows of a recursive goal that a step sees. New rows are known but not old. */
typedef enum { ROWS_KNOWN, ROWS_OLD, ROWS_NEW } RowWindow;

/* The most arguments that a step's `lookup` has. They are all variables or values. */
enum { LOOKUP_ARITY_LIMIT = 8 };

typedef struct {
    JoinStepKind kind;
    RowWindow window;
    Goal *goal;
    RuleVariables binds;
    Indices places; /* by bound variable: its argument, if matching only copies those */
    const Pattern *target, *source; /* of an assignment */
    Indices path; /* to the variable in a target that is solved rather than matched */
    PredicateIndex *index;
    Patterns keys;
    const Pattern *lookup; /* or null: an atom that is looked up for each match, in a large table */

    /* Loops, by position; 0 ends the join. */
    uint32_t previous; /* the one to continue when this step has no further match */
    uint32_t culprit;  /* and when it has none at all */

    /* Of a range: each value is sure to give at least this many new atoms. */
    uint64_t atoms_per_value;

    /* The state of a loop. */
    uint32_t bucket;
    uint64_t next, end;
} JoinStep;

struct JoinPlan {
    JoinStep *steps; /* by position, from 1 */
    uint32_t count;
    uint32_t resumption; /* the loop to continue after an instance */
    bool has_begun;
    GroundTerms key;
};

static inline bool step_is_loop(const JoinStep *step)
{
    return step->kind >= STEP_SCAN;
}

/* A plan for the present sizes of the predicates, in the arena of the component in hand. */
JoinPlan *plan_new(Grounder *grounder, const Conjunction *conjunction);

static inline JoinPlan *join_begin(Grounder *grounder, Conjunction *conjunction)
{
    if (!conjunction->plan)
        conjunction->plan = plan_new(grounder, conjunction);
    conjunction->plan->has_begun = false;
    return conjunction->plan;
}

bool join_next(Grounder *grounder, JoinPlan *plan);

#endif
