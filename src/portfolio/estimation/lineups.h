/* The line-ups for a query that has an estimation. */
#ifndef PORTFOLIO_ESTIMATION_LINEUPS_H
#define PORTFOLIO_ESTIMATION_LINEUPS_H

#include "portfolio/method.h"

/* The line-up with all the estimators added. */
const Lineup *lineup_with_estimators(Arena *arena, const Lineup *exact);

/* One estimator, and search as a reserve for what that cannot do: find an optimum, show that there
 * is no answer set, or take a query that it declines. */
const Lineup *lineup_of_estimator(Arena *arena, const Method *estimator);

#endif
