/* A plan with the rows of all its tables, and no entries. It can be evaluated (evaluation.h) for
 * any entries that are 0 wherever the network's are.
 *
 * The rows are found from the leaves up. Then, from the root down, those that are part of no
 * solution are struck out, as in Yannakakis's algorithm (1981), so that they cost no arithmetic. */
#ifndef COUNT_TABLES_JOIN_TREE_H
#define COUNT_TABLES_JOIN_TREE_H

#include "count/tables/join.h"
#include "count/tables/plan.h"

/* A variable that is held at one value. */
typedef struct {
    uint32_t variable, value;
} HeldValue;

typedef VECTOR(HeldValue) HeldValues;

typedef struct {
    TableRows relation; /* its keys last until it is joined */
    uint32_t row_count;
    Indices origins; /* for a leaf, by row: the row of the network's table */
    TableJoin join;  /* for the others */

    uint32_t *places; /* by row: its number among those that are left, or NO_ROW */
    uint32_t place_count;
    uint64_t products; /* the pairs that are left */
} JoinNode;

typedef struct {
    Arena *arena;
    const Network *network;
    const EliminationPlan *plan;
    JoinNode *nodes;
    uint32_t joined; /* so many nodes have their rows */
    uint32_t pruned; /* the nodes from this one on have their products */
    PairCursor cursor;
    uint64_t rows; /* so far, of all nodes */
} JoinTree;

/* Only the rows that agree with the held values take part. */
JoinTree *join_tree_new(Arena *arena, const Network *network, const EliminationPlan *plan,
                        const HeldValues *held);

static inline bool join_tree_is_complete(const JoinTree *tree)
{
    return tree->joined == tree->plan->nodes.count && tree->pruned == tree->plan->leaf_count;
}

/* Goes on for at most about that effort, and returns what it took. */
double join_tree_step(JoinTree *tree, double effort);

#endif
