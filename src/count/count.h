/* Counting by decomposition: the engine that needs no list of answer sets. */
#ifndef COUNT_COUNT_H
#define COUNT_COUNT_H

#include "program/query.h"

/* How long to stay with a part that turns out wide, before its answer sets are enumerated. */
typedef enum {
    PATIENCE_FAIR,     /* favour whichever of the two looks faster */
    PATIENCE_STUBBORN, /* favour decomposition */
} Patience;

/* Answers any query on a simplified program. The reply's memory is in the arena. */
void count_by_decomposition(Arena *arena, const Query *query, Patience patience, Reply *reply);

#endif
