/* What the completion leaves out: how the atoms in positive loops can be derived.
 *
 * The atoms in loops are numbered afresh as nodes, loop by loop. A support is a rule as one loop
 * sees it: its heads in that loop, a literal that holds when the rule applies to them, and the
 * premises that must be derived first. All literals are the formula's. */
#ifndef SEARCH_SUPPORTS_H
#define SEARCH_SUPPORTS_H

#include "search/formula.h"

typedef uint32_t Node;
#define NO_NODE UINT32_MAX

/* A plain body lists only its positive atoms in the loop, each with weight 1. A weight body lists
 * all its literals, and those that are not such atoms have no node. */
typedef struct {
    Weight weight;
    Literal literal;
    Node node;
    uint32_t support;
} Premise;

typedef struct {
    Literal literal; /* the body holds, and no head outside the loop takes the rule for itself */
    uint32_t first_head, head_count;
    uint32_t first_premise, premise_count;
    bool is_weighted;
    bool is_disjunctive; /* it has several heads here, and needs only one of them */
    Weight bound;        /* the weight of premises that it needs */
} Support;

typedef struct {
    Node first_node, end_node;
    bool has_head_cycle;
} Loop;

typedef struct {
    VECTOR(Loop) loops;
    Literals node_literals; /* by node */
    VECTOR(Support) all;
    Indices heads;
    VECTOR(Premise) premises;

    /* These are filled in by supports_index. */
    Graph of_node;           /* by node: the supports that have it as a head */
    Graph premises_of_node;  /* by node: the premises that it is */
    Graph with_literal;      /* by literal: the supports whose literal it is */
    Graph weighted_premises; /* by literal: the premises of weight bodies that have it */
} Supports;

typedef struct {
    const Premise *items;
    uint32_t count;
} Premises;

static inline Span supports_heads(const Supports *supports, const Support *support)
{
    return (Span){supports->heads.items + support->first_head, support->head_count};
}

static inline Premises supports_premises(const Supports *supports, const Support *support)
{
    return (Premises){supports->premises.items + support->first_premise, support->premise_count};
}

/* Replaces each variable by its image, and builds the indexes. */
void supports_index(Arena *arena, Supports *supports, const Literal *image,
                    uint32_t variable_count);

#endif
