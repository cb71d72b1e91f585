/* The record of a count by components, which is a decision-DNNF (Huang and Darwiche 2007). A
 * component is the sum of its two branches, and a branch is the product of what it falls into. */
#ifndef COUNT_COMPONENTS_TRACE_H
#define COUNT_COMPONENTS_TRACE_H

#include "count/components/split.h"

typedef struct TraceSum TraceSum;

/* It has a solution. */
typedef struct {
    Span literals;      /* the noted ones that the branch makes true */
    Span free;          /* the noted variables that it leaves free */
    uint32_t doublings; /* the other counted variables that it leaves free */
    uint32_t part_count;
    const TraceSum *parts[];
} TraceProduct;

struct TraceSum {
    const TraceProduct *branches[2]; /* null for one that has no solution */
    uint32_t number;                 /* above that of every sum below it */
};

/* The number of solutions of a component, or of a branch. The record is null unless it is needed,
 * and where nothing is counted. */
typedef struct {
    Natural count;
    const TraceSum *trace;
} ComponentCount;

typedef struct {
    Natural count;
    const TraceProduct *trace;
} BranchCount;

static inline void natural_scale(Arena *arena, Natural *product, const Natural *factor)
{
    if (natural_is_one(factor))
        return;
    Natural scaled = natural_multiply(arena, product, factor);
    natural_release(arena, product);
    *product = scaled;
}

/* The record of the last split, with room for its components. */
TraceProduct *trace_product_of(Arena *arena, const Splitter *splitter);

/* A finished record. Its sums are copies, and those that the root does not reach are empty. */
typedef struct {
    const TraceProduct *root;
    TraceSum *sums; /* by number */
    uint32_t sum_count;
} Trace;

Trace trace_below(Arena *arena, const TraceProduct *root, uint32_t sum_count);

#endif
