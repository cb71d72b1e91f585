/* One query for which an estimate will do, across its independent parts.
 *
 * Parts that are counted exactly multiply in. Those that are still open after their first turns
 * share the risk equally, and the spread by how often each occurs. Each function that takes an
 * estimation does nothing if that is null. */
#ifndef PORTFOLIO_ESTIMATION_ESTIMATION_H
#define PORTFOLIO_ESTIMATION_ESTIMATION_H

#include "portfolio/estimation/board.h"
#include "portfolio/parts.h"

typedef struct Estimation Estimation;

/* To be put in the query, for one call of portfolio_answer. `delay` is as on a board. */
Estimation *estimation_new(Arena *arena, const Query *query, Accuracy accuracy, double delay);

/* After that call, even if it failed. If the reply is exact, the estimate has no method, and need
 * not be known. */
const Estimate *estimation_result(const Estimation *estimation);

/* During that call, on its thread: the interval of the count so far, if there is one. */
bool estimation_glance(const Estimation *estimation, Interval *count);

/* The rest is for portfolio_answer, in this order. Only the first can fail. */

/* The board for the query about one kind of part, or null. */
Board *estimation_add_kind(Estimation *estimation, const Parts *parts, uint32_t index,
                           const Query *query);

/* Takes note of the reply for a kind, which may have come from an estimator. */
void estimation_take_reply(Estimation *estimation, uint32_t index, const Reply *reply);

void estimation_open_boards(Estimation *estimation);

/* Multiplies, and returns whether any part's reply is less than exact. */
bool estimation_conclude(Estimation *estimation, const Parts *parts);

#endif
