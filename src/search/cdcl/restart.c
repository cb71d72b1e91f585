/* A restart is due when the latest clauses are worse than usual, as in Audemard and Simon's
 * Glucose. A search can also be stuck with clauses that are all equally bad, so there is a schedule
 * besides, by the sequence of Luby, Sinclair and Zuckerman. */
#include "search/cdcl/restart.h"

enum { CONFLICTS_PER_UNIT = 100, SHORTEST_GAP = 20, RECENT_WINDOW = 32, USUAL_WINDOW = 8192 };

#define TOLERATED_EXCESS 1.1

/* 1, 1, 2, 1, 1, 2, 4, 1, ... from position 1: twice all that came before, then a new power of 2.
 */
static uint64_t luby(uint64_t position)
{
    for (;;) {
        uint64_t power = 1;
        while (2 * power - 1 < position)
            power *= 2;
        if (2 * power - 1 == position)
            return power;
        position -= power - 1;
    }
}

void restart_note_glue(Solver *solver, uint32_t glue)
{
    Restarts *restarts = &solver->restarts;
    restarts->recent_glue += (glue - restarts->recent_glue) / RECENT_WINDOW;
    restarts->usual_glue +=
        (glue - restarts->usual_glue) / (double)MIN(solver->conflicts, USUAL_WINDOW);
}

bool restart_is_due(const Solver *solver)
{
    const Restarts *restarts = &solver->restarts;
    return solver->conflicts >= restarts->next_scheduled ||
           (solver->conflicts >= restarts->last + SHORTEST_GAP &&
            restarts->recent_glue > TOLERATED_EXCESS * restarts->usual_glue);
}

void restart_search(Solver *solver)
{
    solver_backtrack(solver, solver->path_length);
    Restarts *restarts = &solver->restarts;
    restarts->last = solver->conflicts;
    if (solver->conflicts >= restarts->next_scheduled)
        restarts->next_scheduled =
            solver->conflicts + CONFLICTS_PER_UNIT * luby(++restarts->scheduled_count);
}
