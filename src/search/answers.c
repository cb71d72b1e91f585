/* The iterator passes each solution as soon as it has read it, so that the path already shows
 * whether there can be another. */
#include "search/answers.h"

#include "search/cdcl/guiding_path.h"
#include "search/optimise/branch_and_bound.h"

struct Answers {
    Arena *arena;
    Optimiser *optimiser;
    Solver *solver; /* null before the first answer set is asked for */
    bool *holds;
};

Answers *answers_new(Arena *arena, const Query *query)
{
    const Problem *problem = problem_of_query(arena, query);
    Answers *answers = NEW(arena, Answers);
    *answers = (Answers){
        .arena = arena,
        .optimiser = optimiser_new(arena, problem),
        .holds = NEW_ARRAY(arena, bool, problem->atom_count),
    };
    return answers;
}

static void read_solution(void *holds, Solver *solver, uint32_t free_count)
{
    (void)free_count; /* the solver does not look for free variables */
    solver_read_atoms(solver, holds);
}

const bool *answers_next(Answers *answers)
{
    if (!answers->solver) {
        optimiser_run(answers->optimiser, UINT64_MAX);
        answers->solver = optimiser_solver(answers->arena, answers->optimiser);
    }
    if (solver_search(answers->solver, UINT64_MAX) != OUTCOME_FOUND)
        return NULL;
    guiding_path_pass_solution(answers->solver, read_solution, answers->holds);
    return answers->holds;
}

bool answers_improve(Answers *answers, uint64_t effort)
{
    return optimiser_run(answers->optimiser, effort);
}

const bool *answers_best(const Answers *answers)
{
    return optimiser_read_best(answers->optimiser, answers->holds) ? answers->holds : NULL;
}

bool answers_are_exhausted(const Answers *answers)
{
    return answers->solver && answers->solver->is_exhausted;
}

void answers_describe(Arena *arena, const Answers *answers, Reply *reply)
{
    if (answers->solver)
        optimiser_describe(arena, answers->optimiser, answers->solver, reply);
}
