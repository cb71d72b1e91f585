/* The chances with which a random walk takes each way out of a fork.
 *
 * A way that settles more of the guesses is likely to have fewer answer sets below it. How many
 * fewer depends on the program, so there are several guides, from one that takes the open choices
 * for independent to one that believes the opposite. Some pay little heed to weights, so that the
 * rare cause of a rare condition is found. The last one learns from the earlier walks which
 * literals lead to weight, as in the cross-entropy method (Rubinstein 1997).
 *
 * A walk is drawn from the mixture of all the guides (Hesterberg 1995), and
 * the guides that find the weight get more of the walks. So a branch that looks unpromising to one
 * is still found by another, and a bad guide does no more harm than to waste its walks. */
#ifndef ESTIMATE_GUIDES_H
#define ESTIMATE_GUIDES_H

#include "estimate/real.h"
#include "program/program.h"

/* What looking ahead shows of a way that does not fail. */
typedef struct {
    uint32_t option;
    Literal name;           /* the same way has the same name in another walk */
    double loss;            /* as chooser_loss has it */
    double guiding_factors; /* the logarithm of the factors that it brings */
} Prospect;

typedef VECTOR(Prospect) Prospects;

typedef struct Guides Guides;

enum { GUIDE_COUNT = 10 };

typedef struct {
    double by_guide[GUIDE_COUNT];
} Odds;

/* What the guides keep of a walk. It may be copied, to go on from there again. */
typedef struct {
    Odds chances; /* of following each guide and making these picks, over e to the scale */
    double scale;
    uint32_t offer_count;
} Route;

/* Every name is below `name_count`. */
Guides *guides_new(Arena *arena, uint32_t name_count, Random *random);

Route guides_begin_walk(const Guides *guides);

/* One of the prospects, of which there is at least one. */
const Prospect *guides_pick(Guides *guides, Route *route, const Prospects *prospects);

/* The logarithm of the chance of the picks. */
double route_chance(const Route *route);

/* The part of a loss that the most successful guide believes. */
double guides_belief(const Guides *guides);

/* The walk has reached an answer set, and this is the logarithm of what that counts for. */
void guides_learn(Guides *guides, const Route *route, double weight);

#endif
