/* Answer sets on demand: all of them in turn, or one under each of many sets of assumptions. */
#ifndef SEARCH_ORACLE_H
#define SEARCH_ORACLE_H

#include "program/query.h"

typedef struct Oracle Oracle;

/* An oracle for the answer sets in play: it reads the query's program, assumptions and projection.
 * It lives in the arena and is freed with it. What the query points to must outlive it. After a
 * failure of the task it must not be used again. */
Oracle *oracle_new(Arena *arena, const Query *query);

/* An answer set in play in which these literals hold too, as a truth value for each atom, or null
 * if there is none. It is valid until the next call. What one call learns speeds up the next. */
const bool *oracle_solve(Oracle *oracle, const Literal *assumptions, uint32_t count);

/* After oracle_solve returned null: some of its assumptions that suffice for that, not always a
 * minimal set. Valid until the next call. */
Literals oracle_core(const Oracle *oracle);

/* For an oracle that is used in no other way: the next answer set, in an order that is the same on
 * every run, or null if there is no more. With `project` it is one whole answer set from each
 * class. Memory does not grow with their number. */
const bool *oracle_next(Oracle *oracle);

/* Whether it is already known, with no more search, that oracle_next would return null. */
bool oracle_is_exhausted(const Oracle *oracle);

/* It cannot fail, and may be called after a failure of the task. */
Workload oracle_workload(const Oracle *oracle);

#endif
