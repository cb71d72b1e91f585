/* Answers a query with whichever of several methods suits each independent part of the program. */
#ifndef PORTFOLIO_PORTFOLIO_H
#define PORTFOLIO_PORTFOLIO_H

#include "portfolio/method.h"

/* Every method on equal terms, with dynamic programming favoured, and search alone. */
extern const Lineup LINEUP_AUTO, LINEUP_DECOMPOSE, LINEUP_ENUMERATE;

/* Answers any query on a simplified program. The reply's memory lasts as long as the arena, and
 * must only be read. */
void portfolio_answer(Arena *arena, const Query *query, const Lineup *lineup, Reply *reply);

/* The same without looking for parts. For search alone the program need not be simplified. */
void portfolio_answer_whole(Arena *arena, const Query *query, const Lineup *lineup, Reply *reply);

#endif
