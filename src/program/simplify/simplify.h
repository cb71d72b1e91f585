/* Simplification: a smaller program whose answer sets match the original's one to one.
 *
 * A simplified program guarantees, for the engines:
 *   - It has no facts, and no rule mentions atom 0. Every other atom is in some rule's head.
 *   - No head repeats an atom, and no body repeats an atom, whatever the signs. A choice head is
 *     not empty. No plain body has one of its rule's head atoms, with or without `not`.
 *   - Only a choice, or a disjunction of several atoms, has an empty body.
 *   - A weight body has 1 < bound < the sum of its weights, or else bound 1 and all weights 1. No
 *     weight exceeds the bound, and the body can hold without all of its literals. One exception
 *     to "no repeats": a weight body may have both `a` and `not a` if a is in a loop with its head.
 *   - An atom that must hold but still needs support keeps its rules and a constraint `:- not a.`
 *   - The one exception to all this: a program found to have no answer set becomes the single
 *     constraint with an empty body, and has atom 0 alone.
 *   - Costs have every priority of the original. Costs and factors, unlike rules, may have the
 *     constant literals, and several may have the same literal. The denominators are the same.
 *
 * No rule is there twice, and heads and bodies are ascending. Atoms keep their order and their
 * symbols. Flags, shown terms and origins are not carried over: read them from the original,
 * through the image. */
#ifndef PROGRAM_SIMPLIFY_SIMPLIFY_H
#define PROGRAM_SIMPLIFY_SIMPLIFY_H

#include "program/query.h"

typedef struct Simplified {
    Program *program;
    Literal *image; /* by original atom: the literal, perhaps constant, that holds when it does */
} Simplified;

/* Keeps only the answer sets in which the assumptions, which may be null, all hold. It takes time
 * about linear in the size of the program. The result shares the original's Naturals. */
Simplified simplify_program(Arena *arena, const Program *program, const Literals *assumptions);

/* Whether the atoms and each rule are as guaranteed above. Test builds assert it of every result.
 */
bool simplify_guarantees_hold(Arena *arena, const Program *program);

static inline Literal simplified_literal(const Simplified *simplified, Literal literal)
{
    return literal_under(simplified->image, literal);
}

/* The same query about the simplified program. Watched literals keep their positions. Assumptions
 * that became true are dropped, and the projection is ascending and free of repeats and atom 0. */
Query simplified_query(Arena *arena, const Simplified *simplified, const Query *query);

#endif
