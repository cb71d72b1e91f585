#include "estimate/guides.h"

#include "estimate/sums.h"

static const struct {
    double freedom;      /* the part of a loss that it believes */
    double least_allure; /* beside the most alluring way */
} FIXED_GUIDES[] = {
    {0, 0}, {-0.5, 0}, {0.15, 0}, {0.3, 0}, {0.45, 0}, {0.7, 0}, {1, 0}, {0, 0.03}, {0, 1},
};

enum {
    LEARNER = sizeof FIXED_GUIDES / sizeof *FIXED_GUIDES,
    GUIDE_COUNT,
    GRAINS = 12,        /* losses are told apart to this part of 1 */
    WIDEST_GAP = 512,   /* in grains */
    LEAST_ALLURE = 100, /* e to the minus this keeps every chance above 0 */
    DEFENCE = 5,        /* this part of the walks goes to the guides evenly */
    PREJUDICE = 8,      /* the learner trusts the leading guide as much as so many walks */
};

typedef struct {
    double by_guide[GUIDE_COUNT];
} Odds;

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

    /* Of this walk. Its chance under each guide is in `chances`, times e to the scale. */
    uint32_t guide;
    Odds chances;
    double scale;
    VECTOR(Offer) offers;
    VECTOR(Odds) odds; /* by prospect */
};

Guides *guides_new(Arena *arena, uint32_t name_count, Random *random)
{
    Guides *self = NEW(arena, Guides);
    *self = (Guides){arena, random, .credits = sums_new(arena, GUIDE_COUNT),
                     .taken = sums_new(arena, name_count), .expected = sums_new(arena, name_count)};
    for (uint32_t guide = 0; guide < LEARNER; guide++)
        for (uint32_t gap = 0; gap < WIDEST_GAP; gap++)
            self->powers[gap][guide] = real_exp(-FIXED_GUIDES[guide].freedom * gap / GRAINS);
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        self->mixture.by_guide[guide] = 1.0 / GUIDE_COUNT;
    return self;
}

void guides_begin_walk(Guides *self)
{
    self->guide = 0;
    for (double point = real_random(self->random);
         self->guide < LEARNER && point >= self->mixture.by_guide[self->guide];)
        point -= self->mixture.by_guide[self->guide++];
    self->chances = self->mixture;
    self->scale = 0;
    self->offers.count = 0;
}

static void lay_fixed_odds(Guides *self, const Prospects *prospects, Odds *totals)
{
    double least = HUGE_VAL, greatest = LOG_OF_0;
    VECTOR_EACH (const Prospect, prospect, prospects) {
        least = MIN(least, prospect->loss);
        greatest = MAX(greatest, prospect->allure);
    }
    for (uint32_t index = 0; index < prospects->count; index++) {
        const Prospect *prospect = &prospects->items[index];
        double lack = MIN(greatest - prospect->allure, LEAST_ALLURE);
        double allure = lack > 0 ? real_exp(-lack) : 1, *odds = self->odds.items[index].by_guide;
        uint32_t gap = (uint32_t)MIN((prospect->loss - least) * GRAINS + 0.5, WIDEST_GAP - 1);
        for (uint32_t guide = 0; guide < LEARNER; guide++) {
            odds[guide] = MAX(allure, FIXED_GUIDES[guide].least_allure) * self->powers[gap][guide];
            totals->by_guide[guide] += odds[guide];
        }
    }
}

/* The leading guide's odds, times how much more weight a way has had than that guide expected. */
static void lay_learned_odds(Guides *self, const Prospects *prospects, Odds *totals)
{
    Moments all = self->taken.all;
    double prejudice = all.weights > 0 ? PREJUDICE * all.squares / all.weights : 1;
    for (uint32_t index = 0; index < prospects->count; index++) {
        Literal name = prospects->items[index].name;
        double *odds = self->odds.items[index].by_guide;
        double chance = odds[self->leader] / totals->by_guide[self->leader];
        odds[LEARNER] = chance * ((self->taken.watched[name].weights + prejudice * chance) /
                                  (self->expected.watched[name].weights + prejudice * chance));
        totals->by_guide[LEARNER] += odds[LEARNER];
        vector_push(self->arena, &self->offers, (Offer){name, false, chance});
    }
}

const Prospect *guides_pick(Guides *self, const Prospects *prospects)
{
    if (prospects->count == 1)
        return prospects->items;
    Odds totals = {0};
    vector_reserve(self->arena, &self->odds, prospects->count);
    lay_fixed_odds(self, prospects, &totals);
    lay_learned_odds(self, prospects, &totals);

    const Odds *odds = self->odds.items;
    uint32_t picked = 0;
    double point = real_random(self->random) * totals.by_guide[self->guide], likeliest = 0;
    while (picked + 1 < prospects->count && point >= odds[picked].by_guide[self->guide])
        point -= odds[picked++].by_guide[self->guide];
    self->offers.items[self->offers.count - prospects->count + picked].is_taken = true;

    double *chances = self->chances.by_guide;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++) {
        chances[guide] *= odds[picked].by_guide[guide] / totals.by_guide[guide];
        likeliest = MAX(likeliest, chances[guide]);
    }
    if (likeliest < 1e-50) {
        for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
            chances[guide] /= likeliest;
        self->scale += real_log(likeliest);
    }
    return &prospects->items[picked];
}

static double scaled_chance(const Guides *self)
{
    double chance = 0;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        chance += self->chances.by_guide[guide];
    return chance;
}

double guides_chance(const Guides *self)
{
    return self->scale + real_log(scaled_chance(self));
}

/* Each guide is credited with the weight in proportion to its part in the chance. */
void guides_learn(Guides *self, double weight)
{
    double added = sums_add(&self->credits, weight).weights, chance = scaled_chance(self);
    sums_add(&self->taken, weight);
    sums_add(&self->expected, weight);
    VECTOR_EACH (const Offer, offer, &self->offers) {
        self->taken.watched[offer->name].weights += offer->is_taken ? added : 0;
        self->expected.watched[offer->name].weights += added * offer->expected;
    }
    Moments *credits = self->credits.watched;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++) {
        credits[guide].weights += added * self->chances.by_guide[guide] / chance;
        double earned = credits[guide].weights / self->credits.all.weights;
        self->mixture.by_guide[guide] = (earned * (DEFENCE - 1) + 1.0 / GUIDE_COUNT) / DEFENCE;
    }
    for (uint32_t guide = 0; guide < LEARNER; guide++)
        if (credits[guide].weights > credits[self->leader].weights)
            self->leader = guide;
}
