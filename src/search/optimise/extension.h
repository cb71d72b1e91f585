/* A solver that takes new variables, clauses and objectives.
 *
 * Its problem has spare variables, which nothing constrains until they are handed out. When they
 * run out, a larger solver takes over all that the last one has learned. So the solver itself need
 * not grow, and `solver` may be another one after any call that adds a variable or an objective. */
#ifndef SEARCH_OPTIMISE_EXTENSION_H
#define SEARCH_OPTIMISE_EXTENSION_H

#include "search/cdcl/exchange.h"

typedef struct {
    Arena *arena;
    const Problem *problem;
    Exchange *exchange;      /* to which it gives its clauses */
    uint32_t stage;          /* there */
    Solver *solver;          /* in an arena of its own */
    uint32_t variable_count; /* of those in use */
    VECTOR(Summands) sums;   /* the savings of the objectives that were added */
    Statistics former;       /* of the solvers before it */
} Extension;

Extension extension_new(Arena *arena, const Problem *problem, Exchange *exchange);

/* As exchange_set_stage, for its later solvers too. */
void extension_set_stage(Extension *extension, uint32_t stage);

/* Returns its positive literal. */
Literal extension_add_variable(Extension *extension);

/* The clause stays for good. It must have no variable twice. The solver goes back to level 0. */
void extension_add_clause(Extension *extension, Span literals);

/* Costs that are the constant plus the weights of those savings that are false. */
typedef struct {
    Weight constant;
    Summands savings;
} Savings;

/* It keeps the savings, and puts no limit on them yet. */
Objective extension_add_objective(Extension *extension, Savings costs);

/* A solver of its own in that arena, with no spare variable and one more objective, which is
 * written to `objective`. It knows all that the extension's solver does. If `forerunner` is not
 * null, it is an earlier such copy, whose clauses and scores are taken over too. */
Solver *extension_copy(Arena *arena, Extension *extension, Savings costs, const Solver *forerunner,
                       Objective *objective);

Statistics extension_statistics(const Extension *extension);

#endif
