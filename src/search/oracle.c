/* One solver answers every call, with the call's assumptions as its path. */
#include "search/oracle.h"

#include "search/cdcl/analyze.h"
#include "search/cdcl/guiding_path.h"

struct Oracle {
    Solver *solver;
    Steps steps;
    Literals core;
    bool *holds;
};

Oracle *oracle_new(Arena *arena, const Query *query)
{
    const Problem *problem = problem_of_query(arena, query);
    Oracle *oracle = NEW(arena, Oracle);
    oracle->solver = solver_new(arena, problem);
    oracle->holds = NEW_ARRAY(arena, bool, problem->atom_count);
    return oracle;
}

const bool *oracle_solve(Oracle *oracle, const Literal *assumptions, uint32_t count)
{
    Solver *solver = oracle->solver;
    oracle->steps.count = 0;
    for (uint32_t position = 0; position < count; position++)
        vector_push(solver->arena, &oracle->steps,
                    (Step){problem_literal(solver->problem, assumptions[position]), STEP_CLOSED});
    guiding_path_start(solver, &oracle->steps);
    oracle->core.count = 0;
    if (solver_search(solver, UINT64_MAX) == OUTCOME_FOUND) {
        solver_read_atoms(oracle->solver, oracle->holds);
        return oracle->holds;
    }
    Span positions = analysis_core(oracle->solver);
    VECTOR_EACH (const uint32_t, position, &positions)
        vector_push(oracle->solver->arena, &oracle->core, assumptions[*position]);
    return NULL;
}

Literals oracle_core(const Oracle *oracle)
{
    return oracle->core;
}

static void read_solution(void *holds, Solver *solver, uint32_t free_count)
{
    (void)free_count; /* the solver does not look for free variables */
    solver_read_atoms(solver, holds);
}

/* Each solution is passed at once, so that the path shows whether there can be another. */
const bool *oracle_next(Oracle *oracle)
{
    if (solver_search(oracle->solver, UINT64_MAX) != OUTCOME_FOUND)
        return NULL;
    guiding_path_pass_solution(oracle->solver, read_solution, oracle->holds);
    return oracle->holds;
}

bool oracle_is_exhausted(const Oracle *oracle)
{
    return oracle->solver->is_exhausted;
}

Workload oracle_workload(const Oracle *oracle)
{
    return (Workload){.choices = oracle->solver->choices, .conflicts = oracle->solver->conflicts};
}
