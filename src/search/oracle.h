/* Whether an answer set exists, and what follows from asking that again and again. */
#ifndef SEARCH_ORACLE_H
#define SEARCH_ORACLE_H

#include "program/query.h"

typedef struct Oracle Oracle;

/* An oracle for the answer sets in play: it reads the query's program and assumptions.
 * It lives in the arena and is freed with it. What the query points to must outlive it. After a
 * failure of the task it must not be used again. */
Oracle *oracle_new(Arena *arena, const Query *query);

/* An answer set in play in which these literals hold too, as a truth value for each atom, or null
 * if there is none. It is valid until the next call. What one call learns speeds up the next. */
const bool *oracle_solve(Oracle *oracle, const Literal *assumptions, uint32_t count);

/* After oracle_solve returned null: some of its assumptions that suffice for that, not always a
 * minimal set. Valid until the next call. */
Literals oracle_core(const Oracle *oracle);

#endif
