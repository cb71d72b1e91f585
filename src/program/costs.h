/* The costs of a program, level by level. Level 0 has the highest priority, and cost vectors are
 * compared from there. */
#ifndef PROGRAM_COSTS_H
#define PROGRAM_COSTS_H

#include "program/query.h"

typedef struct {
    VECTOR(int64_t) priorities; /* by level */
    uint32_t *level_of;         /* by cost */
} CostLevels;

CostLevels costs_levels(Arena *arena, const Program *program);

/* The level of one of the priorities. */
uint32_t costs_level_of(const CostLevels *levels, int64_t priority);

/* Writes what an answer set costs at each level. */
void costs_of_answer_set(const Program *program, const CostLevels *levels, const bool *answer_set,
                         Weight *total);

/* Writes a cost for each level that no answer set is below. */
void costs_least(const Program *program, const CostLevels *levels, Weight *total);

/* Lexicographic, like strcmp. */
int costs_compare(const Weight *a, const Weight *b, uint32_t level_count);

#endif
