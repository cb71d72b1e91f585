/* Auxiliary atoms for conjunctions, disjunctions and weighted sums.
 *
 * Each is defined by rules that make it a function of other atoms, so it changes no count. Equal
 * definitions share one atom, and a formula that comes down to one literal gets none. */
#ifndef GROUND_ENCODER_H
#define GROUND_ENCODER_H

#include "base/keyset.h"
#include "program/program.h"

/* A disjunction of conjunctions, each written as its length and then its literals. */
typedef Indices Dnf;

void dnf_add(Arena *arena, Dnf *dnf, const Literal *literals, uint32_t count);

/* Points `length` at the length of each conjunction in turn; its literals follow it. */
#define DNF_EACH(length, dnf)                                                                      \
    for (const uint32_t *length = (dnf)->items; /* NOLINT(bugprone-macro-parentheses) */           \
         (length) && (length) != (dnf)->items + (dnf)->count; (length) += *(length) + 1)

typedef struct {
    Literal literal;
    Weight weight; /* above 0 */
} Summand;

typedef VECTOR(Summand) Summands;

/* A list of summands, interned so that all its bounds share it. */
typedef struct {
    uint32_t number;
    Weight total, least;
} Sum;

typedef struct {
    Arena *arena;
    Program *program;
    uint32_t origin;         /* of the rules added next */
    const char *description; /* of the atoms added next, or null */
    KeySet definitions, sums;
    Atoms defined; /* by definition */
    Indices key;
    Literals body;
    VECTOR(Weight) weights;
} Encoder;

Atom encode_new_atom(Encoder *encoder);
void encode_describe(Encoder *encoder, Atom atom, const char *description);

/* A normal rule, or a constraint if the head is atom 0. */
void encode_rule(Encoder *encoder, Atom head, const Literal *body, uint32_t count);

Literal encode_all(Encoder *encoder, const Literal *literals, uint32_t count);
Literal encode_any(Encoder *encoder, const Dnf *dnf);

/* Default negation. `not not a` needs no support, unlike `a`, so it takes an auxiliary atom unless
 * `a` is settled: known not to depend positively on what the result will derive. */
Literal encode_not(Encoder *encoder, Literal literal, bool is_settled);

/* The total must be under 2^62. */
Sum encode_sum(Encoder *encoder, const Summands *summands);

Literal encode_at_least(Encoder *encoder, Sum sum, Weight bound);

/* Adds `head :- bound <= sum.` for a bound between 1 and the total. */
void encode_weight_rule(Encoder *encoder, Atom head, Sum sum, Weight bound);

/* Adds a constraint with no auxiliary atom against the sum's being at least the bound, or else
 * below it. The bound is between 1 and the total. */
void encode_forbid_sum(Encoder *encoder, Sum sum, Weight bound, bool forbids_at_least);

#endif
