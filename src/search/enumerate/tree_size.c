/* Nodes with about as many assigned variables form a stratum. A node that weighs less than its
 * stratum does in an average tour survives only by chance, and then weighs that much. So each tour
 * keeps a few nodes of each stratum, however many the stratum has. */
#include "search/enumerate/tree_size.h"

#include "search/cdcl/guiding_path.h"

enum { NODES_PER_STRATUM = 2, EFFORT_NODE = 20 };

/* Far beyond any search that could end, and far below overflow. */
#define LARGEST_ESTIMATE 1e30

static double random_fraction(Random *random)
{
    return (double)(random_word(random) >> 11) / (double)((uint64_t)1 << 53);
}

static void account_for_node(TreeSize *survey, Solver *solver, double weight, uint64_t effort)
{
    double share = weight * (double)effort;
    survey->effort += share;
    survey->nodes += weight;
    solver_spend(solver, EFFORT_NODE);
    for (Steps *sample = survey->samples; sample < survey->samples + SURVEY_SAMPLES; sample++) {
        if (random_fraction(&survey->random) * survey->effort >= share)
            continue;
        sample->count = 0;
        vector_append(solver->arena, sample, solver->steps.items, solver->level);
    }
}

/* The node's new weight, or 0 if it is left out. */
static double roulette(TreeSize *survey, const Solver *solver, double weight)
{
    uint64_t stratum =
        (uint64_t)solver->trail_count * TREE_SIZE_STRATA / solver->problem->variable_count;
    survey->arrivals[stratum] += weight;
    double typical = survey->arrivals[stratum] / survey->tours / NODES_PER_STRATUM;
    if (weight >= typical)
        return weight;
    return random_fraction(&survey->random) * typical < weight ? typical : 0;
}

/* Accounts for the node that was just entered, and returns the weight of its children, or 0 if they
 * are left out or there are none. */
static double visit_node(TreeSize *survey, Solver *solver, uint64_t entered)
{
    bool is_consistent = solver_propagate(solver);
    double weight = solver->level ? survey->weights.items[solver->level - 1] : 1;
    account_for_node(survey, solver, weight, solver->effort - entered);
    solver->is_inconsistent |= !is_consistent && solver->level == 0;
    if (!is_consistent)
        return 0;
    if (!solver_is_total(solver))
        return roulette(survey, solver, weight);
    survey->solutions += weight;
    return 0;
}

/* Takes the solver back to the node that the survey would have visited next. The nodes above it
 * were consistent, and so are again. */
static void resume(TreeSize *survey, Solver *solver)
{
    solver_set_strategy(solver, survey->strategy);
    guiding_path_start(solver, &survey->path);
    while (solver->level < solver->path_length && solver_propagate(solver))
        guiding_path_follow(solver);
}

void tree_size_extend(TreeSize *survey, Solver *solver, uint64_t effort)
{
    resume(survey, solver);
    uint64_t end = solver->effort + effort, entered = solver->effort;
    do {
        survey->tours += solver->level == 0;
        double weight = visit_node(survey, solver, entered);
        entered = solver->effort;
        if (weight > 0) {
            survey->weights.count = solver->level;
            vector_push(solver->arena, &survey->weights, weight);
            solver_branch(solver);
            continue;
        }
        guiding_path_abandon(solver, solver->level);
        if (solver->is_exhausted)
            guiding_path_start(solver, &(Steps){0});
        else
            guiding_path_follow(solver);
    } while (solver->effort < end && !solver->is_inconsistent && survey->effort < LARGEST_ESTIMATE);
    survey->path.count = 0;
    vector_append(solver->arena, &survey->path, solver->steps.items, solver->level);
}
