/* A program as guesses and what follows from them.
 *
 * An atom is guessed if it is in a choice or a disjunction, or depends on itself through `not`. The
 * rules of the others are stratified, so an answer set is fixed by its guessed atoms. */
#ifndef ESTIMATE_STRATA_H
#define ESTIMATE_STRATA_H

#include "base/graph.h"
#include "search/cdcl/problem.h"

/* The vertices are the atoms and then the rules. An atom reads its rules, and a rule its body. */
typedef struct {
    const Program *program;
    Graph reads;
    StrongComponents components;
    Graph members;    /* by component */
    bool *is_guessed; /* by atom */
} Strata;

Strata strata_of(Arena *arena, const Program *program);

/* By variable of the program's problem: the projected ones, or else those of the guessed atoms. Any
 * two classes, or answer sets, differ in one of them. */
const bool *strata_support(Arena *arena, const Strata *strata, const Problem *problem);

/* One truth value for each of 64 draws. */
typedef uint64_t Lanes;
enum { LANE_COUNT = 64 };

static inline Lanes lanes_of_literal(const Lanes *atoms, Literal literal)
{
    return atoms[literal_atom(literal)] ^ (literal_is_negative(literal) ? ~(Lanes)0 : 0);
}

/* Given the guessed atoms, and no other that is true, derives the rest. Returns the lanes in which
 * no constraint is violated, and adds to the effort. */
Lanes strata_derive(Task *task, const Strata *strata, Lanes *atoms, uint64_t *effort);

#endif
