/* A turn goes in rounds. A round ends for all threads when one has used up its effort or its share
 * of the cache, so that none idles, and the cache is tidied between rounds. */
#include "count/components/counter.h"

#include "base/parallel.h"
#include "count/components/tallies.h"

typedef struct {
    Descent *descent; /* null until it is first needed */
    Errand *offer;    /* its latest, or null; the others read it under the lock */
    uint64_t effort_limit;
} Seat;

struct ComponentCounter {
    Common common;
    Team *team;
    uint32_t seat_count;
    Seat *seats;
    Errand whole;
    bool is_parallel; /* in this turn */
};

static Span numbers_from(Arena *arena, uint32_t first, uint32_t end)
{
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, end - first);
    for (uint32_t number = first; number < end; number++)
        numbers[number - first] = number;
    return (Span){numbers, end - first};
}

ComponentCounter *counter_new(Arena *arena, const ComponentInput *input, const float *priorities,
                              size_t cache_bytes)
{
    uint32_t threads = MAX(input->query->threads, 1);
    ComponentCounter *counter = NEW(arena, ComponentCounter);
    *counter = (ComponentCounter){
        .common = {input, priorities, cache_new(arena, threads, cache_bytes), 0},
        .team = parallel_team(arena, threads),
        .seat_count = threads,
        .seats = NEW_ARRAY(arena, Seat, threads),
        .whole.component = {numbers_from(arena, 1, input->problem->variable_count),
                            numbers_from(arena, 0, lists_count(&input->scopes))},
    };
    counter->seats[0].descent = descent_new(parallel_arena(counter->team, 0), &counter->common, 0);
    descent_take(counter->seats[0].descent, &counter->whole);
    return counter;
}

/* With the lock held: takes the offer with the fewest assumptions, which is likely the largest. */
static Errand *take_offer(const ComponentCounter *counter, const Errand *awaited)
{
    Errand *best = NULL;
    for (const Seat *seat = counter->seats; seat < counter->seats + counter->seat_count; seat++)
        if (seat->offer && !atomic_load(&seat->offer->is_taken) &&
            errand_is_within(seat->offer, awaited) &&
            (!best || seat->offer->assumptions.count < best->assumptions.count))
            best = seat->offer;
    if (best)
        atomic_store(&best->is_taken, true);
    return best;
}

/* Returns false if there is none in this round. */
static bool find_work(ComponentCounter *counter, Descent *descent)
{
    Errand *errand = NULL;
    parallel_lock(counter->team);
    for (;;) {
        const Errand *awaited = descent_awaited(descent);
        if (descent_is_ready(descent) || (errand = take_offer(counter, awaited)) ||
            !parallel_wait(counter->team))
            break;
    }
    parallel_unlock(counter->team);
    if (errand)
        descent_take(descent, errand);
    return descent_is_ready(descent);
}

/* Tells those that wait of a new offer, or with null of a finished errand. */
static void announce(ComponentCounter *counter, Seat *seat, Errand *offer)
{
    parallel_lock(counter->team);
    seat->offer = offer ? offer : seat->offer;
    parallel_wake(counter->team);
    parallel_unlock(counter->team);
}

static uint64_t effort_of(const Seat *seat)
{
    return seat->descent ? descent_figures(seat->descent).statistics.effort : 0;
}

static bool is_round_over(const ComponentCounter *counter, const Seat *seat)
{
    return atomic_load(&counter->whole.is_done) || effort_of(seat) >= seat->effort_limit ||
           descent_needs_tidying(seat->descent);
}

static void work(void *shared, uint32_t worker)
{
    ComponentCounter *counter = shared;
    Seat *seat = &counter->seats[worker];
    if (!seat->descent && !counter->is_parallel)
        return;
    if (!seat->descent)
        seat->descent =
            descent_new(parallel_arena(counter->team, worker), &counter->common, worker);
    while (!parallel_is_stopping(counter->team) &&
           (descent_is_ready(seat->descent) || find_work(counter, seat->descent))) {
        if (descent_step(seat->descent, seat->effort_limit))
            announce(counter, seat, NULL);
        if (counter->is_parallel && (!seat->offer || atomic_load(&seat->offer->is_taken))) {
            Errand *offer = descent_offer(seat->descent);
            if (offer)
                announce(counter, seat, offer);
        }
        if (is_round_over(counter, seat))
            parallel_stop(counter->team);
    }
}

static bool is_turn_over(const ComponentCounter *counter)
{
    for (const Seat *seat = counter->seats; seat < counter->seats + counter->seat_count; seat++)
        if (effort_of(seat) >= seat->effort_limit)
            return true;
    return atomic_load(&counter->whole.is_done);
}

bool counter_run(ComponentCounter *counter, uint64_t effort, bool is_parallel)
{
    counter->is_parallel = is_parallel && counter->seat_count > 1;
    for (Seat *seat = counter->seats; seat < counter->seats + counter->seat_count; seat++)
        seat->effort_limit = saturating_sum(effort_of(seat), effort);
    while (!is_turn_over(counter)) {
        cache_tidy(counter->common.cache);
        (counter->is_parallel ? parallel_run : parallel_run_in_turns)(counter->team, work, counter);
    }
    return atomic_load(&counter->whole.is_done);
}

CounterProgress counter_progress(const ComponentCounter *counter)
{
    CounterProgress progress = {.lower_bound = descent_lower_bound(counter->seats[0].descent)};
    for (const Seat *seat = counter->seats; seat < counter->seats + counter->seat_count; seat++) {
        if (!seat->descent)
            continue;
        DescentFigures figures = descent_figures(seat->descent);
        statistics_add(&progress.figures.statistics, figures.statistics);
        progress.figures.components += figures.components;
        progress.effort_left += descent_effort_left(seat->descent);
    }
    return progress;
}

void counter_reply(Arena *arena, const ComponentCounter *counter, Reply *reply)
{
    const ComponentInput *input = counter->common.input;
    const BranchCount *result = &counter->whole.result;
    reply->watched = NEW_ARRAY(arena, Tally, input->query->watched.count);
    if (result->trace)
        tally_trace(arena, input, result->trace, atomic_load(&counter->common.trace_count), reply);
    else
        reply->total.count = natural_copy(arena, &result->count);
}
