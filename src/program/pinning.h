/* Making and using a Pinning (query.h). All of a pinning's memory is in the arena that is given. */
#ifndef PROGRAM_PINNING_H
#define PROGRAM_PINNING_H

#include "base/graph.h"
#include "program/query.h"

/* It has no rule yet. */
Pinning *pinning_new(Arena *arena, const Program *program);

/* A new atom's literal, which holds if at least so many of the literals do. */
Literal pinning_define(Arena *arena, Pinning *pinning, const Literals *literals, uint32_t count);

void pinning_forbid(Arena *arena, Pinning *pinning, Literal literal);

/* Forbids the true ones among the literals to weigh more than so much. The weights are above 0. */
void pinning_limit_sum(Arena *arena, Pinning *pinning, const Literals *literals,
                       const Weight *weights, Weight most);

/* Forbids each level of the program's costs to exceed the optimum, but for those that are marked.
 * The marks may be null. */
void pinning_limit_costs(Arena *arena, Pinning *pinning, const Program *program,
                         const Weight *optimum, const bool *is_pinned);

/* The one that forbids the costs to exceed a bound, as they are compared from the highest priority
 * down. The levels past the bound's last are free. */
Pinning *pinning_by_bound(Arena *arena, const Program *program, const CostVector *bound);

/* The one that only limits the costs, for a query whose optimum is known. */
Pinning *pinning_by_sums(Arena *arena, const Query *query);

/* Adds the pinning of a part, whose atoms from 1 on are these. */
void pinning_add_part(Arena *arena, Pinning *pinning, const Pinning *part, Span atoms);

/* Adds the rules to the program, and takes its costs away. */
void pinning_apply(const Pinning *pinning, Program *program);

#endif
