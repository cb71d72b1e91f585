/* A solution with k free variables is worth 2^k. A watched literal gets all of that if it is true,
 * and half if it is free. */
#include "search/enumerate/enumerator.h"

#include "search/cdcl/guiding_path.h"
#include "search/enumerate/last_constraint.h"

enum { EFFORT_SOLUTION = 30, EFFORT_WATCHED = 3, EFFORT_FACTOR = 10 };

/* A formula is tried where so many variables are open, and for this part of the effort in vain. */
enum { FEWEST_FOR_FORMULA = INTERVAL(64, 2), FORMULA_SHARE = INTERVAL(64, 1) };

/* The formula gives a count, and nothing else. */
static bool may_count_by_formula(const Problem *problem, const Query *query)
{
    return !query->watched.count && !query->sample_count && !query->weighted && !query->project &&
           !problem->supports.loops.count;
}

Enumerator *enumerator_new(Solver *solver, const Query *query)
{
    Arena *arena = solver->arena;
    Enumerator *enumerator = NEW(arena, Enumerator);
    *enumerator = (Enumerator){
        .solver = solver,
        .query = query,
        .watched_literals = NEW_ARRAY(arena, Literal, query->watched.count),
        .watched = NEW_ARRAY(arena, Tally, query->watched.count),
        .reservoir = query->sample_count ? reservoir_new(arena, solver->problem, query) : NULL,
        .next_formula = may_count_by_formula(solver->problem, query) ? 0 : UINT64_MAX,
    };
    for (uint32_t position = 0; position < query->watched.count; position++)
        enumerator->watched_literals[position] =
            problem_literal(solver->problem, query->watched.items[position]);
    return enumerator;
}

static void tally_add(Arena *arena, Tally *sum, const Tally *addend)
{
    natural_add(arena, &sum->count, &addend->count);
    if (!natural_is_zero(&addend->weight))
        natural_add(arena, &sum->weight, &addend->weight);
}

static void tally_release(Arena *arena, Tally *tally)
{
    natural_release(arena, &tally->count);
    natural_release(arena, &tally->weight);
}

static Natural weight_of_solution(Enumerator *enumerator)
{
    Solver *solver = enumerator->solver;
    const Program *program = enumerator->query->program;
    enumerator->factors.count = 0;
    VECTOR_EACH (const Factor, factor, &program->factors)
        if (solver_is_true(solver, problem_literal(solver->problem, factor->literal)))
            vector_push(solver->arena, &enumerator->factors, factor->factor);
    Natural weight =
        natural_product(solver->arena, enumerator->factors.items, enumerator->factors.count);
    solver_spend(solver, EFFORT_FACTOR * (uint64_t)program->factors.count +
                             (uint64_t)weight.length * weight.length / 2);
    return weight;
}

static Tally tally_of_solutions(Arena *arena, const Natural *weight, uint32_t free_count)
{
    Tally tally = {natural_of(1), natural_copy(arena, weight)};
    natural_shift_left(arena, &tally.count, free_count);
    natural_shift_left(arena, &tally.weight, free_count);
    return tally;
}

static void tally_watched(Enumerator *enumerator, const Tally *whole, const Natural *weight,
                          uint32_t free_count)
{
    Solver *solver = enumerator->solver;
    uint32_t count = enumerator->query->watched.count;
    Tally half =
        free_count ? tally_of_solutions(solver->arena, weight, free_count - 1) : (Tally){0};
    for (uint32_t position = 0; position < count; position++) {
        Literal literal = enumerator->watched_literals[position];
        if (free_count && guiding_path_leaves_free(solver, literal))
            tally_add(solver->arena, &enumerator->watched[position], &half);
        else if (solver_is_true(solver, literal))
            tally_add(solver->arena, &enumerator->watched[position], whole);
    }
    solver_spend(solver, EFFORT_WATCHED * (uint64_t)count);
    tally_release(solver->arena, &half);
}

static void tally_solution(void *context, Solver *solver, uint32_t free_count)
{
    Enumerator *enumerator = context;
    const Query *query = enumerator->query;
    enumerator->lower_bound = saturating_sum(
        enumerator->lower_bound, free_count < 64 ? (uint64_t)1 << free_count : UINT64_MAX);
    Natural weight = query->weighted ? weight_of_solution(enumerator) : (Natural){0};
    Tally whole = tally_of_solutions(solver->arena, &weight, free_count);
    tally_add(solver->arena, &enumerator->total, &whole);
    if (query->watched.count)
        tally_watched(enumerator, &whole, &weight, free_count);
    if (enumerator->reservoir)
        reservoir_offer(enumerator->reservoir, solver,
                        query->weighted ? &whole.weight : &whole.count);
    tally_release(solver->arena, &whole);
    natural_release(solver->arena, &weight);
    solver_spend(solver, EFFORT_SOLUTION);
}

/* Only the end of the path is tried: there the whole of a branch is still to be counted. */
static bool pass_by_formula(Enumerator *enumerator)
{
    Solver *solver = enumerator->solver;
    if (solver->effort < enumerator->next_formula || solver->parities ||
        solver_search(solver, 0) != OUTCOME_PAUSED || solver->level != solver->path_length)
        return false;
    uint64_t before = solver->effort;
    Natural count;
    if (solver->problem->variable_count - solver->trail_count < FEWEST_FOR_FORMULA ||
        !last_constraint_count(solver, &count)) {
        uint64_t cost = solver->effort - before + solver->problem->variable_count;
        enumerator->next_formula = solver->effort + FORMULA_SHARE * cost;
        return false;
    }
    natural_shift_left(solver->arena, &count, solver_free_count(solver, solver->level));
    natural_add(solver->arena, &enumerator->total.count, &count);
    enumerator->lower_bound =
        saturating_sum(enumerator->lower_bound,
                       count.length > 1 ? UINT64_MAX : count.length * natural_limbs(&count)[0]);
    natural_release(solver->arena, &count);
    guiding_path_abandon(solver, solver->path_length);
    return true;
}

bool enumerator_run(Enumerator *enumerator, uint64_t effort_limit)
{
    Solver *solver = enumerator->solver;
    while (solver->effort < effort_limit) {
        if (pass_by_formula(enumerator))
            continue;
        if (solver_search(solver, effort_limit) != OUTCOME_FOUND)
            break;
        guiding_path_pass_solution(solver, tally_solution, enumerator);
    }
    return solver->is_exhausted;
}

void enumerator_reply(Arena *arena, const Enumerator *enumerator, Reply *reply)
{
    tally_add(arena, &reply->total, &enumerator->total);
    for (uint32_t position = 0; position < enumerator->query->watched.count; position++)
        tally_add(arena, &reply->watched[position], &enumerator->watched[position]);
    if (enumerator->reservoir)
        reservoir_reply(arena, enumerator->reservoir, reply);
}
