#include "fit/starts.h"

#include "base/hash.h"
#include "base/parallel.h"
#include "fit/lbfgs.h"

/* Rounds of starts follow one another until enough have reached the best. Recounts are dear. */
enum { ROUND = 8, ROUND_WITH_RECOUNTS = 2, MOST_ROUNDS = 4, ENOUGH_AGREEING = 3 };

/* Steepnesses: for comparing climbs, for the best one, and for calling it converged. */
static const double ROUGH = 1e-6, FINE = 1e-10, CONVERGED = 1e-6;

/* Differences of the likelihood for each observation. */
static const double TIE = 1e-8, NOISE = 1e-14;

/* The gradient by a root is 0 where the root is, so no climb starts there. */
static const double LEAST_START = 0.05;

typedef struct {
    Multistart *search;
    Likelihood *likelihood;
    Climb *climb;
    uint32_t starts_done;
} Climbing;

typedef struct {
    Multistart *search;
    Team *team;
    atomic_uint next;
} Round;

static const Parameters *parameters_in(const Multistart *search)
{
    return search->likelihood->table->parameters;
}

static void keep(const Likelihood *likelihood, Climb *climb, const double *roots, double value)
{
    const CompiledTable *table = likelihood->table;
    memcpy(climb->roots, roots, table->parameters->outcomes.count * sizeof *roots);
    memcpy(climb->predicted, likelihood->predicted,
           table->observations->rows.count * sizeof(double));
    climb->value = value;
}

static double evaluate(void *context, const double *roots, double *gradient)
{
    const Climbing *climbing = context;
    const Multistart *search = climbing->search;
    Progress progress = search->progress;
    progress.share_done += search->share * climbing->starts_done / search->climbs.count;
    task_report(arena_task(climbing->likelihood->arena), progress);
    double value = likelihood_of_roots(climbing->likelihood, roots, gradient);
    if (value > climbing->climb->value)
        keep(climbing->likelihood, climbing->climb, roots, value);
    return value;
}

static double noise_at(const Multistart *search, double value)
{
    return NOISE * (likelihood_total(search->likelihood) + 10 * fabs(value));
}

static void ascend(Multistart *search, Likelihood *likelihood, Climb *climb, double tolerance)
{
    uint32_t size = parameters_in(search)->outcomes.count;
    double *roots = arena_copy(likelihood->arena, climb->roots, size * sizeof *roots);
    parameters_shares(parameters_in(search), climb->roots, roots);
    for (uint32_t outcome = 0; outcome < size; outcome++)
        roots[outcome] = real_sqrt(roots[outcome]);
    Climbing climbing = {search, likelihood, climb,
                         tolerance == FINE ? search->climbs.count - 1
                                           : (uint32_t)(climb - search->climbs.items)};
    SmoothFunction function = {size, evaluate, &climbing, search->scales,
                               noise_at(search, evaluate(&climbing, roots, NULL))};
    Summit summit = lbfgs_climb(likelihood->arena, &function, tolerance, roots);
    keep(likelihood, climb, roots, likelihood_of_roots(likelihood, roots, NULL));
    climb->steepness = summit.steepness;
    arena_release(likelihood->arena, roots, size * sizeof *roots);
}

static void climb_as_worker(void *shared, uint32_t worker)
{
    Round *round = shared;
    Multistart *search = round->search;
    Likelihood own = *search->likelihood;
    Arena *arena = arena_child(parallel_arena(round->team, worker));
    if (worker)
        own = likelihood_new(arena, own.table, own.is_held_out);
    own.arena = arena;
    for (uint32_t next; (next = atomic_fetch_add(&round->next, 1)) < search->climbs.count &&
                        !parallel_is_stopping(round->team);)
        ascend(search, &own, &search->climbs.items[next], ROUGH);
    arena_free(arena);
}

static void add_start(Arena *arena, Multistart *search)
{
    const CompiledTable *table = search->likelihood->table;
    Climb climb = {NEW_ARRAY(arena, double, table->parameters->outcomes.count),
                   NEW_ARRAY(arena, double, table->observations->rows.count), LOG_OF_0, HUGE_VAL};
    Random random = {hash_mix(hash_mix(search->seed, 1), search->climbs.count)};
    double *root = climb.roots;
    VECTOR_EACH (const LearnedOutcome, outcome, &table->parameters->outcomes) {
        double start =
            search->climbs.count ? random_fraction(&random) : real_sqrt(outcome->written);
        *root++ = MAX(start, LEAST_START);
    }
    vector_push(arena, &search->climbs, climb);
}

/* Otherwise a weight that the table says nothing about would be whatever was drawn. */
static void restore_idle_rules(Arena *arena, Multistart *search, Climb *best)
{
    const Parameters *parameters = parameters_in(search);
    size_t size = parameters->outcomes.count * sizeof(double);
    double *roots = arena_copy(arena, best->roots, size);
    double least = best->value - noise_at(search, best->value);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules) {
        memcpy(roots, best->roots, size);
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
            roots[i] = real_sqrt(parameters->outcomes.items[i].written);
        double value = likelihood_of_roots(search->likelihood, roots, NULL);
        if (value >= least)
            keep(search->likelihood, best, roots, value);
    }
}

void multistart_run(Arena *arena, Multistart *search)
{
    bool has_recounts = search->likelihood->table->recounts.count;
    uint32_t size = has_recounts ? ROUND_WITH_RECOUNTS : ROUND;
    Team *team = parallel_team(arena, has_recounts ? 1 : MIN(MAX(search->threads, 1), size));
    search->scales = likelihood_scales(arena, search->likelihood);
    do {
        Round round = {search, team, search->climbs.count};
        for (uint32_t start = 0; start < size; start++)
            add_start(arena, search);
        parallel_run(team, climb_as_worker, &round);
    } while (search->climbs.count < MOST_ROUNDS * size &&
             multistart_agreeing(search) < MIN(ENOUGH_AGREEING, size));
    Climb *best = multistart_best(search);
    ascend(search, search->likelihood, best, FINE);
    restore_idle_rules(arena, search, best);
}

bool multistart_ties(const Multistart *search, const Climb *a, const Climb *b)
{
    return fabs(a->value - b->value) <= TIE * likelihood_total(search->likelihood);
}

Climb *multistart_best(const Multistart *search)
{
    const Climb *highest = NULL;
    VECTOR_EACH (const Climb, climb, &search->climbs)
        if (climb->value > (highest ? highest->value : LOG_OF_0))
            highest = climb;
    VECTOR_EACH (Climb, climb, &search->climbs)
        if (highest && multistart_ties(search, climb, highest))
            return climb;
    return NULL;
}

uint32_t multistart_agreeing(const Multistart *search)
{
    const Climb *best = multistart_best(search);
    uint32_t count = 0;
    VECTOR_EACH (const Climb, climb, &search->climbs)
        count += multistart_ties(search, climb, best);
    return count;
}

bool climb_has_converged(const Climb *climb)
{
    return climb->steepness <= CONVERGED;
}
