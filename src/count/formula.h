/* The formula as the sweep needs it. Its loops are unfolded into Horn rules that variables switch
 * on. A loop atom has a variable only if something else reads it, and then the variable is a guess
 * that the Horn rules must confirm. Each threshold is the positive literal of a variable with that
 * role, so that it can be swept after the sum's terms. */
#ifndef COUNT_FORMULA_H
#define COUNT_FORMULA_H

#include "encode/formula.h"
#include "program/query.h"

/* Null if the program has a head cycle, or a loop through too large a weight body. */
Formula *formula_of(Arena *arena, const Query *query);

#endif
