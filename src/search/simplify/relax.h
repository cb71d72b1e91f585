/* Where one solution is enough, a problem may lose clauses and variables, as long as any solution
 * of what is left can be mended into one of the whole. Counts do not survive that. */
#ifndef SEARCH_SIMPLIFY_RELAX_H
#define SEARCH_SIMPLIFY_RELAX_H

#include "search/cdcl/solver.h"

typedef struct {
    Lists removed; /* see thinning.h */
} RelaxedFormula;

/* Changes the problem, which was made in this arena, and which no solver may be using. Its
 * variables keep their numbers, and those that nothing constrains any more are made false. */
RelaxedFormula relax_problem(Arena *arena, Problem *problem);

/* As solver_read_atoms, for a solver of the relaxed problem. */
void relaxation_read_atoms(const RelaxedFormula *relaxation, const Solver *solver, bool *holds);

#endif
