#include "reason/estimates.h"

#include "base/hash.h"
#include "portfolio/estimation/estimation.h"
#include "portfolio/tuning.h"
#include "reason/auxiliary.h"
#include "reason/engine.h"

/* A share is wanted within this part of the tolerance. Rounding for print takes up the last 2%. */
static const double SHARE_OF_TOLERANCE = 0.1, BEFORE_ROUNDING = 0.98;

static bool is_open(const Setup *setup, uint32_t position)
{
    uint32_t questions = setup->questions.count;
    return !setup_determines(setup, position < questions
                                        ? setup->questions.items[position]
                                        : setup->shown.items[position - questions].literal);
}

static bool has_open_share(const Setup *setup)
{
    for (uint32_t position = 0; position < findings_share_count(setup->findings); position++)
        if (is_open(setup, position))
            return !setup->findings->is_weighted;
    return false;
}

/* The shards share the risk. A share of the merged shards is a mean of theirs, whose weights add
 * half of their own spread to its error. A share that is a quotient has the errors of two counts.
 */
static Accuracy accuracy_of(const Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    double tolerance = BEFORE_ROUNDING * inquiry->tolerance;
    Accuracy accuracy = {real_log(1 + tolerance), SHARE_OF_TOLERANCE * tolerance,
                         1 - setup->findings->confidence};
    if (inquiry->shard_parts > 1 && findings_share_count(setup->findings))
        accuracy = (Accuracy){accuracy.margin, accuracy.margin / 2, accuracy.risk / 2};
    if (has_open_share(setup))
        accuracy =
            (Accuracy){real_log(1 + accuracy.margin) / 2, accuracy.margin, accuracy.risk / 2};
    return accuracy;
}

static void take_in(const Setup *setup, const Estimate *part, QueryRole role, uint32_t position)
{
    Estimate *whole = &setup->findings->estimate;
    estimate_rely_on(whole, part);
    if (role == ROLE_SHARE) {
        if (!setup->findings->is_weighted)
            whole->shares[position] = interval_share(part->count, whole->count);
        return;
    }
    if (role != ROLE_WEIGHTS)
        whole->count = part->count;
    whole->weight = role == ROLE_CLASSES ? (Interval){0, LOG_OF_0, HUGE_VAL} : part->weight;
    for (uint32_t index = 0; index < whole->share_count; index++) {
        bool is_known = role == ROLE_WEIGHTS || (role == ROLE_WHOLE && !is_open(setup, index));
        whole->shares[index] = is_known ? part->shares[index] : ANY_SHARE;
    }
    whole->is_known = true;
}

typedef struct {
    Arena *arena;
    const Setup *setup;
    Query query;
    Reply *reply;
} EstimateCall;

static void answer(void *argument)
{
    const EstimateCall *call = argument;
    engine_answer(call->arena, call->setup, &call->query, call->reply);
}

static void start_estimate(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    Findings *findings = setup->findings;
    findings->estimate = estimate_new(setup->arena, findings_share_count(setup->findings));
    findings->confidence = 1 - (1 - inquiry->confidence) / MAX(inquiry->shard_parts, 1);
}

void estimates_answer(Arena *arena, Setup *setup, const Query *query, QueryRole role,
                      uint32_t position, Reply *reply)
{
    const Inquiry *inquiry = setup->inquiry;
    Findings *findings = setup->findings;
    if (!setup->may_estimate) {
        engine_answer(arena, setup, query, reply);
        return;
    }
    if (role == ROLE_WHOLE || role == ROLE_CLASSES)
        start_estimate(setup);
    EstimateCall call = {arena, setup, *query, reply};
    call.query.seed =
        hash_mix(hash_mix(hash_mix(query->seed, role + 1), position), inquiry->shard_index);
    call.query.estimation = estimation_new(arena, query, accuracy_of(setup),
                                           engine_estimates(inquiry->engine) ? 0 : ESTIMATOR_DELAY);
    Estimate estimate = estimate_new(arena, query->watched.count);

    findings->estimation = findings->estimate.is_known ? NULL : call.query.estimation;
    Failure failure = task_guard(arena_task(arena), answer, &call);
    findings->estimation = NULL;
    if (estimation_result(call.query.estimation)->method)
        estimate = *estimation_result(call.query.estimation);
    else if (!failure)
        estimate_set_exact(&estimate, &reply->total, reply->watched, query->weighted);

    /* An assumption may have ruled out every optimal answer set, and left dearer ones. */
    if (estimate.is_known && !findings->estimate.is_known)
        findings->figures.optimum = reply->optimum;
    else if (estimate.is_known && cost_vector_compare(&reply->optimum, &findings->figures.optimum))
        estimate.count = interval_point(LOG_OF_0);
    if (estimate.is_known && !findings->estimate.is_known)
        findings->given_up_at = reply->total.count;
    if (estimate.is_known) {
        findings->is_optimum_proven = inquiry->modes.optimal;
        take_in(setup, &estimate, role, position);
    }
    if (failure)
        task_fail(arena_task(arena), failure);
}

void estimates_fuse_cubes(Setup *setup)
{
    if (setup->cubes.count == 1)
        return;
    Literals any = {0}, fused = {0};
    VECTOR_EACH (Literals, cube, &setup->cubes) {
        Literal all = auxiliary_conjunction(setup->program, cube);
        vector_push(setup->arena, &any, all);
    }
    Literal literal = auxiliary_disjunction(setup->program, &any);
    vector_push(setup->arena, &fused, literal);
    setup->cubes.count = 0;
    vector_push(setup->arena, &setup->cubes, fused);
}
