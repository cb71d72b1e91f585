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
EliminationPlan plan_of_order(Arena *arena, const Network *network, const Indices *order,
                              double *effort);

/* The same from the links of some nodes, in which the leaves come first. */
EliminationPlan plan_of_tree(Arena *arena, const Network *network, const PlanNode *nodes,
                             uint32_t root, double *effort);

/* Efforts, in about nanoseconds: for a row of a join's operand, and for a pair of matching rows. */
enum { EFFORT_PER_JOIN = 2500, EFFORT_PER_ROW = 50, EFFORT_PER_PAIR = 6 };

static inline double multiplication_effort(double a_bits, double b_bits)
{
    return 12 + (a_bits / LIMB_BITS + 1) * (b_bits / LIMB_BITS + 1);
}

/* For one pair of rows: on the way up, and on the way down to the probes. */
static inline double plan_product_effort(const PlanNode *a, const PlanNode *b, double all_bits)
{
    double outside = MAX(all_bits - a->bits - b->bits, 0);
    return multiplication_effort(a->bits, b->bits) +
           a->has_probe * multiplication_effort(outside, b->bits) +
           b->has_probe * multiplication_effort(outside, a->bits);
}

/* Apart from what every join takes. */
static inline double plan_join_effort(const PlanNode *a, const PlanNode *b, double pairs,
                                      double all_bits)
{
    return EFFORT_PER_ROW * (a->rows + b->rows) +
           pairs * (EFFORT_PER_PAIR + plan_product_effort(a, b, all_bits));
}

/* Sets a join's estimates, from the combinations of the variables that its operands share and that
 * it keeps. Returns the matching pairs, as if the zeros of the two were nearly independent. */
static inline double plan_estimate_join(PlanNode *join, const PlanNode *a, const PlanNode *b,
                                        double shared_rows, double kept_rows)
{
    double pairs = MAX(a->rows * b->rows / shared_rows, MAX(a->rows, b->rows) * 0.75);
    join->rows = MAX(MIN(pairs, kept_rows), 1);
    join->bits = a->bits + b->bits;
    join->has_probe = a->has_probe || b->has_probe;
    return pairs;
}

#endif
