/* The first turn lasts some conflicts, and its effort is the unit for the rest. Each mode then gets
 * one more unit with each round. */
#include "search/branching/mode.h"

enum { FIRST_TURN = INTERVAL(3000, 4) };

bool mode_switch_is_due(const Solver *solver)
{
    const ModeSchedule *schedule = &solver->modes;
    return schedule->switches ? solver->effort >= schedule->next_switch
                              : solver->conflicts >= FIRST_TURN;
}

void mode_switch(Solver *solver)
{
    ModeSchedule *schedule = &solver->modes;
    solver->mode = solver->mode == MODE_STABLE ? MODE_FOCUSED : MODE_STABLE;
    if (schedule->switches++ == 0)
        schedule->unit = solver->effort;
    schedule->next_switch = solver->effort + schedule->unit * (schedule->switches / 2 + 1);
}
