/* One method, or one variant of it, with nobody to take the work from it. */
#ifndef SUPPORT_ALONE_H
#define SUPPORT_ALONE_H

#include "portfolio/methods/methods.h"

/* Any query on any program, by search. */
void reply_by_search(Arena *arena, const Query *query, Reply *reply);

/* Any query on a simplified program. Search gets only the parts that the method declines. */
void reply_favouring(Arena *arena, const Method *method, const Query *query, Reply *reply);

uint64_t parts_won(const Reply *reply, const Method *method);

/* An entrant with no scheduler. The query must outlive it. */
void *entrant_alone(Arena *arena, const Method *method, const Query *query, uint32_t variant);

#endif
