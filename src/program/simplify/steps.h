/* The steps of simplification, for simplify.c alone.
 *
 * A step studies a program and fills in a substitution. Rewriting then applies that, renumbers the
 * atoms that stay, and brings each rule to its normal form. */
#ifndef PROGRAM_SIMPLIFY_STEPS_H
#define PROGRAM_SIMPLIFY_STEPS_H

#include "program/dependency.h"

typedef struct {
    Arena *scratch;
    const Program *program;

    /* By atom: its own literal if it stays, a constant, or a literal of an atom that stays. In the
     * last case the atom has one rule, which only says so. */
    Literal *image;

    /* Atoms that hold in every answer set, but stay because a rule must still support them. */
    Atoms required;

    bool is_inconsistent;
    Loops loops; /* read it through substitution_loops */
} Substitution;

/* Most programs never need their loops here, so they are found on first use. */
static inline const Loops *substitution_loops(Substitution *substitution)
{
    if (!substitution->loops.loop_of)
        substitution->loops = dependency_loops(substitution->scratch, substitution->program);
    return &substitution->loops;
}

/* These two start from the identity, and return whether rewriting would change anything. */
bool simplify_deduce(Substitution *substitution, const Literals *assumptions);
bool simplify_merge(Substitution *substitution);

/* The substitution's program with even loops and two-way disjunctions written as choices, or null
 * if it has none. The program must have been rewritten, and the result needs to be. */
Program *simplify_to_choices(Arena *arena, Substitution *substitution);

typedef struct {
    Program *program;
    bool has_leftovers; /* rewriting itself decided some atom, which simplify_deduce would remove */
} Rewritten;

/* The result has every guarantee of simplify.h about rules. Afterwards the substitution's image
 * leads to the new program. */
Rewritten simplify_rewrite(Arena *arena, Substitution *substitution);

/* Keeps the first of each set of equal rules. */
void simplify_drop_repeats(Program *program);

/* A rule on its way to normal form, with no constant literals. */
typedef struct {
    HeadKind kind;
    Atoms head;
    Literals body;
    bool has_weights;
    VECTOR(Weight) weights; /* by position */
    Weight bound;
} RuleDraft;

typedef struct {
    Arena *arena;
    Weight *weight_of; /* by literal, and all zero between rules */
    void *context;
    bool (*is_in_loop_with_head)(void *context, Atom atom);
} Normaliser;

/* Returns false for a rule that says nothing and can go. */
bool simplify_normalise(const Normaliser *normaliser, RuleDraft *draft);

#endif
