/* One solver answers every call, with the call's assumptions as its path. */
#include "search/oracle.h"

#include "search/branching/vsids.h"
#include "search/cdcl/analyze.h"
#include "search/cdcl/guiding_path.h"
#include "search/optimise/branch_and_bound.h"

struct Oracle {
    Optimiser *optimiser;
    Solver *solver;
    Steps steps;
    Literals core;
    bool *holds;
};

Oracle *oracle_new(Arena *arena, const Query *query)
{
    const Problem *problem = problem_of_query(arena, query);
    Oracle *oracle = NEW(arena, Oracle);
    oracle->optimiser = optimiser_new(arena, problem);
    optimiser_run(oracle->optimiser, UINT64_MAX);
    oracle->solver = optimiser_solver(arena, oracle->optimiser);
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

/* Strikes off the open literals that the solution shows to be possible, and has the next search
 * try the others first, so that one solution settles as many as it can. */
static void learn_from_solution(Solver *solver, const Literal *literals, Indices *open,
                                bool *possible)
{
    uint32_t kept = 0;
    solver_spend(solver, 4 * (uint64_t)open->count);
    VECTOR_EACH (const uint32_t, index, open) {
        possible[*index] =
            solver_is_true(solver, problem_literal(solver->problem, literals[*index]));
        if (!possible[*index])
            open->items[kept++] = *index;
    }
    open->count = kept;
    solver_backtrack(solver, 0);
    VECTOR_EACH (const uint32_t, index, open) {
        Literal literal = problem_literal(solver->problem, literals[*index]);
        vsids_prefer(solver->vsids, literal);
        vsids_bump(solver->vsids, literal_atom(literal));
    }
    vsids_decay(solver->vsids);
}

bool oracle_brave(Oracle *oracle, const Literal *literals, uint32_t count, bool *possible)
{
    Solver *solver = oracle->solver;
    for (uint32_t index = 0; index < count; index++)
        possible[index] = false;
    if (!is_satisfiable(oracle, NULL, 0))
        return false;

    Indices open = {0};
    for (uint32_t index = 0; index < count; index++)
        vector_push(solver->arena, &open, index);
    learn_from_solution(solver, literals, &open, possible);
    while (open.count) {
        if (is_satisfiable(oracle, &literals[vector_last(&open)], 1))
            learn_from_solution(solver, literals, &open, possible);
        else
            open.count--;
    }
    vector_release(solver->arena, &open);
    return true;
}

void oracle_describe(Arena *arena, const Oracle *oracle, Reply *reply)
{
    optimiser_describe(arena, oracle->optimiser, oracle->solver, reply);
}
