#include "search/optimise/extension.h"

#include "base/hash.h"
#include "base/keyset.h"
#include "search/branching/vsids.h"
#include "search/cdcl/clauses.h"
#include "search/propagators/inequality.h"

/* Each spare variable costs a decision in every solution, and each move copies the solver. */
enum { FEWEST_SPARES = INTERVAL(1024, 1), SPARES_GROWTH = INTERVAL(4, 2) };

Extension extension_new(Arena *arena, const Problem *problem, Exchange *exchange)
{
    uint32_t spares = FEWEST_SPARES + problem->variable_count / INTERVAL(4, 100);
    Arena *own = arena_child(arena);
    Solver *solver =
        solver_new(own, problem_extended(own, problem, problem->variable_count + spares));
    exchange_join(solver, exchange, true);
    return (Extension){arena, problem, exchange, .solver = solver,
                       .variable_count = problem->variable_count};
}

void extension_set_stage(Extension *extension, uint32_t stage)
{
    extension->stage = stage;
    exchange_set_stage(extension->solver, stage);
}

/* Whether no clause with these literals has been met. A rare clash only loses a learned one. */
static bool is_new(Arena *arena, KeySet *met, Span clause)
{
    uint64_t hash = 0;
    VECTOR_EACH (const Literal, literal, &clause)
        hash += hash_mix(1, *literal);
    uint32_t known = keyset_count(met);
    return keyset_add(arena, met, (uint32_t[]){(uint32_t)hash, (uint32_t)(hash >> 32)}, 2) == known;
}

static void take_clauses(Arena *scratch, KeySet *met, Solver *solver, const Solver *old,
                         bool takes_repeats)
{
    uint32_t unit_count = old->level ? old->frames.items[0].trail_count : old->trail_count;
    for (uint32_t position = 0; position < unit_count; position++)
        clauses_learn_at_root(solver, (Span){&old->trail[position], 1}, 0);
    for (uint32_t place = old->clauses->first_learned; place < old->clauses->words.count;
         place = clauses_next(old->clauses, place)) {
        const Clause *clause = clauses_at(old->clauses, place);
        Span literals = {clause->literals, clause->size};
        if (is_new(scratch, met, literals) || takes_repeats)
            clauses_learn_at_root(solver, literals, clause->glue);
    }
    solver->is_exhausted = solver->is_inconsistent |= old->is_inconsistent;
}

/* What an inequality's slack has lost since it was new is the limit that was put on it. */
static void take_limits(Solver *solver, const Solver *old)
{
    const Problem *problem = old->problem;
    for (uint32_t index = problem->objectives.items[0].inequality;
         index < problem->inequalities.count; index++)
        inequality_tighten(solver, index,
                           solver->slacks[index].initial - old->slacks[index].initial);
}

static Solver *copy_solver(Arena *arena, const Extension *extension, uint32_t variable_count,
                           const Solver *forerunner)
{
    Problem *problem = problem_extended(arena, extension->problem, variable_count);
    problem_add_inequalities(arena, problem, extension->sums.items, extension->sums.count);
    Solver *solver = solver_new(arena, problem);
    take_limits(solver, extension->solver);
    Arena *scratch = arena_child(arena);
    KeySet met = {0};
    take_clauses(scratch, &met, solver, extension->solver, true);
    if (forerunner)
        take_clauses(scratch, &met, solver, forerunner, false);
    arena_free(scratch);
    vsids_inherit(solver->vsids, (forerunner ? forerunner : extension->solver)->vsids);
    return solver;
}

static void move_to_new_solver(Extension *extension, uint64_t variable_count)
{
    if (variable_count > UINT32_MAX / 8)
        task_fail(arena_task(extension->arena), FAILURE_MEMORY);
    Solver *solver =
        copy_solver(arena_child(extension->arena), extension, (uint32_t)variable_count, NULL);
    exchange_join(solver, extension->exchange, true);
    exchange_set_stage(solver, extension->stage);
    extension->former = extension_statistics(extension);
    arena_free(extension->solver->arena);
    extension->solver = solver;
}

Literal extension_add_variable(Extension *extension)
{
    uint64_t original = extension->problem->variable_count, count = extension->variable_count;
    if (count == extension->solver->problem->variable_count)
        move_to_new_solver(extension, original + SPARES_GROWTH * (count - original));
    return literal_positive(extension->variable_count++);
}

/* No reduction drops a clause of glue 0. */
void extension_add_clause(Extension *extension, Span literals)
{
    clauses_learn_at_root(extension->solver, literals, 0);
}

static Objective push_objective(Extension *extension, Savings costs)
{
    Objective objective = {extension->solver->problem->inequalities.count, costs.constant};
    VECTOR_EACH (const Summand, saving, &costs.savings)
        objective.worst_cost += saving->weight;
    vector_push(extension->arena, &extension->sums, costs.savings);
    return objective;
}

Objective extension_add_objective(Extension *extension, Savings costs)
{
    Objective objective = push_objective(extension, costs);
    move_to_new_solver(extension, extension->solver->problem->variable_count);
    return objective;
}

Solver *extension_copy(Arena *arena, Extension *extension, Savings costs, const Solver *forerunner,
                       Objective *objective)
{
    *objective = push_objective(extension, costs);
    Solver *solver = copy_solver(arena, extension, extension->variable_count, forerunner);
    extension->sums.count--;
    return solver;
}

Statistics extension_statistics(const Extension *extension)
{
    Statistics statistics = extension->former;
    statistics_add(&statistics, solver_statistics(extension->solver));
    return statistics;
}
