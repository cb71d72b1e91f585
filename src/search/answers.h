/* The answer sets of a query, one at a time, in an order that is the same on every run.
 *
 * Of the query, only the program, the assumptions, `optimal` and the projection are read. Memory
 * does not grow with the number of answer sets. */
#ifndef SEARCH_ANSWERS_H
#define SEARCH_ANSWERS_H

#include "program/query.h"

typedef struct Answers Answers;

/* The iterator lives in the arena and is freed with it. What the query points to must outlive it.
 * After a failure of the task it must not be used again. */
Answers *answers_new(Arena *arena, const Query *query);

/* The next answer set as a truth value for each atom, facts included, or null if there is no more.
 * It is valid until the next call. With `project` it is one whole answer set from each class. With
 * `optimal` the first call finds the optimum. */
const bool *answers_next(Answers *answers);

/* With `optimal`: goes on with branch and bound for about that much effort (census.h), and returns
 * whether it is over, so that answers_next would not have to do it. */
bool answers_improve(Answers *answers, uint64_t effort);

/* The best answer set that branch and bound has found, or null. It is valid until the next call.
 * This cannot fail, and may be called even after a failure of the task. */
const bool *answers_best(const Answers *answers);

/* Whether it is already known, with no more search, that the next call would return null. */
bool answers_are_exhausted(const Answers *answers);

/* Sets the reply's choices and conflicts, and its optimum once an optimal answer set was given. */
void answers_describe(Arena *arena, const Answers *answers, Reply *reply);

#endif
