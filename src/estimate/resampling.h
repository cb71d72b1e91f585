/* Resampling for walks that are made one after another: the pruned and enriched Rosenbluth method
 * (Grassberger 1997). At certain depths a walk is compared with those that got there before. A
 * light one is ended by chance, and weighs more if it is not; a heavy one goes on as several, which
 * share its weight. Neither changes the mean. A tour is a walk with all that it becomes. */
#ifndef ESTIMATE_RESAMPLING_H
#define ESTIMATE_RESAMPLING_H

#include "base/vector.h"
#include "estimate/real.h"

/* Zeroed, it has seen no tour. */
typedef struct {
    double tours;
    uint32_t splits;         /* in this tour */
    VECTOR(double) arrivals; /* by depth: the logarithm of the weight that has got there */
} Resampler;

/* What it keeps of a walk. Zeroed, that is at the start. */
typedef struct {
    double loss; /* as chooser_loss has it, which measures the depth */
    uint32_t depth;
    double correction; /* the logarithm of what its weight is to be multiplied by */
} Lineage;

void resampler_begin_tour(Resampler *resampler);

/* Whether the walk has got to a new depth, where it must be resampled. */
bool resampling_is_due(const Lineage *lineage);

/* As how many it goes on. `weight` is its logarithm before the correction, and `belief` the part of
 * a loss by which the logarithm of the count is believed to fall. */
uint32_t resample(Arena *arena, Resampler *resampler, Lineage *lineage, double weight,
                  double belief, Random *random);

#endif
