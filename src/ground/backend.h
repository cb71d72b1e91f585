/* Where ground rules are written, with auxiliary atoms for conjunctions, disjunctions and sums.
 *
 * Each of those is defined by rules that make it a function of other atoms, so it changes no count.
 * Equal definitions share one atom, and a formula that comes down to one literal gets none. */
#ifndef GROUND_BACKEND_H
#define GROUND_BACKEND_H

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
} WeightedTerm;

typedef VECTOR(WeightedTerm) WeightedTerms;

/* A list of summands, interned so that all its bounds share it. */
typedef struct {
    uint32_t number;
    Weight total, least;
} WeightedSum;

typedef VECTOR(Weight) SumValues; /* ascending */

typedef struct {
    WeightedSum sum;
    SumValues values; /* if they are known: all that it can take, and perhaps more */
    uint32_t threshold_count;
    bool is_settled; /* its literals cannot depend positively on any rule that reads it */
} SharedSum;

/* An atom for "the sum reaches the bound". */
typedef struct {
    Atom atom;
    uint32_t sum, origin;
    bool is_waiting; /* for its rule, which aggregates/thresholds.h will choose */
    Weight bound;
} SumBound;

typedef struct {
    Arena *arena;
    Program *program;
    uint32_t origin;         /* of the rules added next */
    const char *description; /* of the atoms added next, or null */
    KeySet definitions, sums;
    Atoms defined;                 /* by definition */
    VECTOR(SharedSum) shared_sums; /* by number */
    VECTOR(SumBound) thresholds;   /* those of the settled sums */
    Indices key;
    Literals body;
    VECTOR(Weight) weights;
} Backend;

Atom backend_new_atom(Backend *backend);
void backend_describe(Backend *backend, Atom atom, const char *description);

/* A normal rule, or a constraint if the head is atom 0. */
void backend_rule(Backend *backend, Atom head, const Literal *body, uint32_t count);

/* A choice or a disjunction. */
static inline void backend_head_rule(Backend *backend, HeadKind kind, const Atoms *head,
                                     const Literals *body)
{
    program_add_rule(backend->program, &(Rule){kind, head->count, body->count, backend->origin,
                                               .head = head->items, .body = body->items});
}

/* Replaces the literals from `start` on by a new atom, which has the current description. */
void backend_wrap(Backend *backend, Literals *literals, uint32_t start);

Literal backend_all(Backend *backend, const Literal *literals, uint32_t count);
Literal backend_any(Backend *backend, const Dnf *dnf);

/* Default negation. `not not a` needs no support, unlike `a`, so it takes an auxiliary atom unless
 * `a` is settled: known not to depend positively on what the result will derive. */
Literal backend_not(Backend *backend, Literal literal, bool is_settled);

/* The total must be under 2^62. */
WeightedSum backend_sum(Backend *backend, const WeightedTerms *summands);

/* The same, for literals that cannot depend positively on any rule from now on. */
WeightedSum backend_settled_sum(Backend *backend, const WeightedTerms *summands);

uint32_t backend_sum_length(const Backend *backend, WeightedSum sum);
WeightedTerms backend_summands(Arena *arena, const Backend *backend, WeightedSum sum);

Literal backend_at_least(Backend *backend, WeightedSum sum, Weight bound);

/* Adds `head :- bound <= sum.` for a bound between 1 and the total. */
void backend_weight_rule(Backend *backend, Atom head, WeightedSum sum, Weight bound);

/* Adds a constraint with no auxiliary atom against the sum's being at least the bound, or else
 * below it. The bound is between 1 and the total. */
void backend_forbid_sum(Backend *backend, WeightedSum sum, Weight bound, bool forbids_at_least);

#endif
