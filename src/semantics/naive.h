/* Start here: answer sets as a textbook defines them, with nothing done for speed. The rest of this
 * folder computes the same things faster, and is tested against naive.c.
 *
 * The consequence operator is van Emden and Kowalski's (1976), and the reduct is Gelfond and
 * Lifschitz's (1988, and 1991 for disjunction). Choices and weight bodies follow Simons, Niemelä
 * and Soininen (2002). */
#ifndef SEMANTICS_NAIVE_H
#define SEMANTICS_NAIVE_H

#include "program/program.h"

/* A set of atoms, with bit a for atom a. A program must have fewer atoms than there are bits. */
typedef uint32_t Interpretation;
enum { INTERPRETATION_BITS = 32 };

typedef VECTOR(Interpretation) Interpretations;

/* A rule without `not`: if the true atoms weigh at least the bound, one of the head's is true. So
 * `a ; b :- c, d.` has the head {a, b}, weights of 1 for c and d, and the bound 2. */
typedef struct {
    Interpretation head;
    Weight weights[INTERPRETATION_BITS]; /* by atom */
    Weight bound;
} NaiveRule;

typedef VECTOR(NaiveRule) NaiveProgram;

bool naive_is_model(const NaiveProgram *program, Interpretation set);
NaiveProgram naive_reduct(Arena *arena, const Program *program, Interpretation candidate);
bool naive_is_answer_set(Arena *arena, const Program *program, Interpretation candidate);

/* In ascending order. */
Interpretations naive_answer_sets(Arena *arena, const Program *program);

#endif
