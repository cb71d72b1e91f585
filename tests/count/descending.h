/* The component counter with no scheduler, and with every choice left to chance. */
#ifndef COUNT_DESCENDING_H
#define COUNT_DESCENDING_H

#include "program/query.h"

/* Answers with random priorities, turns and sizes of cache, some of them tiny, and on the query's
 * threads in most turns. It asserts that no lower bound is too high. Returns false if the counter
 * declines the query. */
bool reply_by_random_descent(Arena *arena, Random *random, const Query *query, Reply *reply);

/* Gates with several readers, which outlast preprocessing and come to be unread in the search. */
Query circuit_query(Arena *arena, Random *random);

/* Holds random descents against the frontier on programs too large for the reference engine. */
void compare_descents_with_frontier(Arena *arena, uint32_t threads, uint32_t round_count);

#endif
