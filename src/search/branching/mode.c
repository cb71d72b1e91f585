/* The first turn lasts some conflicts, and its effort is the unit for the rest. Each mode then gets
 * one more unit with each round. */
#include "search/branching/mode.h"

#include "search/branching/vsids.h"

enum { FIRST_TURN = INTERVAL(3000, 4), EFFORT_FORGETTING = 10 };

bool mode_switch_is_due(const Solver *solver)
{
    const ModeSchedule *schedule = &solver->modes;
    return schedule->switches ? solver->effort >= schedule->next_switch
                              : solver->conflicts >= FIRST_TURN;
}

/* A search that has gone on for long without a solution may be stuck on the wrong variables, and a
 * proof soon finds the right ones again through its clauses. */
static void start_afresh(Solver *solver)
{
    solver_backtrack(solver, solver->path_length);
    vsids_forget(solver->vsids);
    solver_spend(solver, EFFORT_FORGETTING * (uint64_t)solver->problem->variable_count);
}

void mode_switch(Solver *solver)
{
    if (!solver->has_succeeded)
        start_afresh(solver);
    ModeSchedule *schedule = &solver->modes;
    solver->mode = solver->mode == MODE_STABLE ? MODE_FOCUSED : MODE_STABLE;
    if (schedule->switches++ == 0)
        schedule->unit = solver->effort;
    schedule->next_switch = solver->effort + schedule->unit * (schedule->switches / 2 + 1);
}
