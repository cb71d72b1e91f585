#include "estimate/resampling.h"

enum {
    LOSS_PER_DEPTH = 4,
    TOLERATED = 2,     /* a walk within this factor of the usual weight is left alone */
    MOST_COPIES = 4,   /* at one depth; with the next, this keeps a tour short */
    MOST_SPLITS = 256, /* in a tour */
    LONGEST_ODDS = 8,  /* against surviving one depth */
};

void resampler_begin_tour(Resampler *resampler)
{
    resampler->tours++;
    resampler->splits = 0;
}

bool resampling_is_due(const Lineage *lineage)
{
    return lineage->loss >= (lineage->depth + 1.0) * LOSS_PER_DEPTH;
}

uint32_t resample(Arena *arena, Resampler *resampler, Lineage *lineage, double weight,
                  double belief, Random *random)
{
    double excess = 0;
    while (resampling_is_due(lineage)) {
        if (lineage->depth == resampler->arrivals.count)
            vector_push(arena, &resampler->arrivals, LOG_OF_0);
        double *arrived = &resampler->arrivals.items[lineage->depth++];
        double overshoot = lineage->loss - (double)lineage->depth * LOSS_PER_DEPTH;
        double own = weight + lineage->correction - belief * overshoot;
        *arrived = real_log_sum(*arrived, own);
        excess = own - *arrived;
    }
    double copies = resampler->tours * real_exp(excess);
    if (copies * TOLERATED < 1) {
        double chance = MAX(copies, 1.0 / LONGEST_ODDS);
        lineage->correction -= real_log(chance);
        return random_fraction(random) < chance;
    }
    if (copies < TOLERATED || resampler->splits == MOST_SPLITS)
        return 1;
    resampler->splits++;
    uint32_t count = (uint32_t)MIN(copies, MOST_COPIES);
    lineage->correction -= real_log(count);
    return count;
}
