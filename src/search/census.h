/* Counting by enumeration: the `enumerate` engine's answer to a query, on any program.
 *
 * A census can be run in slices, so that a caller can race it against another method. Effort is
 * counted in steps of the algorithms, scaled so that a unit takes about a nanosecond. With one
 * thread it is deterministic, and how it is sliced changes nothing. */
#ifndef SEARCH_CENSUS_H
#define SEARCH_CENSUS_H

#include "program/query.h"

typedef struct Census Census;

#define EFFORT_UNLIMITED UINT64_MAX

/* Answers the query in one go. The reply's memory is in the arena, and nothing else stays. */
void census_take(Arena *arena, const Query *query, Reply *reply);

/* Takes time linear in the program. The census lives in the arena and is freed with it. The query
 * is copied, but what it points to must outlive the census. */
Census *census_new(Arena *arena, const Query *query);

/* Goes on for about that much effort on each thread, and returns whether the census is complete.
 * Threads start only once the search has proved long, and none is left running on return. After a
 * failure of the task, only census_lower_bound may be called. */
bool census_run(Census *census, uint64_t effort);

/* The effort so far, summed over the threads. */
uint64_t census_effort(const Census *census);

/* An estimate from 0 to 1 of the share of the work that is done. It may go down as well as up. */
double census_share_done(const Census *census);

/* The count is at least this. It cannot fail. */
uint64_t census_lower_bound(const Census *census);

/* Fills a zeroed reply from a complete census, with memory from the arena. */
void census_reply(Arena *arena, const Census *census, Reply *reply);

#endif
