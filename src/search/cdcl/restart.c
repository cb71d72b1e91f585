/* Restarts are scheduled by the sequence of Luby, Sinclair and Zuckerman. In the focused mode one
 * is also due when the latest clauses are worse than usual, as in Audemard and Simon's Glucose. */
#include "search/cdcl/restart.h"

enum {
    CONFLICTS_PER_UNIT = INTERVAL(100, 4),
    SHORTEST_GAP = 4,
    GAP_AMONG_SOLUTIONS = 20,
    RECENT_WINDOW = 32,
    USUAL_WINDOW = 8192
};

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
    if (solver->mode == MODE_STABLE)
        return;
    double count = (double)++restarts->glue_count;
    restarts->recent_glue += (glue - restarts->recent_glue) / MIN(count, RECENT_WINDOW);
    restarts->usual_glue += (glue - restarts->usual_glue) / MIN(count, USUAL_WINDOW);
}

bool restart_is_due(const Solver *solver)
{
    const Restarts *restarts = &solver->restarts;
    return solver->conflicts >= restarts->next_scheduled ||
           (solver->mode == MODE_FOCUSED &&
            solver->conflicts >=
                restarts->last + (solver->has_succeeded ? GAP_AMONG_SOLUTIONS : SHORTEST_GAP) &&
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
