#include "search/witnesses.h"

#include "base/sort.h"
#include "search/branching/phases.h"
#include "search/branching/vsids.h"
#include "search/cdcl/guiding_path.h"

Witnesses *witnesses_new(Arena *arena, const Query *query)
{
    const Problem *problem = problem_of_query(arena, query);
    Witnesses *witnesses = NEW(arena, Witnesses);
    *witnesses = (Witnesses){
        .query = query,
        .solver = solver_new(arena, problem),
        .holding = NEW_ARRAY(arena, uint64_t, query->watched.count),
        .latest = NEW_ARRAY(arena, bool, problem->atom_count),
    };
    VECTOR_EACH (const Literal, literal, &query->sought)
        vector_push(arena, &witnesses->open, problem_literal(problem, *literal));
    return witnesses;
}

static void record(Witnesses *witnesses)
{
    Solver *solver = witnesses->solver;
    const Literals *watched = &witnesses->query->watched;
    solver_read_atoms(solver, witnesses->latest);
    for (uint32_t index = 0; index < watched->count; index++)
        witnesses->holding[index] +=
            solver_is_true(solver, problem_literal(solver->problem, watched->items[index]));
    witnesses->count++;
    solver_spend(solver, 4 * (uint64_t)watched->count + solver->problem->atom_count);
}

/* Strikes off the open literals that the solution has, and has the next search try the others
 * first, so that one solution settles as many as it can. */
static void strike_off(Solver *solver, Literals *open)
{
    uint32_t kept = 0;
    VECTOR_EACH (const Literal, literal, open)
        if (!solver_is_true(solver, *literal))
            open->items[kept++] = *literal;
    open->count = kept;
    solver_backtrack(solver, 0);
    Indices variables = {0};
    VECTOR_EACH (const Literal, literal, open) {
        phases_prefer(solver, *literal);
        vector_push(solver->arena, &variables, literal_atom(*literal));
    }
    variables.count = sort_unique(solver->arena, variables.items, variables.count);
    vsids_bump(solver, (Span){variables.items, variables.count});
    vector_release(solver->arena, &variables);
}

bool witnesses_run(Witnesses *witnesses, uint64_t effort)
{
    Solver *solver = witnesses->solver;
    Literals *open = &witnesses->open;
    for (uint64_t limit = saturating_sum(solver->effort, effort); solver->effort < limit;) {
        Outcome outcome = solver_search(solver, limit);
        if (outcome == OUTCOME_PAUSED)
            return false;
        if (outcome == OUTCOME_FOUND) {
            record(witnesses);
            strike_off(solver, open);
        } else if (witnesses->count) {
            open->count--;
        }
        if (!witnesses->count || !open->count)
            return true;
        guiding_path_start(solver, &(Steps){&(Step){vector_last(open), STEP_CLOSED}, 1, 1});
    }
    return false;
}
