/* Estimates the cost of a backtracking search by walking a thin random part of its tree.
 *
 * This is Knuth's estimator with the population control of Prellberg and Krawczyk's flatPERM. A
 * tour is the search itself, except that it leaves most nodes out. Each node that it keeps gets a
 * weight, the number of nodes that it stands for, so that sums over the tour are unbiased. */
#ifndef SEARCH_ENUMERATE_TREE_SIZE_H
#define SEARCH_ENUMERATE_TREE_SIZE_H

#include "search/cdcl/solver.h"

enum { TREE_SIZE_STRATA = 48, SURVEY_SAMPLES = 6 };

/* Start it zeroed but for the strategy and the seed. The sums are over all tours. */
typedef struct {
    Strategy strategy;
    Random random;
    uint32_t tours;
    double effort, nodes, solutions;
    double arrivals[TREE_SIZE_STRATA]; /* by the share of the variables that have a value */
    Steps samples[SURVEY_SAMPLES];     /* paths to nodes, drawn in proportion to their effort */
    Steps path;                        /* to the next node of the current tour */
    VECTOR(double) weights;            /* by step: the weight of the nodes that it leads to */
} TreeSize;

/* Goes on touring for about that much of the solver's effort. The solver must always be the same,
 * but may do other things in between. The problem must have no head cycle. */
void tree_size_extend(TreeSize *survey, Solver *solver, uint64_t effort);

/* The estimate of the search's effort, once the survey has been extended. */
static inline double tree_size_effort(const TreeSize *survey)
{
    return survey->effort / survey->tours;
}

#endif
