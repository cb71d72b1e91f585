#include "portfolio/job.h"

#include "program/costs.h"
#include "program/pinning.h"

#include <assert.h>

Job *job_new(Arena *arena, Arena *reply_arena, const Query *query, const Lineup *lineup)
{
    Job *job = NEW(arena, Job);
    *job = (Job){.arena = arena, .reply_arena = reply_arena, .query = *query, .lineup = lineup};
    job->query.optimal &= query->program->costs.count > 0;
    return job;
}

/* The optimum does not depend on the projection. */
static void start_scheduler(Job *job)
{
    Query query = job->query;
    if (query.optimal && !query.optimum && query.project)
        query =
            (Query){query.program, query.assumptions, .optimal = true, .threads = query.threads};
    job->scheduler_arena = arena_child(job->arena);
    job->scheduler = scheduler_new(job->scheduler_arena, &query, job->lineup);
    scheduler_observe(job->scheduler, job->observer);
}

static void change_program(Job *job)
{
    assert(!job->unfolded.image && job->query.goal == GOAL_COUNT);
    Interim known = scheduler_interim(job->scheduler);
    Incumbent kept = {0};
    vector_append(job->arena, &kept.lower, known.incumbent.lower.items,
                  known.incumbent.lower.count);
    vector_append(job->arena, &kept.upper, known.incumbent.upper.items,
                  known.incumbent.upper.count);
    job->earlier.incumbent = kept;
    job->query.pinning = NULL; /* it is in the old atoms */
    job->earlier.lower_bound = known.lower_bound;
    job->unfolded = unfolded_as(job->arena, &job->query, job->reply.equivalent);
    job->query = job->unfolded.query;
    job->reply.workload.wins[0].method = NULL;
    workload_add(&job->workload, &job->reply.workload, 1);
    job->reply = (Reply){0};
    job->scheduler = NULL;
    arena_free(job->scheduler_arena);
}

/* A pinning's own atoms are the last. */
static void drop_added_atoms(Job *job)
{
    VECTOR_EACH (Atoms, sample, &job->reply.samples)
        while (sample->count && vector_last(sample) >= program_atom_count(job->query.program))
            sample->count--;
}

static void end_scheduler(Job *job)
{
    Reply *reply = &job->reply;
    Query *query = &job->query;
    bool was_optimising = query->optimal && !query->optimum;
    job->scheduler = NULL;
    arena_free(job->scheduler_arena);
    if (was_optimising && !natural_is_zero(&reply->total.count)) {
        job->optimum = reply->optimum;
        query->optimum = job->optimum.items;
        query->pinning = reply->pinning;
        if (query->project || (reply->is_partial && query->goal != GOAL_ANSWER_SET)) {
            reply->workload.wins[0].method = NULL;
            workload_add(&job->workload, &reply->workload, 1);
            *reply = (Reply){0};
            return;
        }
    } else if (was_optimising && query->project) {
        reply->watched = NEW_ARRAY(job->reply_arena, Tally, query->watched.count);
    }
    workload_add(&job->workload, &reply->workload, 1);
    reply->workload = job->workload;
    reply->optimum = job->optimum;
    drop_added_atoms(job);
    unfolded_restore_samples(job->reply_arena, &job->unfolded, reply);
    if (job->optimum.count && query->goal == GOAL_ANSWER_SET && !reply->pinning)
        reply->pinning = pinning_by_sums(job->reply_arena, query);
    job->is_done = true;
}

bool job_run(Job *job, bool may_pause)
{
    while (!job->is_done) {
        if (!job->scheduler)
            start_scheduler(job);
        if (!scheduler_run(job->reply_arena, job->scheduler, may_pause, &job->reply))
            return false;
        if (job->reply.equivalent)
            change_program(job);
        else
            end_scheduler(job);
    }
    return true;
}

Interim job_interim(const Job *job)
{
    Interim interim = job->scheduler ? scheduler_interim(job->scheduler) : (Interim){0};
    workload_add(&interim.workload, &job->workload, 1);
    interim.lower_bound = MAX(interim.lower_bound, job->earlier.lower_bound);
    const CostVector *earlier = &job->earlier.incumbent.upper, *later = &interim.incumbent.upper;
    if (earlier->count &&
        (!later->count || costs_compare(earlier->items, later->items, earlier->count) < 0))
        interim.incumbent = job->earlier.incumbent;
    if (job->optimum.count) {
        interim.incumbent = (Incumbent){job->optimum, job->optimum, NULL};
        interim.lower_bound = MAX(interim.lower_bound, 1);
    }
    const Natural *count = &job->reply.total.count;
    if (job->is_done && count->length)
        interim.lower_bound = count->length > 1 ? UINT64_MAX : natural_limbs(count)[0];
    return interim;
}
