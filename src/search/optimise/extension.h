/* A solver that takes new variables and clauses.
 *
 * Its problem has spare variables, which nothing constrains until they are handed out. When they
 * run out, a larger solver takes over all that the last one has learned. So the solver itself need
 * not grow, and `solver` may be another one after any call that adds a variable. */
#ifndef SEARCH_OPTIMISE_EXTENSION_H
#define SEARCH_OPTIMISE_EXTENSION_H

#include "search/cdcl/exchange.h"

typedef struct {
    Arena *arena;
    const Problem *problem;
    Exchange *exchange;      /* to which it gives its clauses */
    Solver *solver;          /* in an arena of its own */
    uint32_t variable_count; /* of those in use */
    Statistics former;       /* of the solvers before it */
} Extension;

Extension extension_new(Arena *arena, const Problem *problem, Exchange *exchange);

/* Returns its positive literal. */
Literal extension_add_variable(Extension *extension);

/* The clause stays for good. It must have no variable twice. The solver goes back to level 0. */
void extension_add_clause(Extension *extension, Span literals);

Statistics extension_statistics(const Extension *extension);

#endif
