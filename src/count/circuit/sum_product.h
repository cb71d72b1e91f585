/* Numbers that pass through a circuit's stages, down from the entries or up from the end. */
#ifndef COUNT_CIRCUIT_SUM_PRODUCT_H
#define COUNT_CIRCUIT_SUM_PRODUCT_H

#include "count/circuit/circuit.h"

typedef enum { HEADING_DOWN, HEADING_UP } Heading;

typedef struct {
    Arena *arena;
    Heading heading;
    Column values; /* of the layer that it has come to */
    Column spare;
} SumProduct;

/* A pass that starts with a copy of these values. */
SumProduct sum_product_from(Arena *arena, Heading heading, const Column *values);

/* A pass that starts with 1 at each of `count` nodes, of which there is at most one. */
SumProduct sum_product_from_one(Arena *arena, Heading heading, uint32_t count);

/* Fills a column that has its room with the sums along the arcs, as a pass down would. */
void sum_product_down(Task *task, const Arcs *arcs, const Column *source, Column *target);

/* Returns the effort. */
uint64_t sum_product_through(SumProduct *pass, const Stage *stage);

#endif
