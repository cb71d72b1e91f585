/* One reply from those of several passes, which share out the answer sets among them. */
#ifndef COUNT_CIRCUIT_GATHER_H
#define COUNT_CIRCUIT_GATHER_H

#include "program/query.h"

/* Adds a pass to a reply that has its `watched`, and whose memory is in the arena. Samples stay
 * fair if each pass drew its own from another seed. */
void gather_reply(Arena *arena, const Query *query, Random *random, const Reply *pass,
                  Reply *whole);

#endif
