/* The costs of one level, rewritten as a constant and penalties that may all be avoided.
 *
 * A penalty is a literal of the objective, or says that at least so many of some earlier penalties
 * are incurred. Each rewriting keeps the cost of every solution that could be optimal, and lowers
 * that of no other. So the constant is a lower bound, and once it is the optimum, the optimal
 * solutions are exactly those that incur no penalty that still has a weight. */
#ifndef SEARCH_OPTIMISE_REFORMULATION_H
#define SEARCH_OPTIMISE_REFORMULATION_H

#include "search/optimise/totalizer.h"

typedef struct {
    Weight weight;
    Literal literal;    /* it holds if the penalty is incurred; NO_LITERAL until it is encoded */
    uint32_t bound;     /* how many of the inputs incur it; 0 for a literal of the objective */
    uint32_t inputs;    /* the number of their list */
    Weight next_weight; /* of the penalty for one input more, until that is added; or 0 */
} Penalty;

typedef struct {
    Arena *arena;
    Weight constant;
    VECTOR(Penalty) penalties;
    Lists inputs;
    VECTOR(Totalizer *) totalizers; /* by list of inputs; null until it is needed */
} Reformulation;

Reformulation reformulation_new(Arena *arena, const Problem *problem, uint32_t level);

/* At least one of these penalties, which have weights, is always incurred. This is the step of OLL
 * (Andres, Kaufmann, Matheis and Schaub 2012). */
void reformulation_relax_core(Reformulation *costs, Span core);

/* At most one of these penalties is avoided, or else at most one is incurred. They are sorted. */
void reformulation_merge_group(Reformulation *costs, Indices *group, bool is_avoided);

/* The penalty's literal. Those of its inputs must exist. */
Literal reformulation_encode(Reformulation *costs, Extension *extension, uint32_t index);

/* Encodes the penalties that have a weight. What it returns, in that arena, never exceeds the cost
 * of a solution that could be optimal, but leaves out what counts charge far beyond their bounds.
 */
Savings reformulation_savings(Arena *arena, Reformulation *costs, Extension *extension);

/* A Comparison of penalties, for a reformulation. */
int penalties_by_falling_weight(const void *costs, uint32_t a, uint32_t b);

/* Adds rules that forbid the costs to exceed the optimum, in terms of the program that the problem
 * was made of. */
void reformulation_pin(Arena *arena, const Reformulation *costs, const Problem *problem,
                       Weight optimum, Pinning *pinning);

#endif
