/* The arithmetic on a join tree.
 *
 * The pass up gives each row its value, and the root's is the sum. The pass down gives each row on
 * the way to a probe the sum's derivative by its value (Darwiche 2003). For a probe's row that is
 * the part of the sum in which the variable has that value. */
#ifndef COUNT_TABLES_EVALUATION_H
#define COUNT_TABLES_EVALUATION_H

#include "count/tables/join_tree.h"

typedef struct Evaluation Evaluation;

/* For a complete tree. The tables have the rows of its network's, and any entries. */
Evaluation *evaluation_new(Arena *arena, const JoinTree *tree, const Table *tables);

bool evaluation_is_complete(const Evaluation *evaluation);

/* Goes on for at most about that effort on each thread, and returns what it took on each. */
double evaluation_step(Evaluation *evaluation, double effort, uint32_t threads);

/* From the exact number of products that are left. */
double evaluation_effort_left(const Evaluation *evaluation);

/* Once it is complete. The network's constants are left out. */
Natural evaluation_sum(Arena *arena, const Evaluation *evaluation);

/* Adds to the shares, which are by the value of the probe's variable. */
void evaluation_add_shares(Arena *arena, const Evaluation *evaluation, uint32_t probe,
                           Natural *shares);

#endif
