/* Chains that count forwards in their heads, as in `state(T+1) :- state(T).`
 *
 * To ProbLog `T+1` is a term that no number matches, so such a chain never gets past its first
 * step, which nobody means. Where an argument of a predicate can be nothing but such a counter, its
 * clauses also answer a call with a number there, and a warning says so. */
#ifndef PROBLOG_SUCCESSORS_H
#define PROBLOG_SUCCESSORS_H

#include "problog/database.h"

/* Appends a clause for each of these that counts at the position, if all others start the count
 * with an integer there. They are all the clauses of one predicate. */
void successors_add(Prolog *prolog, const Database *database, Span clauses, uint32_t position,
                    Arena *arena, PrologClauses *added);

#endif
