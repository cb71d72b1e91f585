/* The order in which the goals of a conjunction pass their bindings on: a sideways information
 * passing strategy, or sips (Beeri and Ramakrishnan, "On the power of magic", 1987).
 *
 * A goal has two sides. It is ready once the variables of one side are bound and the other side is
 * bound too or can be matched: an atom matches from the start, an equation once it can evaluate
 * either side. The sips hands out ready goals, the most promising first. Run to its end, it tells
 * which variables are unsafe; the order itself is the plan of a join. All in linear time. */
#ifndef GROUND_SIPS_H
#define GROUND_SIPS_H

#include "base/graph.h"
#include "ground/schema.h"

#define NO_GOAL UINT32_MAX

/* In the order of preference: what can only prune, then what binds to one value, then to many. */
typedef enum {
    READY_TO_COMPARE,
    READY_TO_LOOK_UP,
    READY_TO_ASSIGN,
    READY_TO_ENUMERATE,
    READY_TO_TEST_SET,
    READY_TO_ASSIGN_SET,
    NOT_READY,
} Readiness;

enum { SIDE_LEFT, SIDE_RIGHT };

typedef struct {
    RuleVariables variables[2]; /* by side: the occurrences of the conjunction's own variables */
    uint32_t unbound[2];        /* by side: how many of those are not bound yet */
    bool is_matchable[2];
    uint32_t part_count; /* of an atom: its variables and ground parts */
    Indices path; /* to the one unbound variable of an equation, if it is to be solved for that */

    bool is_taken;
} SipsEntry;

typedef struct {
    Arena *arena;
    const TermTable *terms;
    const Conjunction *conjunction;
    bool solves_sums;   /* a join may do that, but it makes no variable safe */
    SipsEntry *entries; /* by goal */
    bool *is_bound;     /* by variable, from the conjunction's first */
    Graph occurrences;  /* likewise: twice the goal, plus the side */
    Indices queues[NOT_READY];
    uint32_t served[NOT_READY];
} Sips;

/* It lives in the arena, which had better be a temporary one. */
Sips sips_new(Arena *arena, const TermTable *terms, const Conjunction *conjunction,
              bool solves_sums);

static inline bool sips_is_bound(const Sips *sips, RuleVariable variable)
{
    RuleVariable first = sips->conjunction->first_variable;
    return variable < first || sips->is_bound[variable - first];
}

/* The opposite, as a VariableTest. */
bool sips_is_unbound(const void *sips, RuleVariable variable);

static inline const Goal *sips_goal(const Sips *sips, uint32_t position)
{
    return sips->conjunction->goals.items[position];
}

/* By the variables that are bound now. An equation that can only be solved counts as not ready. */
Readiness sips_readiness(const Sips *sips, uint32_t position);

/* Of a goal that is ready to enumerate. */
double sips_expected_matches(const Sips *sips, uint32_t position);

/* The position of the best ready goal, or NO_GOAL. */
uint32_t sips_best(Sips *sips);

/* Marks a ready goal as solved, which binds all its variables. */
void sips_take(Sips *sips, uint32_t position);

/* How many values a range has, at most UINT64_MAX; false if its ends are not both constant. */
bool range_constant_size(const TermTable *terms, const Goal *range, uint64_t *size);

#endif
