/* The search loop. Read it as a ladder: the first thing that is due gets done.
 *
 * Under STRATEGY_LEARN it is conflict-driven clause learning below the path. Under the others each
 * decision joins the path at once, which makes it plain backtracking. */
#include "search/branching/backtracking.h"
#include "search/branching/mode.h"
#include "search/branching/phases.h"
#include "search/branching/vsids.h"
#include "search/cdcl/analyze.h"
#include "search/cdcl/exchange.h"
#include "search/cdcl/guiding_path.h"
#include "search/cdcl/invariants.h"
#include "search/cdcl/reduce.h"
#include "search/cdcl/restart.h"
#include "search/enumerate/free_variables.h"
#include "search/propagators/minimality.h"

enum { EFFORT_DECISION = 30 };

static void resolve_conflict(Solver *solver)
{
    solver->conflicts++;
    if (solver->strategy != STRATEGY_LEARN && solver->level > 0) {
        uint32_t level = solver->level;
        solver_backtrack(solver, level - 1);
        guiding_path_abandon(solver, level);
    } else if (solver->level == 0 || !analysis_learn(solver)) {
        solver->is_inconsistent = solver->is_exhausted = true;
    }
}

/* Doubling the gap keeps the checks a small share of any search. */
static void check_now_and_then(const Solver *solver)
{
    if ((solver->choices & (solver->choices - 1)) == 0)
        solver_check_invariants(solver);
}

void solver_branch(Solver *solver)
{
    check_now_and_then(solver);
    bool learns = solver->strategy == STRATEGY_LEARN;
    Literal literal =
        learns ? phases_choose(solver, vsids_best(solver)) : backtracking_choose(solver);
    bool is_free = solver->free_variables && variable_is_free(solver, literal_atom(literal));
    solver_decide(solver, (Step){literal, is_free ? STEP_FREE : STEP_OPEN});
    if (!learns)
        solver->path_length = solver->level;
    solver->choices++;
    solver->effort += EFFORT_DECISION;
}

/* Whether the search has arrived at a candidate that is not minimal, which sets the conflict. */
static bool is_rejected(Solver *solver)
{
    return solver->minimality && solver_is_total(solver) && solver->level >= solver->path_length &&
           !minimality_holds(solver);
}

static Outcome succeed(Solver *solver)
{
    solver->has_succeeded = true;
    return OUTCOME_FOUND;
}

static bool do_due_upkeep(Solver *solver)
{
    if (restart_is_due(solver))
        restart_search(solver);
    else if (reduce_is_due(solver))
        reduce_clauses(solver);
    else if (mode_switch_is_due(solver))
        mode_switch(solver);
    else if (rephase_is_due(solver))
        rephase(solver);
    else if (exchange_is_due(solver))
        exchange_take(solver);
    else
        return false;
    return true;
}

Outcome solver_search(Solver *solver, uint64_t effort_limit)
{
    while (!solver->is_exhausted) {
        if (!solver_propagate(solver) || is_rejected(solver))
            resolve_conflict(solver);
        else if (solver->level < solver->path_length)
            guiding_path_follow(solver);
        else if (solver_is_total(solver))
            return succeed(solver);
        else if (solver->effort >= effort_limit)
            return OUTCOME_PAUSED;
        else if (solver->strategy != STRATEGY_LEARN || !do_due_upkeep(solver))
            solver_branch(solver);
    }
    return OUTCOME_EXHAUSTED;
}
