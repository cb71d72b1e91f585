/* What every engine is asked, and what it replies.
 *
 * The answer sets in play are those of the program in which the assumptions hold; with `optimal`,
 * only the cheapest of these. With `project`, those that agree on the projection count as one. */
#ifndef PROGRAM_QUERY_H
#define PROGRAM_QUERY_H

#include "program/program.h"

/* What a reply must give at least. An engine may always give more, up to a count. */
typedef enum {
    GOAL_COUNT,      /* the tallies of all the answer sets in play */
    GOAL_WITNESSES,  /* those of some, among which is a witness for each sought literal that has one
                      */
    GOAL_ANSWER_SET, /* the samples, which need not be fair draws */
} QueryGoal;

/* Rules that leave just the optimal answer sets in play (pinning.h). Those with a head define new
 * atoms in turn, which are functions of the others. Their `head` is null. */
typedef struct {
    Atom first_atom, atom_count; /* the program's number of atoms, before and after */
    VECTOR(Rule) rules;
} Pinning;

/* The cost at each distinct priority of a program's costs, from the highest priority down. */
typedef VECTOR(Weight) CostVector;

/* One who is told of answer sets that are cheaper than `best`, which is empty at first and which it
 * keeps up to date itself. It is called on the caller's thread, and must not fail. */
typedef struct {
    CostVector best;
    void (*take)(void *context, const bool *answer_set);
    void *context;
} Improvements;

typedef struct {
    const Program *program;
    Literals assumptions;
    bool optimal;  /* by the program's costs */
    bool weighted; /* by the program's factors; with `project`, their atoms are projected */
    bool project;
    Atoms projection;

    /* With `weighted` and nothing else asked: each factor is just the number of an input, and the
     * reply is a recording. Only the frontier and components methods can answer this. */
    bool is_symbolic;

    /* Literals to tally one by one. With `project`, each is constant or has a projected atom. */
    Literals watched;

    /* A goal other than the count comes without weights and without a projection. */
    QueryGoal goal;
    Literals sought; /* their atoms are watched */

    /* With `optimal`, or null: the optimum, if that is already known. */
    const Weight *optimum;
    const Pinning *pinning; /* with that, or null: what its proof has found */

    /* How many independent answer sets to draw: uniformly, or by weight if `weighted`. */
    uint32_t sample_count;
    uint64_t seed;

    uint32_t threads; /* 0 means 1. It changes no count. */

    /* If not 0, the task fails for lack of time once a part has taken so much effort. */
    uint64_t most_effort;

    /* Null unless an estimate will do (portfolio/estimation). A whole query has the first, and
     * that about one of its parts the second. A reply that leaves the rest to these is partial. */
    struct Estimation *estimation;
    struct Board *board;

    const Improvements *improvements; /* or null; for an optimal GOAL_ANSWER_SET with a sample */
} Query;

/* A number of answer sets. In a weighted query `weight` sums their products of factors, not yet
 * divided by the denominators; otherwise it is 0. */
typedef struct {
    Natural count, weight;
} Tally;

enum { MOST_METHODS = 16 };

/* How much work something was. */
typedef struct {
    uint64_t choices, conflicts, states, width, passes, parts;
    struct {
        const char *method;
        uint64_t parts;
    } wins[MOST_METHODS];     /* who answered for how many parts; the unused ones are last */
    bool was_short_of_memory; /* so that with more, another method might have won */
    Bottleneck bottleneck;
} Workload;

/* What an optimal query has come to. The costs are empty until an answer set is found. */
typedef struct {
    CostVector lower, upper; /* on each level of the optimum, and the costs of that answer set */
    const bool *answer_set;  /* by atom, or null */
} Incumbent;

/* A caller passes a zeroed reply. If the engine's task fails, `total` is a lower bound, `incumbent`
 * and `workload` are true, and the rest means nothing. */
typedef struct {
    Tally total;
    Tally *watched;         /* by position in the query's `watched` */
    bool is_partial;        /* the tallies leave answer sets out, as the goal allows */
    CostVector optimum;     /* for an optimal query with an answer set */
    const Pinning *pinning; /* with that, or null */
    Incumbent incumbent;    /* it has an answer set only for GOAL_ANSWER_SET with a sample */

    /* Each sample's true atoms, ascending; with `project`, only the projected ones. There are none
     * when there is nothing to draw from. */
    VECTOR(Atoms) samples;

    Workload workload;

    /* To a symbolic query that has an answer set, whose count is then only a lower bound. */
    struct Recording *recording;

    /* From a method to its job, in place of all that: a program to put the query to instead. */
    const struct Simplified *equivalent;
} Reply;

/* The query with some more assumptions. */
Query query_assuming(Arena *arena, const Query *query, const Literal *literals, uint32_t count);

/* The same answer sets, with constraints in place of `optimal`, whose optimum must be known. The
 * program may gain atoms. A query that is not optimal comes back as it is. */
Query query_pinned(Arena *arena, const Query *query);

/* Adds the work of one part, which stands for so many equal ones. It cannot fail. */
void workload_add(Workload *sum, const Workload *addend, uint64_t copies);

uint64_t workload_wins(const Workload *workload, const char *method);

#endif
