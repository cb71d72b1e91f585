/* Bucket elimination (Dechter 1999) as a binary tree of joins. Each join multiplies two tables, and
 * sums out the variables that no other table has. */
#ifndef COUNT_TABLES_PLAN_H
#define COUNT_TABLES_PLAN_H

#include "count/tables/network.h"

typedef struct {
    uint32_t left, right; /* earlier nodes; nothing for a leaf */
    Indices scope;        /* what is kept of the left one's, and then of the right one's */
    bool has_probe;       /* among the leaves below it */
    double rows, bits;    /* estimates: of the rows that are not 0, and of an entry's length */
} PlanNode;

/* The leaves are the network's tables, and then one table with the single entry 1. The last node is
 * the root, whose scope is empty. */
typedef struct {
    VECTOR(PlanNode) nodes;
    uint32_t leaf_count;
    uint32_t width; /* the most variables in a scope */
    double effort;  /* an estimate for carrying it out; infinite if a scope is too wide for keys */
} EliminationPlan;

/* The order has every variable. It adds the work of planning to the effort. */
EliminationPlan plan_of(Arena *arena, const Network *network, const Indices *order, double *effort);

/* Efforts, in about nanoseconds: for a row of a join's operand, and for a pair of matching rows. */
enum { EFFORT_PER_JOIN = 2500, EFFORT_PER_ROW = 30, EFFORT_PER_PAIR = 4 };

/* For one product of entries in a node: on the way up, and on the way down to the probes. */
double plan_product_effort(const EliminationPlan *plan, const PlanNode *node);

static inline double multiplication_effort(double a_bits, double b_bits)
{
    return 12 + (a_bits / LIMB_BITS + 1) * (b_bits / LIMB_BITS + 1);
}

#endif
