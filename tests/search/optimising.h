/* Seeded programs whose optimum takes some cores to prove. */
#ifndef SEARCH_OPTIMISING_H
#define SEARCH_OPTIMISING_H

#include "program/query.h"

/* A random program, with clauses and at-most-one constraints over free atoms that pull against
 * their costs. Those may be negative or huge, on up to three levels. It is simplified. */
Query random_optimal_query(Arena *arena, Random *random);

/* A least vertex cover of a random graph. */
Program *random_vertex_cover(Arena *arena, Random *random, uint32_t vertices, uint32_t edges,
                             uint32_t heaviest, uint32_t levels);

#endif
