/* Some clauses of a variable define it if, with the variable struck out, they contradict each
 * other: then no assignment to the rest allows both of its values. That covers every kind of gate
 * (Fleury and Biere 2021). */
#ifndef ENCODE_DEFINITIONS_H
#define ENCODE_DEFINITIONS_H

#include "encode/formula.h"

/* A set of candidates is the bits of one word, and so is a set of their variables. */
enum { MOST_CANDIDATES = 64 };

typedef struct {
    uint64_t positive, negative;
} LiteralBits;

typedef struct {
    const bool *is_counted; /* by variable; only counted ones may define a counted one */
    uint8_t *bit_of;        /* by variable: 1 + its bit, or 0 */
    LiteralBits rests[MOST_CANDIDATES]; /* by candidate: its other literals */
    uint64_t negatives;                 /* the candidates with the variable's negative literal */
    uint32_t steps_left;
    uint64_t effort; /* of the last search */
} DefinitionFinder;

DefinitionFinder definition_finder(Arena *arena, uint32_t variable_count, const bool *is_counted);

/* The candidates are numbers of clauses that have the variable. Returns the positions of some that
 * define it, or 0 if none are found. */
uint64_t definition_among(DefinitionFinder *finder, const Lists *clauses, Span candidates,
                          Variable variable);

/* Whether the definition that was just found allows a value under every assignment to the rest. */
bool definition_is_total(const DefinitionFinder *finder, uint64_t definition);

#endif
