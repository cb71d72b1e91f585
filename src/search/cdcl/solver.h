/* The solver: a partial assignment to a problem's variables, and the search that extends it.
 *
 * This header has the state that all the techniques share, and the steps on which they build.
 * solver_search, in search.c, is the place to start reading. A solver lives in its arena, and is
 * used by one thread at a time. */
#ifndef SEARCH_CDCL_SOLVER_H
#define SEARCH_CDCL_SOLVER_H

#include "search/cdcl/problem.h"

typedef int8_t Value;
enum { VALUE_FALSE = -1, VALUE_UNSET = 0, VALUE_TRUE = 1 };

/* Why a literal holds: a kind in the low two bits, and above them a number. */
typedef uint32_t Reason;
typedef enum {
    REASON_LITERAL,    /* this one literal is false */
    REASON_CLAUSE,     /* the clause at this place in the store */
    REASON_INEQUALITY, /* this inequality, which says more only when asked */
    REASON_RECORDED,   /* the false literals at this place in the records */
} ReasonKind;
#define NO_REASON ((Reason)0)

typedef struct {
    uint32_t level;
    uint32_t position; /* on the trail */
    Reason reason;
} Assignment;

/* The reason implies the literal, which is false. */
typedef struct {
    Reason reason;
    Literal literal;
} Conflict;

/* What is left to do about the other value of a decision. */
typedef enum {
    STEP_OPEN,   /* it is still to be searched */
    STEP_CLOSED, /* nothing: it was searched, or ruled out, or given to another thread */
    STEP_FREE,   /* it has the same solutions but for this variable, so each counts double */
} StepKind;

typedef struct {
    Literal literal;
    StepKind kind;
} Step;

typedef VECTOR(Step) Steps;

/* Where a decision level begins. */
typedef struct {
    uint32_t trail_count, record_count;
    uint32_t free_count; /* the free steps up to and including its own */
} LevelStart;

/* How to decide, and what to do about a conflict. All but the first backtrack with no learning. */
typedef enum {
    STRATEGY_LEARN,         /* CDCL: the most active variable */
    STRATEGY_FIRST_FAIL,    /* the choice with the fewest options left */
    STRATEGY_JEROSLOW_WANG, /* the variable in the most short clauses */
    STRATEGY_IN_ORDER,      /* the first variable */
    STRATEGY_COUNT,
} Strategy;

/* See branching/mode.h. */
typedef enum { MODE_STABLE, MODE_FOCUSED } Mode;

/* What mode.c goes by. The times are efforts. */
typedef struct {
    uint64_t switches, unit, next_switch;
} ModeSchedule;

/* What restart.c goes by. The times are numbers of conflicts. */
typedef struct {
    uint64_t last, next_scheduled, scheduled_count;
    uint64_t glue_count;
    double recent_glue, usual_glue; /* moving averages over the focused mode's clauses */
} Restarts;

typedef struct Phases Phases;
typedef struct Vsids Vsids;
typedef struct Analysis Analysis;
typedef struct Branching Branching;
typedef struct Clauses Clauses;
typedef struct FreeVariables FreeVariables;
typedef struct Membership Membership;
typedef struct Minimality Minimality;
typedef struct Parities Parities;
typedef struct Slack Slack;
typedef struct Unfounded Unfounded;

typedef struct {
    Arena *arena;
    Task *task;
    const Problem *problem;
    Strategy strategy;
    Mode mode;
    bool has_succeeded; /* it has found a solution, and the next is probably near that one */

    Value *values;           /* by literal */
    Assignment *assignments; /* by variable; meaningful while it has a value */
    Literal *trail;          /* the true literals, in the order of their assignment */
    uint32_t trail_count;
    uint32_t implied_count; /* how many of them went through implications and groups */
    uint32_t watched_count; /* and how many through clauses and inequalities */
    uint32_t level;
    VECTOR(LevelStart) frames; /* by level, from 1 at index 0 */
    Indices records;           /* reasons that no constraint holds: a length, then the literals */
    Conflict conflict;
    Literal *sifted; /* room for all that one literal implies directly */

    /* The decision of each level, likewise. The first `path_length` are the path (guiding_path.h),
     * which may reach beyond the current level. */
    Steps steps;
    uint32_t path_length;
    bool is_exhausted;    /* the path leads to no more solutions */
    bool is_inconsistent; /* and neither would any other */

    Clauses *clauses;
    Slack *slacks; /* by inequality */
    Phases *phases;
    Vsids *vsids;
    Analysis *analysis;
    Branching *branching;                /* null until a strategy needs it */
    Unfounded *unfounded;                /* null without loops */
    Minimality *minimality;              /* null without head cycles */
    Parities *parities;                  /* null without parity constraints */
    Membership *membership;              /* null unless it shares clauses */
    const FreeVariables *free_variables; /* null unless free variables are counted in one step */
    uint32_t satisfied_hint;             /* where a long clause last had a true literal */

    uint64_t effort, choices, conflicts, solutions;
    ModeSchedule modes;
    Restarts restarts;
} Solver;

typedef enum { OUTCOME_FOUND, OUTCOME_EXHAUSTED, OUTCOME_PAUSED } Outcome;

/* What several solvers did between them. */
typedef struct {
    uint64_t effort, choices, conflicts;
} Statistics;

Solver *solver_new(Arena *arena, const Problem *problem);

/* Searches below the path until the solver's effort reaches the limit. A solution stays assigned,
 * and is found again unless the path changes. Pausing has no effect on the course of the search. */
Outcome solver_search(Solver *solver, uint64_t effort_limit);

/* Assigns all that follows from the trail. If it returns false, it has set the conflict. */
bool solver_propagate(Solver *solver);

/* Opens a level with a literal that is not false. Propagation must be complete. */
void solver_decide(Solver *solver, Step step);

/* Decides as the strategy says. Some variable must have no value. */
void solver_branch(Solver *solver);

/* Undoes the levels above this one, if there are any. */
void solver_backtrack(Solver *solver, uint32_t level);

/* It goes back to level 0, and keeps the path. */
void solver_set_strategy(Solver *solver, Strategy strategy);

/* Reads the truth of each of the program's atoms off a solution. */
void solver_read_atoms(const Solver *solver, bool *holds);

static inline Reason reason_of(ReasonKind kind, uint32_t number)
{
    return number << 2 | kind;
}

static inline ReasonKind reason_kind(Reason reason)
{
    return (ReasonKind)(reason & 3);
}

static inline uint32_t reason_number(Reason reason)
{
    return reason >> 2;
}

/* Makes a reason of some false literals. It lasts as long as the current level. */
static inline Reason solver_record(Solver *solver, const Literals *literals)
{
    Indices *records = &solver->records;
    uint32_t place = records->count, count = literals->count;
    if (reason_number(reason_of(REASON_RECORDED, place)) != place)
        task_fail(solver->task, FAILURE_MEMORY);
    vector_reserve(solver->arena, records, (size_t)place + count + 1);
    records->count += count + 1;
    records->items[place] = count;
    for (uint32_t index = 0; index < count; index++)
        records->items[place + 1 + index] = literals->items[index];
    return reason_of(REASON_RECORDED, place);
}

static inline bool solver_is_true(const Solver *solver, Literal literal)
{
    return solver->values[literal] > 0;
}

static inline bool solver_is_false(const Solver *solver, Literal literal)
{
    return solver->values[literal] < 0;
}

static inline bool solver_is_unset(const Solver *solver, Literal literal)
{
    return solver->values[literal] == 0;
}

static inline bool solver_is_total(const Solver *solver)
{
    return solver->trail_count == solver->problem->variable_count;
}

static inline uint32_t solver_free_count(const Solver *solver, uint32_t level)
{
    return level ? solver->frames.items[level - 1].free_count : 0;
}

static inline Assignment *solver_assignment(const Solver *solver, Literal literal)
{
    return &solver->assignments[literal_atom(literal)];
}

/* The variable's literal that is true. */
static inline Literal solver_true_literal(const Solver *solver, Variable variable)
{
    return literal_positive(variable) ^ solver_is_false(solver, literal_positive(variable));
}

static inline void solver_assign(Solver *solver, Literal literal, Reason reason)
{
    Value *values = solver->values;
    uint32_t position = solver->trail_count++;
    *solver_assignment(solver, literal) = (Assignment){solver->level, position, reason};
    solver->trail[position] = literal;
    values[literal] = VALUE_TRUE;
    values[literal_complement(literal)] = VALUE_FALSE;
}

/* Makes the literal true, or sets the conflict and returns false. */
static inline bool solver_imply(Solver *solver, Literal literal, Reason reason)
{
    Value value = solver->values[literal];
    if (value > 0)
        return true;
    if (value < 0) {
        solver->conflict = (Conflict){reason, literal};
        return false;
    }
    solver_assign(solver, literal, reason);
    return true;
}

static inline uint64_t saturating_sum(uint64_t a, uint64_t b)
{
    return a + MIN(b, UINT64_MAX - a);
}

static inline Statistics solver_statistics(const Solver *solver)
{
    return (Statistics){solver->effort, solver->choices, solver->conflicts};
}

static inline void statistics_add(Statistics *sum, Statistics addend)
{
    sum->effort += addend.effort;
    sum->choices += addend.choices;
    sum->conflicts += addend.conflicts;
}

/* Accounts for about so many nanoseconds of work. */
static inline void solver_spend(Solver *solver, uint64_t effort)
{
    solver->effort += effort;
    task_spend(solver->task, effort / 4 + 1);
}

#endif
