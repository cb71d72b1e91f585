/* The reference engine: it tries candidates against the definition, and answers a query by going
 * through the list of answer sets. It takes any program, simplified or not, that is small enough.
 *
 * Both functions return false, with nothing to show, for a program that is too large: one that
 * needs more than REFERENCE_MOST_GUESSES guesses for one candidate, or more than some seconds' work
 * in all. The work is counted in steps, so the same programs are refused on every machine. */
#ifndef SEMANTICS_REFERENCE_H
#define SEMANTICS_REFERENCE_H

#include "program/query.h"
#include "semantics/guess.h"

/* Adds to an empty list the answer sets that are in play for the query, with facts and auxiliary
 * atoms. With `project`, one whole answer set stands for all that agree with it. */
bool reference_list(Arena *arena, const Query *query, AnswerSets *answer_sets);

/* The reply's memory is in the arena. */
bool reference_answer(Arena *arena, const Query *query, Reply *reply);

/* The product of the factors whose literals hold. */
Natural reference_weight(Arena *arena, const Program *program, const AtomSet *answer_set);

#endif
