/* The reduct of a program by a candidate set: the program without `not` that is left when the
 * candidate is taken on trust wherever a rule assumes something.
 *
 *   - A rule with `not a` is dropped if a is in the candidate. Otherwise it loses that literal.
 *   - In a weight body, each `not a` that holds lowers the bound by its weight, and the rule is
 *     dropped if what is left cannot reach the bound. The plain case is an instance of this.
 *   - A choice derives the atoms of its head that are in the candidate, and is dropped without any.
 *
 * The reduct is only ever asked about subsets of the candidate, so a disjunction also loses the
 * atoms outside it. One that is left with a single atom is then as good as a normal rule. */
#ifndef SEMANTICS_REDUCT_H
#define SEMANTICS_REDUCT_H

#include "base/graph.h"
#include "semantics/atom_set.h"

typedef struct {
    Atom atom;
    Weight weight;
} WeightedAtom;

/* It fires when its true premises weigh at least the bound. */
typedef struct {
    uint32_t source;  /* the index of the rule that it is left of */
    bool is_definite; /* firing derives every head atom; otherwise it asks for one of them */
    Span head;
    struct {
        const WeightedAtom *items;
        uint32_t count;
    } body;
    Weight bound;
} PositiveRule;

typedef struct {
    const Program *program; /* for its atoms and facts */
    VECTOR(PositiveRule) rules;
} ReductProgram;

ReductProgram reduct_of(Arena *arena, const Program *program, const AtomSet *candidate);

/* The same without the rules whose bodies fail in the candidate. Those fire in none of its subsets,
 * so the subsets that are models are the same, and in a large program they are nearly all. */
ReductProgram reduct_within(Arena *arena, const Program *program, const AtomSet *candidate);

/* Whether the reduct keeps the rule in some form. */
bool reduct_keeps(const Rule *rule, const AtomSet *candidate);

/* A rule that has an atom among its premises, and the weight that it has there. */
typedef struct {
    uint32_t rule;
    Weight weight;
} PremiseUse;

typedef struct {
    Graph by_atom; /* to positions in `all` */
    PremiseUse *all;
} PremiseUses;

/* The index for following rules forwards, from a true atom to what it may fire. */
PremiseUses reduct_uses(Arena *arena, const ReductProgram *reduct);

#endif
