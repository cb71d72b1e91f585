/* Elimination orders by the min-fill heuristic: next goes the vertex whose neighbours need the
 * fewest new edges to become a clique. */
#ifndef COUNT_ORDER_MIN_FILL_H
#define COUNT_ORDER_MIN_FILL_H

#include "base/random.h"
#include "count/order/hypergraph.h"

/* A formula's edges with more variables are left out, since each would be a clique. */
enum { LARGEST_ELIMINATED_EDGE = 24 };

typedef struct {
    uint32_t bound; /* on the vertices */
    Span vertices;
    const Lists *cliques;
    uint32_t largest_clique; /* larger ones are left out */
    const uint32_t *sizes;   /* by vertex, or null: a new edge counts as the product of its ends' */
} FillGraph;

typedef enum {
    FILL_COMPLETE,
    FILL_TOO_DENSE, /* the last vertices of the order are in none */
    FILL_CUT_SHORT  /* the same, because the allowance is used up */
} FillOutcome;

typedef struct {
    FillOutcome outcome;
    Indices order;
    uint32_t eliminated;       /* so many of the order were */
    const Indices *neighbours; /* by such a vertex: the rest of its bag */
    uint64_t effort;
} FillOrder;

/* With `random`, which may be null, there is noise in the choices. The arena keeps all its memory.
 */
FillOrder min_fill(Arena *arena, const FillGraph *graph, Random *random, double allowance);

/* A formula's open variables from the root of the decomposition down, so that each separator comes
 * before what it separates. Where the graph is too dense for this to help, the rest is left
 * unordered at the root. */
Indices min_fill_order(Arena *arena, const Hypergraph *graph);

/* The cheapest of that order and of others with noise in their choices, for about so much effort.
 * The cost is that of the bags, and if it is for joins, of the pairs. */
Indices min_fill_search(Arena *arena, const Hypergraph *graph, bool is_for_joins, Random *random,
                        uint64_t effort);

#endif
