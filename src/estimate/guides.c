#include "estimate/guides.h"

#include "estimate/sums.h"

static const struct {
    double belief;       /* the part of a loss that it believes */
    double least_factor; /* beside the way with the greatest */
} FIXED_GUIDES[] = {
    {0, 0}, {-0.5, 0}, {0.15, 0}, {0.3, 0}, {0.45, 0}, {0.7, 0}, {1, 0}, {0, 0.03}, {0, 1},
};

enum {
    LEARNER = sizeof FIXED_GUIDES / sizeof *FIXED_GUIDES,
    GRAINS = 12,        /* losses are told apart to this part of 1 */
    WIDEST_GAP = 512,   /* in grains */
    DEEPEST_LACK = 100, /* e to the minus this keeps every chance above 0 */
    DEFENCE = 5,        /* this part of the walks goes to the guides evenly */
    PRIOR_WALKS = 8,    /* the learner trusts the leading guide as much as so many walks */
};

_Static_assert(LEARNER + 1 == GUIDE_COUNT, "the learner comes last");

/* A way that this walk could have taken. */
typedef struct {
    Literal name;
    bool is_taken;
    double expected; /* its chance under the leading guide */
} Offer;

struct Guides {
    Arena *arena;
    Random *random;
    double powers[WIDEST_GAP][LEARNER];
    Odds mixture;
    uint32_t leader; /* the fixed guide with the most credit */

    /* These watch the weight: that each guide accounts for; of the walks that took each name; and
     * of those that would have by the leading guide. */
    Sums credits, taken, expected;

    VECTOR(Offer) offers; /* of this walk */
    VECTOR(Odds) odds;    /* by prospect */
};

Guides *guides_new(Arena *arena, uint32_t name_count, Random *random)
{
    Guides *guides = NEW(arena, Guides);
    *guides =
        (Guides){arena, random, .credits = sums_new(arena, GUIDE_COUNT),
                 .taken = sums_new(arena, name_count), .expected = sums_new(arena, name_count)};
    for (uint32_t guide = 0; guide < LEARNER; guide++)
        for (uint32_t gap = 0; gap < WIDEST_GAP; gap++)
            guides->powers[gap][guide] = real_exp(-FIXED_GUIDES[guide].belief * gap / GRAINS);
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        guides->mixture.by_guide[guide] = 1.0 / GUIDE_COUNT;
    return guides;
}

Route guides_begin_walk(const Guides *guides)
{
    return (Route){.chances = guides->mixture};
}

static void lay_fixed_odds(Guides *guides, const Prospects *prospects, Odds *totals)
{
    double least = HUGE_VAL, greatest = LOG_OF_0;
    VECTOR_EACH (const Prospect, prospect, prospects) {
        least = MIN(least, prospect->loss);
        greatest = MAX(greatest, prospect->guiding_factors);
    }
    for (uint32_t index = 0; index < prospects->count; index++) {
        const Prospect *prospect = &prospects->items[index];
        double lack = MIN(greatest - prospect->guiding_factors, DEEPEST_LACK);
        double factor = lack > 0 ? real_exp(-lack) : 1, *odds = guides->odds.items[index].by_guide;
        uint32_t gap = (uint32_t)MIN((prospect->loss - least) * GRAINS + 0.5, WIDEST_GAP - 1);
        for (uint32_t guide = 0; guide < LEARNER; guide++) {
            odds[guide] =
                MAX(factor, FIXED_GUIDES[guide].least_factor) * guides->powers[gap][guide];
            totals->by_guide[guide] += odds[guide];
        }
    }
}

/* The leading guide's odds, times how much more weight a way has had than that guide expected. */
static void lay_learned_odds(Guides *guides, const Prospects *prospects, Odds *totals)
{
    Moments all = guides->taken.all;
    double prior = all.weights > 0 ? PRIOR_WALKS * all.squares / all.weights : 1;
    for (uint32_t index = 0; index < prospects->count; index++) {
        Literal name = prospects->items[index].name;
        double *odds = guides->odds.items[index].by_guide;
        double chance = odds[guides->leader] / totals->by_guide[guides->leader];
        odds[LEARNER] = chance * ((guides->taken.watched[name].weights + prior * chance) /
                                  (guides->expected.watched[name].weights + prior * chance));
        totals->by_guide[LEARNER] += odds[LEARNER];
        vector_push(guides->arena, &guides->offers, (Offer){name, false, chance});
    }
}

static double scaled_chance(const Route *route)
{
    double chance = 0;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        chance += route->chances.by_guide[guide];
    return chance;
}

/* Each guide has a say by how likely it made the picks so far. */
const Prospect *guides_pick(Guides *guides, Route *route, const Prospects *prospects)
{
    if (prospects->count == 1)
        return prospects->items;
    Odds totals = {0};
    guides->offers.count = route->offer_count;
    vector_reserve(guides->arena, &guides->odds, prospects->count);
    lay_fixed_odds(guides, prospects, &totals);
    lay_learned_odds(guides, prospects, &totals);

    double point = random_fraction(guides->random) * scaled_chance(route), chance = 0;
    const Odds before = route->chances;
    uint32_t picked = 0;
    for (;; picked++) {
        for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
            route->chances.by_guide[guide] = before.by_guide[guide] / totals.by_guide[guide] *
                                             guides->odds.items[picked].by_guide[guide];
        chance = scaled_chance(route);
        if (point < chance || picked + 1 == prospects->count)
            break;
        point -= chance;
    }
    guides->offers.items[route->offer_count + picked].is_taken = true;
    route->offer_count = guides->offers.count;
    if (chance < 1e-50) {
        for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
            route->chances.by_guide[guide] /= chance;
        route->scale += real_log(chance);
    }
    return &prospects->items[picked];
}

double route_chance(const Route *route)
{
    return route->scale + real_log(scaled_chance(route));
}

double guides_belief(const Guides *guides)
{
    return FIXED_GUIDES[guides->leader].belief;
}

/* Each guide is credited with the weight in proportion to its part in the chance. */
void guides_learn(Guides *guides, const Route *route, double weight)
{
    double added = sums_add(&guides->credits, weight).weights, chance = scaled_chance(route);
    guides->offers.count = route->offer_count;
    sums_add(&guides->taken, weight);
    sums_add(&guides->expected, weight);
    VECTOR_EACH (const Offer, offer, &guides->offers) {
        guides->taken.watched[offer->name].weights += offer->is_taken ? added : 0;
        guides->expected.watched[offer->name].weights += added * offer->expected;
    }
    Moments *credits = guides->credits.watched;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++) {
        credits[guide].weights += added * route->chances.by_guide[guide] / chance;
        double earned = credits[guide].weights / guides->credits.all.weights;
        guides->mixture.by_guide[guide] = (earned * (DEFENCE - 1) + 1.0 / GUIDE_COUNT) / DEFENCE;
    }
    for (uint32_t guide = 0; guide < LEARNER; guide++)
        if (credits[guide].weights > credits[guides->leader].weights)
            guides->leader = guide;
}
