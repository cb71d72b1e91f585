#include "search/one_answer.h"

#include "search/branching/vsids.h"
#include "search/cdcl/exchange.h"
#include "search/simplify/relax.h"

/* The attempt takes about as long as relaxing would. */
enum { ATTEMPT_PER_LITERAL = INTERVAL(60, 0), SHORTEST_ATTEMPT = INTERVAL(1000000, 0) };

struct OneAnswer {
    Problem *problem;
    Outcome outcome; /* of the attempt */
    Seeker first;    /* as the attempt left it */
    RelaxedFormula relaxation;
    Exchange *exchange; /* null on one thread */
};

static uint64_t attempt_effort(const Problem *problem)
{
    uint64_t literals = (uint64_t)problem->implications.starts[problem->implications.vertex_count] +
                        problem->clauses.starts[problem->clauses.vertex_count];
    return SHORTEST_ATTEMPT + ATTEMPT_PER_LITERAL * (literals + problem->addends.count);
}

static void attempt(Arena *arena, OneAnswer *shared)
{
    Solver *solver = solver_new(arena_child(arena), shared->problem);
    shared->outcome = solver_search(solver, solver->effort + attempt_effort(shared->problem));
    shared->first.attempt = solver_statistics(solver);
    if (shared->outcome == OUTCOME_FOUND) {
        bool *holds = NEW_ARRAY(arena, bool, shared->problem->atom_count);
        solver_read_atoms(solver, holds);
        shared->first.answer_set = holds;
        shared->first.is_unique = solver->level == 0;
    }
    arena_free(solver->arena);
}

OneAnswer *one_answer_new(Arena *arena, const Query *query)
{
    OneAnswer *shared = NEW(arena, OneAnswer);
    shared->problem = problem_of_query(arena, query);
    attempt(arena, shared);
    if (shared->outcome != OUTCOME_PAUSED)
        return shared;
    shared->relaxation = relax_problem(arena, shared->problem);
    if (query->threads > 1)
        shared->exchange = exchange_new(arena, shared->problem);
    return shared;
}

Seeker *seeker_new(Arena *arena, const OneAnswer *shared, uint32_t number)
{
    Seeker *seeker = arena_copy(arena, &shared->first, sizeof *seeker);
    seeker->shared = shared;
    if (number > 0)
        seeker->attempt = (Statistics){0};
    if (shared->outcome != OUTCOME_PAUSED)
        return seeker;
    seeker->solver = solver_new(arena, shared->problem);
    seeker->solver->mode = number % 2 ? MODE_FOCUSED : MODE_STABLE;
    if (number > 0)
        vsids_shuffle(seeker->solver->vsids, number);
    if (shared->exchange)
        exchange_join(seeker->solver, shared->exchange, true);
    return seeker;
}

bool seeker_run(Seeker *seeker, uint64_t effort)
{
    Solver *solver = seeker->solver;
    if (!solver)
        return true;
    Outcome outcome = solver_search(solver, saturating_sum(solver->effort, effort));
    if (outcome == OUTCOME_FOUND) {
        bool *holds = NEW_ARRAY(solver->arena, bool, solver->problem->atom_count);
        relaxation_read_atoms(&seeker->shared->relaxation, solver, holds);
        seeker->answer_set = holds;
    }
    return outcome != OUTCOME_PAUSED;
}

Statistics seeker_statistics(const Seeker *seeker)
{
    Statistics statistics = seeker->attempt;
    if (seeker->solver)
        statistics_add(&statistics, solver_statistics(seeker->solver));
    return statistics;
}
