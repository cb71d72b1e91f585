/* The answer sets of a query, one at a time, in an order that is the same on every run.
 *
 * Of the query, only the program, the assumptions and the projection are read. Memory
 * does not grow with the number of answer sets. */
#ifndef SEARCH_ANSWERS_H
#define SEARCH_ANSWERS_H

#include "program/query.h"

typedef struct Answers Answers;

/* The iterator lives in the arena and is freed with it. What the query points to must outlive it.
 * After a failure of the task it must not be used again. */
Answers *answers_new(Arena *arena, const Query *query);

/* The next answer set as a truth value for each atom, facts included, or null if there is no more.
 * It is valid until the next call. With `project` it is one whole answer set from each class. */
const bool *answers_next(Answers *answers);

/* Whether it is already known, with no more search, that the next call would return null. */
bool answers_are_exhausted(const Answers *answers);

/* It cannot fail, and may be called after a failure of the task. */
Workload answers_workload(const Answers *answers);

#endif
