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

static bool is_satisfiable(Oracle *oracle, const Literal *assumptions, uint32_t count)
{
    Solver *solver = oracle->solver;
    oracle->steps.count = 0;
    for (uint32_t position = 0; position < count; position++)
        vector_push(solver->arena, &oracle->steps,
                    (Step){problem_literal(solver->problem, assumptions[position]), STEP_CLOSED});
    guiding_path_start(solver, &oracle->steps);
    return solver_search(solver, UINT64_MAX) == OUTCOME_FOUND;
}

const bool *oracle_solve(Oracle *oracle, const Literal *assumptions, uint32_t count)
{
    oracle->core.count = 0;
    if (is_satisfiable(oracle, assumptions, count)) {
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
