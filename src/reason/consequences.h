/* Brave and cautious consequences, which need no count. */
#ifndef REASON_CONSEQUENCES_H
#define REASON_CONSEQUENCES_H

#include "reason/setup.h"

/* Adds the consequences among the query's answer sets to the figures, and sets their optimum if
 * they have none. Returns the reply that showed them, which is in the arena and is not projected.
 */
Reply consequences_find(Arena *arena, const Setup *setup, const Query *query, Figures *figures);

#endif
