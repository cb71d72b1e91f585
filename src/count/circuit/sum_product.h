/* Numbers that pass through a circuit's stages, down from the entries or up from the end. */
#ifndef COUNT_CIRCUIT_SUM_PRODUCT_H
#define COUNT_CIRCUIT_SUM_PRODUCT_H

#include "count/circuit/circuit.h"

typedef enum { HEADING_DOWN, HEADING_UP } Heading;

typedef struct {
    Arena *arena;
    Heading heading;
    Column values, spare;

    /* While `is_deferred`, each node has a row of one-word coefficients instead of a value, and
     * stands for that combination of the values. */
    bool is_deferred;
    Column rows, spare_rows;
} SumProduct;

/* A pass that starts with a copy of these values. */
SumProduct sum_product_from(Arena *arena, Heading heading, const Column *values);

/* A pass that starts with 1 at each of `count` nodes, of which there is at most one. */
SumProduct sum_product_from_one(Arena *arena, Heading heading, uint32_t count);

/* Returns the effort. */
uint64_t sum_product_through(SumProduct *pass, const Stage *stage);

/* The values of the layer that the pass has come to. Valid until it goes on. */
const Column *sum_product_values(SumProduct *pass);

#endif
