/* Nodes with about as many assigned variables form a stratum. A node that weighs less than its
 * stratum does in an average tour survives only by chance, and then weighs that much. So each tour
 * keeps a few nodes of each stratum, however many the stratum has. */
#include "search/survey.h"

#include "search/path.h"

enum { NODES_PER_STRATUM = 2 };

typedef VECTOR(double) Weights;

static double random_fraction(Random *random)
{
    return (double)(random_word(random) >> 11) / (double)((uint64_t)1 << 53);
}

static void account_for_node(Survey *survey, Solver *solver, double weight, uint64_t effort)
{
    double share = weight * (double)effort;
    survey->effort += share;
    survey->nodes += weight;
    for (Steps *sample = survey->samples; sample < survey->samples + SURVEY_SAMPLES; sample++) {
        if (random_fraction(&survey->random) * survey->effort >= share)
            continue;
        sample->count = 0;
        vector_append(solver->arena, sample, solver->steps.items, solver->level);
    }
}

/* The node's new weight, or 0 if it is left out. */
static double roulette(Survey *survey, const Solver *solver, double weight)
{
    uint64_t stratum =
        (uint64_t)solver->trail_count * SURVEY_STRATA / solver->problem->variable_count;
    survey->arrivals[stratum] += weight;
    double typical = survey->arrivals[stratum] / survey->tours / NODES_PER_STRATUM;
    if (weight >= typical)
        return weight;
    return random_fraction(&survey->random) * typical < weight ? typical : 0;
}

/* The weights are by level: that with which a node of the level arrives. */
static void take_tour(Survey *survey, Solver *solver, Weights *weights, double hopeless)
{
    survey->tours++;
    path_start(solver, &(Steps){0});
    uint64_t accounted = solver->effort;
    while (!solver->is_exhausted && survey_effort(survey) <= hopeless) {
        bool is_consistent = solver_propagate(solver);
        double weight = weights->items[solver->level];
        account_for_node(survey, solver, weight, solver->effort - accounted);
        accounted = solver->effort;

        if (is_consistent && solver_is_total(solver))
            survey->solutions += weight;
        weight = is_consistent && !solver_is_total(solver) ? roulette(survey, solver, weight) : 0;
        if (weight > 0) {
            weights->count = solver->level + 1;
            vector_push(solver->arena, weights, weight);
            solver_branch(solver);
            continue;
        }
        solver->is_inconsistent |= !is_consistent && solver->level == 0;
        path_abandon(solver, solver->level);
        if (!solver->is_exhausted)
            path_follow(solver);
    }
    solver_backtrack(solver, 0);
}

void survey_extend(Survey *survey, Solver *solver, uint64_t effort, double hopeless)
{
    solver_set_strategy(solver, survey->strategy);
    Weights weights = {0};
    vector_push(solver->arena, &weights, 1);
    uint64_t end = solver->effort + effort;
    do
        take_tour(survey, solver, &weights, hopeless);
    while (solver->effort < end && !solver->is_inconsistent && survey_effort(survey) <= hopeless);
    vector_release(solver->arena, &weights);
}
