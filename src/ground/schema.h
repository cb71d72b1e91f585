/* Rule schemas: the statements of a program, rewritten into the few forms that are instantiated.
 *
 * A schema is a conjunction of goals with some outputs, such as its head atoms. An instance is an
 * assignment to the variables under which no goal is false. Aggregates, conditional literals and
 * conditional disjuncts each have a symbolic set, whose elements hold conjunctions of their own.
 * For each assignment to the global variables that it uses, it is instantiated to a ground set.
 * The terms are those of Faber, Pfeifer and Leone, "Semantics and complexity of recursive
 * aggregates in answer set programming" (2011). */
#ifndef GROUND_SCHEMA_H
#define GROUND_SCHEMA_H

#include "ground/domain.h"

typedef struct JoinPlan JoinPlan;
typedef struct SymbolicSet SymbolicSet;
typedef struct GroundSet GroundSet;

typedef enum {
    GOAL_ATOM,        /* sign left; a positive atom holds no arithmetic */
    GOAL_COMPARISON,  /* left relation right */
    GOAL_RANGE,       /* left = right, a variable and an interval */
    GOAL_AGGREGATE,   /* sign set */
    GOAL_CONDITIONAL, /* sign set */
} GoalKind;

typedef struct {
    GoalKind kind;
    Sign sign;
    Relation relation;
    Term atom; /* in the current instance */
    Location location;
    Pattern left, right;
    Predicate *predicate;
    SymbolicSet *set;

    /* For semi-naive evaluation: the rows that the schema's last run had seen, and those that this
     * run sees. A goal that is not recursive sees all rows. */
    uint32_t old_rows, known_rows;
    bool is_recursive;
} Goal;

typedef Goal *GoalPointer;
typedef VECTOR(GoalPointer) Goals;

typedef struct {
    Goals goals;
    Patterns outputs;
    RuleVariable first_variable,
        end_variable;   /* its own; those before are bound when it is entered */
    bool is_exhaustive; /* even an assignment that repeats the outputs and literals counts */
    bool makes_atoms;   /* its outputs are head atoms */
    Goal *delta;        /* or null: a goal to solve first, and with its new rows only */
    JoinPlan *plan;     /* made on first use */
} Conjunction;

typedef VECTOR(Conjunction) Conjunctions;

/* One element of a set. In an aggregate, the outputs of the condition are the tuple. Otherwise the
 * literal before the colon has one alternative for each member of its pools: a conditional literal
 * needs an instance of any of them, and a disjunct needs the outputs of all their instances. */
typedef struct {
    Conjunction condition;
    Conjunctions alternatives;
    Location location;
} SymbolicElement;

typedef struct {
    Relation relation;
    Pattern bound;
} GuardPattern;

/* The ground sets of a symbolic set so far. */
typedef struct {
    Arena *arena;
    KeySet keys; /* the values of the globals */
    VECTOR(GroundSet *) ground_sets;
} SetMemo;

struct SymbolicSet {
    AggregateFunction function; /* never AGGREGATE_BRACES */
    VECTOR(SymbolicElement) elements;
    GuardPattern guards[2];
    uint32_t guard_count;
    RuleVariables globals; /* those that the elements use */
    bool is_assignment;    /* its one guard is an equation that can bind variables */
    bool is_distinct;      /* no two assignments give the same tuple, so only weights are output */
    bool is_from_head;     /* it stands in the body as the negation of a part of the head */

    /* Set when the schema's turn comes. */
    bool is_recursive;            /* a positive atom in it belongs to the component in hand */
    bool has_recursive_condition; /* and that atom is in a condition */
    bool is_settled;              /* all the predicates in it are */
    bool is_certain;              /* and they have only facts */
    bool is_reused;               /* several instances of the schema may agree on its globals */
    SetMemo *memo;

    /* In the current instance. */
    GroundSet *ground;
    Term bounds[2];
    Truth truth;
};

typedef SymbolicSet *SymbolicSetPointer;

typedef enum {
    SCHEMA_RULE,        /* outputs: the disjuncts without a condition */
    SCHEMA_CHOICE,      /* the atoms, then terms that must be defined */
    SCHEMA_WEIGHTED,    /* the alternatives */
    SCHEMA_DECLARATION, /* an atom that becomes possible, but gets no rule from here */
    SCHEMA_EXTERNAL,    /* the atom and its value */
    SCHEMA_SHOW,        /* the term */
    SCHEMA_COST,        /* the weight, the priority and the rest of the tuple */
    SCHEMA_EDGE,        /* the two vertices */
    SCHEMA_PROJECT,     /* the atom */
    SCHEMA_HEURISTIC,   /* the atom, the bias, the priority and the modifier */
} SchemaKind;

/* What a faithful grounding needs to write an instance in the user's words. */
typedef struct {
    Indices names;  /* by variable; NAME_EMPTY if it has none */
    Patterns atoms; /* those outside all sets, in the order of the text */
} SourceMap;

typedef struct {
    SchemaKind kind;
    uint32_t origin;
    Location location;
    Conjunction body;
    Predicates heads;      /* by output up to head_count, then those of the conditional disjuncts */
    uint32_t head_count;   /* the outputs that are head atoms */
    uint32_t global_count; /* the variables that tell the statement's instances apart */
    SymbolicSet *disjuncts;          /* those with a condition, or null */
    VECTOR(SymbolicSetPointer) sets; /* those of the body, and that one */
    const Probabilities *probabilities;
    const SourceMap *source_map; /* in a faithful grounding */

    /* While it is instantiated. */
    bool skips_old_instances; /* those in which every recursive goal has an old row */
    uint64_t steps;           /* of its joins so far */
    uint64_t produced;        /* instances so far, those of its sets included */
} Schema;

typedef Schema *SchemaPointer;
typedef VECTOR(SchemaPointer) Schemas;

/* Adds the goals of the schema's body and of all its sets. */
void schema_goals(Arena *arena, const Schema *schema, Goals *goals);

/* Works out which of the schema's sets depend on what is being grounded. */
void schema_classify_sets(Arena *arena, Schema *schema);

/* Drops the plans and memos of a schema and its sets. */
void schema_forget(Schema *schema);

void symbolic_set_forget(SymbolicSet *set);

/* A memo that is dropped often has an arena of its own, and the others share the component's. */
static inline bool symbolic_set_is_short_lived(const SymbolicSet *set)
{
    return set->is_recursive || !set->is_reused;
}

static inline bool goal_is_positive_atom(const Goal *goal)
{
    return goal->kind == GOAL_ATOM && goal->sign == SIGN_NONE;
}

static inline bool goal_is_growing(const Goal *goal)
{
    return goal_is_positive_atom(goal) && goal->predicate->stage == STAGE_GROWING;
}

#endif
