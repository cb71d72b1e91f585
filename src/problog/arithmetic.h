/* Arithmetic as ProbLog has it from Python: `/` always gives a decimal, `//` and `mod` round down,
 * and a decimal makes the result one. Integers have 64 bits, and overflow is an error. */
#ifndef PROBLOG_ARITHMETIC_H
#define PROBLOG_ARITHMETIC_H

#include "problog/prolog_terms.h"

typedef struct {
    bool is_integer;
    int64_t integer;
    double real; /* either way */
} PrologNumber;

PrologNumber prolog_evaluate(Prolog *prolog, Term expression);

Term prolog_number_term(Prolog *prolog, PrologNumber number);

int prolog_number_compare(PrologNumber a, PrologNumber b);

#endif
