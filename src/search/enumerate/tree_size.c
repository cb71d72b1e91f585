/* Nodes with about as many assigned variables form a stratum. A node that weighs less than its
 * stratum does in an average tour survives only by chance, and then weighs that much. So each tour
 * keeps a few nodes of each stratum, however many the stratum has. */
#include "search/enumerate/tree_size.h"

#include "search/cdcl/guiding_path.h"

enum { NODES_PER_STRATUM = 2, EFFORT_NODE = 20 };

/* The node's new weight, or 0 if it is left out. */
static double roulette(TreeSize *tree, const Solver *solver, double weight)
{
    uint64_t stratum =
        (uint64_t)solver->trail_count * TREE_SIZE_STRATA / solver->problem->variable_count;
    tree->arrivals[stratum] += weight;
    double typical = tree->arrivals[stratum] / tree->tours / NODES_PER_STRATUM;
    if (weight >= typical)
        return weight;
    return random_fraction(&tree->random) * typical < weight ? typical : 0;
}

/* Accounts for the node that was just entered, and returns the weight of its children, or 0 if they
 * are left out or there are none. */
static double visit_node(TreeSize *tree, Solver *solver, uint64_t entered)
{
    bool is_consistent = solver_propagate(solver);
    double weight = solver->level ? tree->weights.items[solver->level - 1] : 1;
    tree->effort += weight * (double)(solver->effort - entered);
    solver_spend(solver, EFFORT_NODE);
    solver->is_inconsistent |= !is_consistent && solver->level == 0;
    if (!is_consistent)
        return 0;
    if (!solver_is_total(solver))
        return roulette(tree, solver, weight);
    tree->solutions += weight;
    return 0;
}

void tree_size_extend(TreeSize *tree, Solver *solver, uint64_t effort)
{
    uint64_t end = solver->effort + effort, entered = solver->effort;
    do {
        tree->tours += solver->level == 0;
        double weight = visit_node(tree, solver, entered);
        entered = solver->effort;
        if (weight > 0) {
            tree->weights.count = solver->level;
            vector_push(solver->arena, &tree->weights, weight);
            solver_branch(solver);
            continue;
        }
        guiding_path_abandon(solver, solver->level);
        if (solver->is_exhausted)
            guiding_path_start(solver, &(Steps){0});
        else
            guiding_path_follow(solver);
    } while (solver->effort < end && !solver->is_inconsistent && tree->effort < LARGEST_ESTIMATE);
}
