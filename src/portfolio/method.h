/* A method of answering queries, as the scheduler (scheduler.h) sees it. To add an engine, write
 * one of these in portfolio/methods, and put it in a line-up (lineup.c).
 *
 * A method may have variants, such as orders or strategies, and each variant is an entrant of its
 * own. All amounts of work are efforts: steps of the algorithms, scaled to about a nanosecond each.
 *
 * An entrant has its own arena and task, so it may fail for lack of memory at any point, and its
 * turns may come on any thread. It may be freed between two turns, and started again later. */
#ifndef PORTFOLIO_METHOD_H
#define PORTFOLIO_METHOD_H

#include "program/query.h"

#include <math.h>

/* The effort of what cannot be done. */
#define NEVER HUGE_VAL

typedef struct {
    uint64_t effort;
    uint32_t threads; /* 1 unless the entrant's standing says that it can use more */
} Turn;

typedef enum { TURN_GOES_ON, TURN_FINISHED, TURN_GIVES_UP } TurnEnd;

/* Where an entrant stands. What it does not know is zero. */
typedef struct {
    double spent;      /* on each thread, since it started */
    double left;       /* an estimate, which the scheduler does not rely on */
    bool is_parallel;  /* it could use several threads now */
    double share_done; /* for the progress line */

    uint64_t lower_bound;      /* on the count */
    const bool *answer_set;    /* by atom: for an optimal query, the cheapest that it has found */
    const Weight *least_costs; /* by level: the optimum is no less */
    Workload workload;
} Standing;

/* When a variant may start. Variants start in their order. */
typedef struct {
    double stake; /* what must be left to do; for a first variant, what it is expected to take */
    double
        after; /* what its method must have spent, or all methods if it has no other variant left */
} Admission;

typedef struct {
    const char *name;  /* for --stats, which says who won */
    const char *phase; /* for the progress line */
    uint32_t variant_count;
    double least_share; /* of all the effort, whatever the estimates say */

    /* Above 1 for estimates that rise as work goes on. To take over from the leader, a variant must
     * then look so many times better, and again by the root of how far it is behind. */
    double loyalty;

    /* The stake is NEVER if the variant cannot answer the query. `shared` is null for the first. */
    Admission (*admission)(const Query *query, const void *shared, uint32_t variant);

    /* What the variants have in common, or null if the method cannot answer the query after all.
     * They may use it from several threads at once. The query outlives it. */
    void *(*prepare)(Arena *arena, const Query *query);

    void *(*start)(Arena *arena, void *shared, uint32_t variant);

    /* Goes on for about the turn's effort, and leaves no thread running. */
    TurnEnd (*run)(void *entrant, Turn turn);

    /* This cannot fail, and must work even after `run` has. */
    Standing (*standing)(const void *entrant);

    /* Fills a zeroed reply from an entrant that has finished, with memory from the arena. */
    void (*reply)(Arena *arena, void *entrant, Reply *reply);
} Method;

/* The methods that compete. The unused entries are last. */
typedef struct {
    struct {
        const Method *method;
        double handicap; /* it gets so many times less effort than its outlook earns */
    } entries[MOST_METHODS];
} Lineup;

#endif
