/* Seeded pseudo-random numbers (SplitMix64, by Steele, Lea and Flood), alike on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

/* Start it as (Random){seed}. */
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_word(Random *random)
{
    uint64_t word = random->state += 0x9e3779b97f4a7c15U;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31);
}

/* A number below the bound, with a bias under 2^-32. Exact sampling uses natural_random_below. */
static inline uint32_t random_below(Random *random, uint32_t bound)
{
    return (uint32_t)(random_word(random) % bound);
}

/* From 0 up to 1, without 1. */
static inline double random_fraction(Random *random)
{
    return (double)(random_word(random) >> 11) * 0x1p-53;
}

#endif
