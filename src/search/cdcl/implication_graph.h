/* The implication graph: each implied literal points to the false literals that made it hold, its
 * antecedents. Conflict analysis and what shortens clauses walk it, and mark where they have been.
 */
#ifndef SEARCH_CDCL_IMPLICATION_GRAPH_H
#define SEARCH_CDCL_IMPLICATION_GRAPH_H

#include "search/cdcl/solver.h"

typedef enum {
    MARK_SEEN = 1,      /* it is in the clause, or the clause implies it */
    MARK_ESSENTIAL = 2, /* the clause is not known to imply it */
    MARK_IN_BLOCK = 4,  /* shrinking has reached it */
} Mark;

struct Analysis {
    uint8_t *marks; /* by variable; all 0 between analyses */
    Indices marked;
    Literals learned;
    Literals antecedents; /* a stack of the reasons that are being read */
    Indices earliest;     /* by level: 1 + the first trail position in the clause, or 0 */
    Indices levels;       /* those that the clause has */
};

static inline void analysis_mark(Solver *solver, Variable variable, Mark mark)
{
    Analysis *analysis = solver->analysis;
    if (!analysis->marks[variable])
        vector_push(solver->arena, &analysis->marked, variable);
    analysis->marks[variable] |= (uint8_t)mark;
}

/* Unmarks all but so many of the variables that were marked first. */
void analysis_unmark(Analysis *analysis, uint32_t kept);

/* Pushes the false literals that make the reason imply the literal. That may be among them. */
void analysis_explain(Solver *solver, Reason reason, Literal implied);

/* Leaves just the literals of the solver's conflict on the stack. */
void analysis_explain_conflict(Solver *solver);

/* Empties the stack, and marks as seen those of its variables that are above level 0. */
void analysis_mark_antecedents(Solver *solver);

#endif
