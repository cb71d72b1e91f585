/* Two opposite arcs of a loop can share the choice that switches them on.
 *
 *     y :- x, g.      x :- y, h.      { g }.      { h }.
 *
 * Whichever of x and y is derived first, only the rule that leads away from it can still matter. So
 * if g and h weigh the same and nothing else reads them, g can stand in both rules and h be left
 * over, and no tally of the other atoms changes. The loop is then an undirected graph, whose
 * boundary has a state for each partition, where a directed one has one for each preorder. */
#ifndef UNFOLD_UNDIRECT_H
#define UNFOLD_UNDIRECT_H

#include "program/query.h"

/* A query with the same atoms and the same reply. Its program is simplified, as the given one must
 * be. One that asks for samples, or for no count, comes back as it is. */
Query undirect_query(Arena *arena, const Query *query);

#endif
