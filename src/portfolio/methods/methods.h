/* The methods, each in a file of its name. */
#ifndef PORTFOLIO_METHODS_METHODS_H
#define PORTFOLIO_METHODS_METHODS_H

#include "portfolio/method.h"
#include "portfolio/tuning.h"

/* Dynamic programming along an order of the variables, which is the variant. It declines a part
 * that it cannot encode. */
extern const Method FRONTIER_METHOD;

/* Variable elimination on the tables that the rules spell out. It gives only tallies, and declines
 * a part that is not tight or whose tables would be large. */
extern const Method TABLES_METHOD;

/* Branches, splits the rest into components, and caches their counts. It declines head cycles. */
extern const Method COMPONENTS_METHOD;

/* Passes the answer sets one by one. The variant is the strategy. */
extern const Method ENUMERATION_METHOD;

/* Finds an optimum that is not known yet, from above or from below, which is the variant. The
 * methods that search wait for it. */
extern const Method OPTIMISATION_METHOD;

/* Repeated solving, for witnesses. */
extern const Method WITNESSES_METHOD;

/* Answers nothing, but finds an equivalent program with no head cycle. */
extern const Method UNFOLDING_METHOD;

/* The estimators, which are in estimators.c. They take only a query that has a board. */
extern const Method REJECTION_METHOD, HASHING_METHOD, IMPORTANCE_METHOD;

/* Finds one answer set. There is a variant for each thread. */
extern const Method ONE_ANSWER_METHOD;

/* The effort of compiling a query for search. */
static inline double search_setup(const Query *query)
{
    return SEARCH_SETUP * (double)query->program->words.count;
}

/* A `prepare` for a method whose variants share nothing else. */
void *share_the_query(Arena *arena, const Query *query);

/* Fills a zeroed reply that knows of one answer set, or with null that there is none. */
void reply_with_answer_set(Arena *arena, const Query *query, const bool *answer_set, Reply *reply);

static inline bool query_awaits_optimum(const Query *query)
{
    return query->optimal && !query->optimum;
}

#endif
