/* Estimates the cost of a backtracking search by walking a thin random part of its tree.
 *
 * This is Knuth's estimator with the population control of Prellberg and Krawczyk's flatPERM. A
 * tour is the search itself, except that it leaves most nodes out. Each node that it keeps gets a
 * weight, the number of nodes that it stands for, so that sums over the tour are unbiased. */
#ifndef SEARCH_ENUMERATE_TREE_SIZE_H
#define SEARCH_ENUMERATE_TREE_SIZE_H

#include "search/cdcl/solver.h"

enum { TREE_SIZE_STRATA = 48 };

/* Far beyond any search that could end, and far below overflow. */
#define LARGEST_ESTIMATE 1e30

/* Start it zeroed. The sums are over all tours. */
typedef struct {
    Random random;
    uint32_t tours;
    double effort, solutions;
    double arrivals[TREE_SIZE_STRATA]; /* by the share of the variables that have a value */
    VECTOR(double) weights;            /* by step: the weight of the nodes that it leads to */
} TreeSize;

/* Goes on touring for about that much of the solver's effort. The solver has a backtracking
 * strategy, and does nothing else in between. The problem must have no head cycle. */
void tree_size_extend(TreeSize *tree, Solver *solver, uint64_t effort);

/* The estimate of the search's effort, once there has been a tour. */
static inline double tree_size_effort(const TreeSize *tree)
{
    return tree->effort / tree->tours;
}

#endif
