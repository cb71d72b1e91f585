/* Rejection sampling from a relaxation (relaxation.h). The total is that of the relaxation, times
 * the chance that a draw from it is an answer set, and the draws that are give the shares.
 *
 * Those are proportions, and their intervals are confidence sequences (Robbins 1970): but for the
 * risk, they hold at all times at once. So any rule may stop the draws, and so may the user. */
#include "estimate/estimator.h"
#include "estimate/relaxation.h"
#include "portfolio/estimation/urn.h"
#include "program/simplify/simplify.h"

/* The bounds hold with fewer, but say too little to be called an estimate. */
enum { FEWEST_SUCCESSES = 40 };

typedef struct {
    const Query *query;
    Strata strata;
    Simplified relaxed;
    Urn *urn;
} RejectionPlan;

typedef struct {
    const RejectionPlan *plan;
    Task *task;
    Hand *hand; /* null if the relaxation has no answer set */
    Lanes *atoms;
} Rejector;

/* Whether each class of the projection is one answer set. */
static bool projection_is_idle(Arena *arena, const Query *query, const Strata *strata)
{
    bool *is_projected = NEW_ARRAY(arena, bool, program_atom_count(query->program));
    VECTOR_EACH (const Atom, atom, &query->projection)
        is_projected[*atom] = true;
    for (Atom atom = 1; atom < program_atom_count(query->program); atom++)
        if (strata->is_guessed[atom] && !is_projected[atom])
            return false;
    return true;
}

static void *plan_rejection(Arena *arena, const Query *query, uint32_t variant)
{
    RejectionPlan *plan = NEW(arena, RejectionPlan);
    *plan = (RejectionPlan){.query = query, .strata = strata_of(arena, query->program)};
    if (query->project && !projection_is_idle(arena, query, &plan->strata))
        return NULL;
    const Program *relaxed = relax(arena, &plan->strata, query->weighted, (Relaxation)variant);
    if (!relaxed)
        return NULL;
    Simplified simplified = simplify_program(arena, relaxed, NULL);
    plan->relaxed = simplified;
    Query draws = {.program = simplified.program, .weighted = query->weighted};
    for (Atom atom = 1; atom < program_atom_count(query->program); atom++)
        if (plan->strata.is_guessed[atom])
            vector_push(arena, &draws.watched, simplified.image[atom]);
    plan->urn = urn_new(arena, &draws);
    return plan;
}

static bool calibrate(void *plan, uint64_t effort, uint64_t *spent)
{
    return urn_fill(((RejectionPlan *)plan)->urn, effort, spent);
}

static void *new_sampler(Arena *arena, const void *shared, uint64_t seed)
{
    const RejectionPlan *plan = shared;
    Rejector *self = NEW(arena, Rejector);
    *self = (Rejector){plan, arena_task(arena),
                       urn_total(plan->urn) > LOG_OF_0 ? urn_hand(arena, plan->urn, seed) : NULL,
                       NEW_ARRAY(arena, Lanes, program_atom_count(plan->query->program))};
    return self;
}

static uint64_t draw(void *sampler, uint64_t allowed, Sums *sums)
{
    Rejector *self = sampler;
    const RejectionPlan *plan = self->plan;
    const Query *query = plan->query;
    sums->draws += LANE_COUNT;
    if (!self->hand)
        return allowed;
    uint64_t effort = 3 * (uint64_t)program_atom_count(query->program) + query->watched.count;
    const Lanes *drawn = urn_draw(self->hand, &effort);
    for (Atom atom = 1; atom < program_atom_count(query->program); atom++)
        self->atoms[atom] =
            plan->strata.is_guessed[atom] ? lanes_of_literal(drawn, plan->relaxed.image[atom]) : 0;
    Lanes accepted = strata_derive(self->task, &plan->strata, self->atoms, &effort);
    VECTOR_EACH (const Literal, assumption, &query->assumptions)
        accepted &= lanes_of_literal(self->atoms, *assumption);

    sums->all.weights += __builtin_popcountll(accepted);
    for (uint32_t index = 0; accepted && index < query->watched.count; index++)
        sums->watched[index].weights += __builtin_popcountll(
            accepted & lanes_of_literal(self->atoms, query->watched.items[index]));
    task_spend(self->task, effort / 4);
    return effort;
}

/* No chance above this one is within the divergence, by Kullback and Leibler, of the proportion.
 * For that is at least their squared distance, over twice the greatest x (1 - x) between them. */
static double highest_chance(double seen, double divergence)
{
    double variance = 2 * divergence * seen * (1 - seen);
    if (seen >= 0.5)
        return MIN(seen + real_sqrt(variance), 1);
    double chance =
        (seen + divergence + real_sqrt(divergence * divergence + variance)) / (1 + 2 * divergence);
    return chance <= 0.5 ? chance : MIN(seen + real_sqrt(divergence / 2), 1);
}

/* The mixture of Krichevsky and Trofimov (1981) is never less likely than the best fit, over twice
 * the root of the trials. By Ville's inequality it is never 1 / risk times as likely as the truth.
 */
static double divergence_allowed(double trials, double risk)
{
    return real_log(2 * real_sqrt(trials) / risk) / trials;
}

static Interval proportion(double seen, double divergence)
{
    return (Interval){seen, 1 - highest_chance(1 - seen, divergence),
                      highest_chance(seen, divergence)};
}

static Judgement judge(const void *shared, const Sums *sums, Accuracy accuracy, Interval *shares)
{
    const RejectionPlan *plan = shared;
    double successes = sums->all.weights, draws = (double)sums->draws;
    Interval chance = proportion(successes / draws, divergence_allowed(draws, accuracy.risk));
    if (successes < FEWEST_SUCCESSES || chance.low <= 0) {
        double wanted = 16 / (accuracy.spread * accuracy.spread);
        return (Judgement){.need = 2 + wanted / (successes + 0.1)};
    }
    double relaxed = urn_total(plan->urn);
    Interval total = {relaxed + real_log(chance.value), relaxed + real_log(chance.low),
                      relaxed + real_log(chance.high)};
    double need = need_to_narrow(interval_reach(total), accuracy.spread);
    double divergence = divergence_allowed(successes, accuracy.risk);
    for (uint32_t index = 0; index < sums->watched_count; index++) {
        shares[index] = proportion(sums->watched[index].weights / successes, divergence);
        need = MAX(need, need_to_narrow(interval_reach(shares[index]), accuracy.margin));
    }
    return (Judgement){true, total, need};
}

const Estimator REJECTION = {
    "rejection", false, plan_rejection, calibrate, new_sampler, draw, judge,
};
