/* The sum of a network by variable elimination, a step at a time.
 *
 * It tries orders for as long as that pays, builds the best plan's join tree, and evaluates it.
 * When memory runs out it conditions on a variable of the largest tables (Pearl 1988), and takes
 * one pass for each combination of the values that it holds. */
#ifndef COUNT_TABLES_ELIMINATION_H
#define COUNT_TABLES_ELIMINATION_H

#include "count/tables/evaluation.h"

typedef enum {
    ELIMINATION_PLANNING,
    ELIMINATION_SUMMING,
    ELIMINATION_DONE,
    ELIMINATION_TOO_WIDE,
} EliminationStage;

typedef struct {
    Arena *arena, *plan_arena, *pass_arena;
    const Network *network;
    EliminationStage stage;
    uint32_t attempts;
    EliminationPlan plan; /* the best so far */

    HeldValues held;
    JoinTree *tree; /* of this pass, like the evaluation */
    Evaluation *evaluation;
    double spent, pass_start;
    uint64_t rows, passes; /* of the passes that are over */

    /* Without the network's constants. */
    Natural sum;
    Natural **shares; /* by probe and value */
} Elimination;

Elimination *elimination_new(Arena *arena, const Network *network);

/* Ends the planning with this order, which has every variable and leaves scopes narrow enough. */
void elimination_impose_order(Elimination *elimination, const Indices *order);

/* Goes on for about that effort, or to the end of the stage. */
void elimination_run(Elimination *elimination, double effort, uint32_t threads);

double elimination_effort_left(const Elimination *elimination);

#endif
