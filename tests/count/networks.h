/* Seeded random networks, as programs and as tables. */
#ifndef COUNT_NETWORKS_H
#define COUNT_NETWORKS_H

#include "count/tables/elimination.h"
#include "program/query.h"

Program *ground_text(Arena *arena, const char *text);

/* A ground program for a Bayesian network with evidence, whose variables are written in many ways:
 * row by row, as functions, as noisy-ors, with probabilistic facts, or as plain choices. */
Program *random_network_program(Arena *arena, Random *random, uint32_t variable_count);

/* Each variable is in some table. An entry has at most so many limbs. */
Network random_tables(Arena *arena, Random *random, uint32_t variable_count, uint32_t table_count,
                      uint32_t limbs);

/* Asserts that two finished eliminations have the same sum and shares. */
void assert_same_sums(const Elimination *a, const Elimination *b);

#endif
