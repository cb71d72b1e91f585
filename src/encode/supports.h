/* What the completion leaves out: how the atoms in positive loops can be derived.
 *
 * The atoms in loops are numbered afresh as nodes, loop by loop. A support is a rule as one loop
 * sees it: its heads in that loop, a literal that holds when the rule applies to them, and the
 * premises that must be derived first. All literals are the formula's, and may be constant.
 *
 * A loop is either completed or unfolded. A completed loop has the completion's clauses too, and a
 * support's literal implies its whole body. In an unfolded loop the literal leaves the premises
 * out, each support has one head, and a node holds exactly when it can be derived. So a node that
 * nothing else reads needs no variable. A loop with a head cycle is always completed. */
#ifndef ENCODE_SUPPORTS_H
#define ENCODE_SUPPORTS_H

#include "base/graph.h"
#include "program/program.h"

typedef uint32_t LoopNode;
#define NO_NODE UINT32_MAX

/* A plain body lists only its positive atoms in the loop, each with weight 1. A weight body lists
 * all its literals, and those that are not such atoms have no node. */
typedef struct {
    Weight weight;
    Literal literal; /* true for a node with no variable */
    LoopNode node;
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
    LoopNode first_node, end_node;
    bool has_head_cycle;
} Loop;

typedef struct {
    VECTOR(Loop) loops;
    Literals node_literals; /* by node; NO_LITERAL for one with no variable */
    Atoms node_atoms;       /* by node */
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

void supports_index(Arena *arena, Supports *supports, uint32_t variable_count);

/* Unfolded loops once more, as Horn rules with no weights. A member is an index into `members`. */
typedef uint32_t HornMember;

typedef struct {
    uint32_t loop;   /* from 0 */
    Literal literal; /* holds exactly when the member can be derived, or is NO_LITERAL */
    Atom atom;       /* of the program, or 0 */
} HornAtom;

/* While the guard holds, the head follows from the body, whose members are in the same loop. */
typedef struct {
    HornMember head;
    Literal guard; /* not constant */
    Span body;
} HornRule;

typedef struct {
    VECTOR(HornAtom) members; /* loop by loop */
    VECTOR(HornRule) rules;   /* loop by loop */
    uint32_t loop_count;
} HornLoops;

#endif
