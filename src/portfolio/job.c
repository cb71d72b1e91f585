#include "portfolio/job.h"

#include "program/costs.h"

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
}

static void change_program(Job *job)
{
    assert(!job->unfolded.image);
    Interim known = scheduler_interim(job->scheduler);
    vector_append(job->arena, &job->earlier.best_costs, known.best_costs.items,
                  known.best_costs.count);
    job->earlier.lower_bound = known.lower_bound;
    job->unfolded = unfolded_as(job->arena, &job->query, job->reply.equivalent);
    job->query = job->unfolded.query;
    job->reply.workload.wins[0].method = NULL;
    workload_add(&job->workload, &job->reply.workload, 1);
    job->reply = (Reply){0};
    job->scheduler = NULL;
    arena_free(job->scheduler_arena);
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
    unfolded_restore_samples(job->reply_arena, &job->unfolded, reply);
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
    const CostVector *earlier = &job->earlier.best_costs;
    if (earlier->count &&
        (!interim.best_costs.count ||
         costs_compare(earlier->items, interim.best_costs.items, earlier->count) < 0))
        interim.best_costs = *earlier;
    if (job->optimum.count) {
        interim.best_costs = job->optimum;
        interim.lower_bound = MAX(interim.lower_bound, 1);
    }
    const Natural *count = &job->reply.total.count;
    if (job->is_done && count->length)
        interim.lower_bound = count->length > 1 ? UINT64_MAX : natural_limbs(count)[0];
    return interim;
}
