/* A bad order gives itself away early and cheaply, because its layers grow exponentially. So the
 * choice is a best-first search. One sweep runs at a time. When what it has left to do looks much
 * worse than another order did when that was given up, or than trying a new one, it is given up in
 * turn. An order starts afresh when it gets another turn, so only one sweep holds memory. */
#include "count/trials.h"

#include "count/circuit/evaluate.h"
#include "count/frontier/sweep.h"
#include "count/order/ordering.h"

#include <float.h>

enum {
    MOST_ATTEMPTS = 200,
    TRANSLATION_EFFORT = 120, /* for each word of the program */
    ORDERING_EFFORT = 100,    /* for each incidence of the hypergraph */
    FEWEST_STATES = 8,        /* to which eviction may cut a layer */
    FAIR_HEARING = 2000000,   /* the effort within which the first forecasts mean little */
    FEWEST_STATES_OF_A_TWIN = 1000,
};

typedef struct {
    Arena *arena; /* of the decomposition; null while that is not at hand */
    Decomposition decomposition;
    uint64_t annealing;
    double price;         /* the effort that it took and had left, when it was given up */
    SweepFigures at_end;  /* likewise */
    uint32_t most_states; /* if it has run out of room */
} Candidate;

struct Trials {
    Arena *arena;
    const Query *query;
    SweepInput input;
    const Hypergraph *graph;
    TrialsStatus status;
    VECTOR(Candidate) candidates; /* by attempt */
    uint64_t effort;              /* but for that of the sweep under way */

    uint32_t current;
    double rival_price; /* of the most promising other candidate */
    Arena *sweep_arena;
    Sweep *sweep;
    uint64_t effort_at_turn; /* when the current candidate's turn began */
    Passes passes;
    uint32_t pass_count;
    Natural count; /* of the passes so far */
};

Trials *trials_new(Arena *arena, const Query *query)
{
    Trials *trials = NEW(arena, Trials);
    *trials = (Trials){.arena = arena, .query = query};
    return trials;
}

uint64_t trials_effort(const Trials *trials)
{
    return trials->effort + (trials->sweep ? sweep_figures(trials->sweep)->effort : 0);
}

uint32_t trials_states(const Trials *trials)
{
    return trials->sweep ? sweep_figures(trials->sweep)->entries : 0;
}

static double sweep_effort_left(const Trials *trials)
{
    const SweepFigures *figures = sweep_figures(trials->sweep);
    double later_passes = 0;
    VECTOR_EACH (const bool, is_second, &trials->passes.is_second)
        later_passes = MIN(2 * later_passes + !*is_second, 1e30);
    return figures->effort_left + later_passes * ((double)figures->effort + figures->effort_left);
}

static void end_sweep(Trials *trials)
{
    trials->effort = trials_effort(trials);
    arena_free(trials->sweep_arena);
    trials->sweep_arena = NULL;
    trials->sweep = NULL;
}

static void start_sweep(Trials *trials)
{
    trials->sweep_arena = arena_child(trials->arena);
    trials->sweep = sweep_new(trials->sweep_arena, &trials->input,
                              &trials->candidates.items[trials->current].decomposition,
                              &trials->passes, trials->arena);
}

static uint64_t ordering_effort(const Trials *trials)
{
    return ORDERING_EFFORT * hypergraph_size(trials->graph) + 2000;
}

/* The most promising candidate but for one, or the number of candidates if none is left. One that
 * was given up after little effort has the less certain price, and is the cheaper to try again. */
static uint32_t cheapest(const Trials *trials, uint32_t excluded)
{
    uint32_t best = trials->candidates.count;
    double least = DBL_MAX;
    for (uint32_t index = 0; index < trials->candidates.count; index++) {
        const Candidate *candidate = &trials->candidates.items[index];
        double score =
            candidate->price + MIN(10 * (double)candidate->at_end.effort, candidate->price / 2);
        if (index != excluded && score < least) {
            least = score;
            best = index;
        }
    }
    return best;
}

static double price_of(const Trials *trials, uint32_t candidate)
{
    return candidate < trials->candidates.count ? trials->candidates.items[candidate].price
                                                : DBL_MAX;
}

/* A new order is a gamble, and the more have been tried, the more must be at stake for another. */
static double price_of_novelty(const Trials *trials)
{
    double tried = trials->candidates.count;
    if (tried == MOST_ATTEMPTS)
        return DBL_MAX;
    return (double)ordering_effort(trials) * (2 + tried * tried / 4);
}

/* Every order starts well, so the current one is believed only once it has got further than the
 * others did. Until the main heuristics have each had a turn, the next may well be far better. */
double trials_prospect(const Trials *trials)
{
    if (!trials->sweep)
        return 3.0 * TRANSLATION_EFFORT * trials->query->program->words.count;
    double prospect = DBL_MAX, furthest = 0;
    VECTOR_EACH (const Candidate, candidate, &trials->candidates)
        if (candidate->price > 0) {
            prospect = MIN(prospect, MAX(candidate->price, candidate->at_end.effort_feared));
            furthest = MAX(furthest, candidate->at_end.share_done);
        }
    const SweepFigures *now = sweep_figures(trials->sweep);
    prospect = MAX(prospect, (double)trials_effort(trials));
    if (now->share_done >= MIN(furthest, 0.3))
        prospect = sweep_effort_left(trials) + now->effort_feared - now->effort_left;
    if (trials->candidates.count <= ORDERING_MAIN_ATTEMPTS &&
        trials_effort(trials) < 3 * ORDERING_MAIN_ATTEMPTS * ordering_effort(trials))
        prospect = MIN(prospect, 3 * (double)trials_effort(trials));
    return prospect;
}

/* Decompositions are as long as the formula, so only those are kept that are likely to run again,
 * or that took long to find. */
static void forget_schedules(Trials *trials)
{
    uint32_t runner_up = cheapest(trials, trials->current);
    for (uint32_t index = 0; index < trials->candidates.count; index++)
        if (index != trials->current && index != runner_up &&
            !trials->candidates.items[index].annealing) {
            arena_free(trials->candidates.items[index].arena);
            trials->candidates.items[index].arena = NULL;
        }
}

static bool should_try_new_order(const Trials *trials, double price_to_beat)
{
    if (price_to_beat == DBL_MAX)
        return trials->candidates.count < 2 * ORDERING_MAIN_ATTEMPTS;
    bool is_main = trials->candidates.count < ORDERING_MAIN_ATTEMPTS;
    return price_of_novelty(trials) < price_to_beat &&
           (is_main || (double)trials_effort(trials) < price_to_beat);
}

/* Once the main heuristics have had their turn, a share of what is at stake goes to local search.
 */
static uint64_t annealing_for(const Trials *trials, double price_to_beat)
{
    if (trials->candidates.count < ORDERING_MAIN_ATTEMPTS)
        return 0;
    double effort = MIN(price_to_beat / 16, (double)trials_effort(trials) / 2);
    return effort < 4.0 * (double)ordering_effort(trials) ? 0 : (uint64_t)effort;
}

static void begin_turn(Trials *trials)
{
    trials->current = cheapest(trials, UINT32_MAX);
    if (should_try_new_order(trials, price_of(trials, trials->current))) {
        Candidate fresh = {.annealing = annealing_for(trials, price_of(trials, trials->current))};
        trials->current = trials->candidates.count;
        vector_push(trials->arena, &trials->candidates, fresh);
    } else if (trials->current == trials->candidates.count) {
        trials->status = TRIALS_HOPELESS;
        return;
    }
    forget_schedules(trials);
    Candidate *candidate = &trials->candidates.items[trials->current];
    if (!candidate->arena) {
        candidate->arena = arena_child(trials->arena);
        candidate->decomposition = ordering_attempt(candidate->arena, trials->graph,
                                                    trials->current, candidate->annealing);
        trials->effort += ordering_effort(trials) + candidate->annealing;
    }
    trials->rival_price = price_of(trials, cheapest(trials, trials->current));
    trials->effort_at_turn = trials->effort;
    trials->passes.most_states = candidate->most_states;
    trials->passes.is_second.count = trials->pass_count = 0;
    natural_release(trials->arena, &trials->count);
    start_sweep(trials);
}

static void give_up(Trials *trials, double price)
{
    Candidate *candidate = &trials->candidates.items[trials->current];
    candidate->price = price;
    candidate->at_end = *sweep_figures(trials->sweep);
    end_sweep(trials);
}

static double current_price(const Trials *trials)
{
    return (double)(trials_effort(trials) - trials->effort_at_turn) + sweep_effort_left(trials);
}

/* Every price is too low by an unknown factor, and a change of order wastes what has been done. So
 * the more has been spent, the clearer the case for a change must be. */
static bool should_give_up(const Trials *trials)
{
    double left = sweep_effort_left(trials), spent = (double)trials_effort(trials);
    double own = (double)sweep_figures(trials->sweep)->effort;
    double own_price = trials->candidates.items[trials->current].price;
    if (own > 2 * MAX(own_price, trials->rival_price) &&
        sweep_figures(trials->sweep)->share_done < 0.25)
        return true;
    if (left < 2 * own_price || left < own / 2)
        return false;
    if (trials->current < ORDERING_MAIN_ATTEMPTS && own < MIN(spent / 8, FAIR_HEARING))
        return false;
    if (trials->candidates.count < ORDERING_MAIN_ATTEMPTS &&
        left > 12.0 * (double)ordering_effort(trials))
        return true;
    if (left < 4 * spent)
        return left > 4 * trials->rival_price && left > spent / 2;
    return left > 2 * trials->rival_price || left > 8 * price_of_novelty(trials);
}

/* A symmetric program has orders that mirror each other, and one of those is enough. */
static bool is_twin(const Trials *trials)
{
    const SweepFigures *now = sweep_figures(trials->sweep);
    if (now->entries < FEWEST_STATES_OF_A_TWIN)
        return false;
    for (uint32_t index = 0; index < trials->candidates.count; index++) {
        const Candidate *other = &trials->candidates.items[index];
        if (index != trials->current && other->price < DBL_MAX &&
            other->at_end.share_done == now->share_done && other->at_end.states == now->states &&
            other->at_end.entries == now->entries)
            return true;
    }
    return false;
}

/* A plain count can go on with smaller layers. Anything else needs all of its circuit. */
static void run_out_of_room(Trials *trials)
{
    Candidate *candidate = &trials->candidates.items[trials->current];
    uint32_t states = sweep_figures(trials->sweep)->entries;
    if (candidate->most_states)
        states = MIN(states, candidate->most_states);
    candidate->most_states = states - MIN(states, states / 4 + 1);
    bool can_evict = !trials->input.needs_circuit && !trials->query->project &&
                     candidate->most_states >= FEWEST_STATES;
    give_up(trials, can_evict ? 2 * current_price(trials) : DBL_MAX);
}

static void finish_pass(Trials *trials)
{
    trials->pass_count++;
    if (!trials->input.needs_circuit) {
        Natural count = sweep_count(trials->sweep);
        natural_add(trials->arena, &trials->count, &count);
    }
    if (passes_advance(&trials->passes)) {
        end_sweep(trials);
        start_sweep(trials);
    } else {
        trials->status = TRIALS_DONE;
    }
}

static void translate(Trials *trials)
{
    const Formula *formula = formula_of(trials->arena, trials->query);
    trials->effort += TRANSLATION_EFFORT * (uint64_t)trials->query->program->words.count;
    if (!formula || formula->is_contradictory) {
        trials->status = formula ? TRIALS_DONE : TRIALS_HOPELESS;
        return;
    }
    trials->input = sweep_input_of(trials->arena, trials->query, formula);
    trials->graph = hypergraph_of(trials->arena, formula);
}

static void advance(Trials *trials)
{
    SweepStatus status = sweep_step(trials->sweep);
    if (status == SWEEP_DONE)
        finish_pass(trials);
    else if (status == SWEEP_NO_ROOM)
        run_out_of_room(trials);
    else if (status == SWEEP_TOO_WIDE || is_twin(trials))
        give_up(trials, DBL_MAX);
    else if (should_give_up(trials))
        give_up(trials, current_price(trials));
}

TrialsStatus trials_run(Trials *trials, uint64_t effort)
{
    uint64_t start = trials_effort(trials);
    while (trials->status == TRIALS_GOING && trials_effort(trials) - start < effort) {
        if (!trials->graph)
            translate(trials);
        else if (trials->sweep)
            advance(trials);
        if (trials->status == TRIALS_GOING && !trials->sweep)
            begin_turn(trials);
    }
    if (trials->sweep) {
        const SweepFigures *figures = sweep_figures(trials->sweep);
        task_report(arena_task(trials->arena),
                    (Progress){"counting", figures->width, figures->states, figures->share_done});
    }
    return trials->status;
}

void trials_reply(Arena *arena, Trials *trials, Reply *reply)
{
    reply->watched = NEW_ARRAY(arena, Tally, trials->query->watched.count);
    if (!trials->sweep)
        return;
    reply->states = sweep_figures(trials->sweep)->states;
    reply->passes = trials->pass_count;
    reply->width = sweep_figures(trials->sweep)->width;
    if (trials->input.needs_circuit)
        evaluate_circuit(arena, &trials->input, sweep_circuit(trials->sweep), reply);
    else
        reply->total.count = natural_copy(arena, &trials->count);
}
