/* Exact random draws from the answer sets of a program that falls into easy parts, 64 at a time.
 *
 * A part with few answer sets is listed, and drawn from the list. For another, an exact counter is
 * asked for many samples at once. */
#ifndef PORTFOLIO_ESTIMATION_URN_H
#define PORTFOLIO_ESTIMATION_URN_H

#include "estimate/strata.h"
#include "program/query.h"

typedef struct Urn Urn;
typedef struct Hand Hand;

/* The program is simplified. Draws are by weight if the query is weighted, and give the atoms that
 * it watches. What it points to must outlive the urn. */
Urn *urn_new(Arena *arena, const Query *query);

/* Goes on counting the parts, as an estimator's `calibrate` does. */
bool urn_fill(Urn *urn, uint64_t effort, uint64_t *spent);

/* Of a filled urn: the logarithm of the count, or of the weight. */
double urn_total(const Urn *urn);

/* What one thread needs to draw from a filled urn that is not empty. */
Hand *urn_hand(Arena *arena, const Urn *urn, uint64_t seed);

/* By atom, valid until the next draw. It adds to the effort. */
const Lanes *urn_draw(Hand *hand, uint64_t *effort);

#endif
