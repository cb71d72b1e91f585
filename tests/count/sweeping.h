/* Runs sweeps directly. The counter's own race would let the enumerator answer most small programs,
 * and would keep to the first few orders. */
#ifndef TESTS_COUNT_SWEEPING_H
#define TESTS_COUNT_SWEEPING_H

#include "program/query.h"

typedef struct {
    bool is_shuffled;     /* a random order, with a branch for each part however small */
    bool is_tree;         /* swept from the leaves up, with joins */
    uint32_t attempt;     /* or else this one of the counter's own orders */
    uint32_t most_states; /* evict beyond this */
} SweepPlan;

/* The query must be as parts_query makes them. Returns false if the sweep cannot take it. */
bool reply_by_sweep(Arena *arena, Random *random, const Query *query, SweepPlan plan, Reply *reply);

typedef bool (*Judge)(Arena *arena, const Query *query, const Reply *reply);

/* For programs beyond the reference engine. It does not look at samples. */
bool reply_matches_enumerator(Arena *arena, const Query *query, const Reply *reply);

/* Simplifies the program, makes up a query with the allowed features, and sweeps each part of it by
 * a random plan. Fails the test if the judge disagrees. Returns how many parts were swept. */
uint32_t judge_random_sweeps(Arena *arena, Random *random, const Program *program, unsigned allowed,
                             uint32_t threads, Judge judge);

#endif
