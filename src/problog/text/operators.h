/* Prolog's operators, as ProbLog has them. A lower priority binds more tightly. */
#ifndef PROBLOG_TEXT_OPERATORS_H
#define PROBLOG_TEXT_OPERATORS_H

#include <stddef.h>
#include <stdint.h>

enum { PRIORITY_ARGUMENT = 999, PRIORITY_CLAUSE = 1200 };

typedef enum { OPERATOR_PREFIX, OPERATOR_LEFT, OPERATOR_RIGHT, OPERATOR_NEITHER } Associativity;

typedef struct {
    const char *spelling;
    uint32_t priority;
    Associativity associativity;
    const char *meaning; /* the functor, if that is spelt otherwise */
} PrologOperator;

/* The operator with that spelling and that many operands, or null. */
const PrologOperator *prolog_operator(const char *spelling, size_t length, uint32_t arity);

#endif
