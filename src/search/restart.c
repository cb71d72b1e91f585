/* The gaps between restarts follow the sequence of Luby, Sinclair and Zuckerman. */
#include "search/restart.h"

enum { CONFLICTS_PER_UNIT = 100 };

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

bool restart_is_due(const Solver *solver)
{
    return solver->conflicts >= solver->next_restart;
}

void restart_search(Solver *solver)
{
    solver_backtrack(solver, solver->path_length);
    solver->next_restart = solver->conflicts + CONFLICTS_PER_UNIT * luby(++solver->restarts);
}
