/* The iterator passes each solution as soon as it has read it, so that the path already shows
 * whether there can be another. */
#include "search/answers.h"

#include "search/cdcl/guiding_path.h"

struct Answers {
    Solver *solver;
    bool *holds;
};

Answers *answers_new(Arena *arena, const Query *query)
{
    const Problem *problem = problem_of_query(arena, query);
    Answers *answers = NEW(arena, Answers);
    *answers = (Answers){solver_new(arena, problem), NEW_ARRAY(arena, bool, problem->atom_count)};
    return answers;
}

static void read_solution(void *holds, Solver *solver, uint32_t free_count)
{
    (void)free_count; /* the solver does not look for free variables */
    solver_read_atoms(solver, holds);
}

const bool *answers_next(Answers *answers)
{
    if (solver_search(answers->solver, UINT64_MAX) != OUTCOME_FOUND)
        return NULL;
    guiding_path_pass_solution(answers->solver, read_solution, answers->holds);
    return answers->holds;
}

bool answers_are_exhausted(const Answers *answers)
{
    return answers->solver->is_exhausted;
}

Workload answers_workload(const Answers *answers)
{
    return (Workload){.choices = answers->solver->choices, .conflicts = answers->solver->conflicts};
}
