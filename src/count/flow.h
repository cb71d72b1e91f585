/* Numbers that flow through a circuit's stages, down from the entries or up from the end. */
#ifndef COUNT_FLOW_H
#define COUNT_FLOW_H

#include "count/circuit.h"

typedef enum { FLOW_DOWN, FLOW_UP } Heading;

typedef struct {
    Arena *arena;
    Heading heading;
    Column values, spare;

    /* While `is_deferred`, each node has a row of one-word coefficients instead of a value, and
     * stands for that combination of the values. */
    bool is_deferred;
    Column rows, spare_rows;
} Flow;

/* A flow that starts with a copy of these values. */
Flow flow_from(Arena *arena, Heading heading, const Column *values);

/* A flow that starts with 1 at each of `count` nodes, of which there is at most one. */
Flow flow_from_one(Arena *arena, Heading heading, uint32_t count);

/* Returns the effort. */
uint64_t flow_through(Flow *flow, const Stage *stage);

/* The values of the layer that the flow has come to. Valid until it goes on. */
const Column *flow_values(Flow *flow);

#endif
