#include "portfolio/estimation/sampling.h"

#include "base/hash.h"

struct SamplingWorker {
    void *sampler;
    Sums sums; /* of this round, as is its effort */
    uint64_t quota, spent;
    uint64_t spent_in_turn;
    char apart[64]; /* keeps the next worker off its cache line */
};

Sampling *sampling_new(Arena *arena, const Estimator *estimator, uint32_t variant,
                       const Query *query)
{
    Sampling *self = NEW(arena, Sampling);
    *self = (Sampling){estimator, *query, .sums = sums_new(arena, query->watched.count)};
    self->plan = estimator->plan(arena, &self->query, variant);
    if (!self->plan)
        return NULL;
    self->is_calibrated = !estimator->calibrate;
    self->team = parallel_team(arena, MAX(query->threads, 1));
    self->workers = NEW_ARRAY(arena, SamplingWorker, MAX(query->threads, 1));
    return self;
}

static void draw_as_worker(void *shared, uint32_t index)
{
    const Sampling *self = shared;
    if (index >= self->active)
        return;
    SamplingWorker *worker = &self->workers[index];
    if (!worker->sampler) {
        Arena *arena = parallel_arena(self->team, index);
        worker->sums = sums_new(arena, self->query.watched.count);
        worker->sampler = self->estimator->new_sampler(
            arena, self->plan, hash_mix(hash_mix(self->query.seed, 1), index + 1));
    }
    uint64_t spent = 0;
    while (worker->sums.draws < worker->quota && spent < 2 * self->effort &&
           !parallel_is_stopping(self->team))
        spent += self->estimator->draw(worker->sampler, self->effort, &worker->sums);
    worker->spent += spent;
    worker->spent_in_turn = spent;
}

static void begin_round(Sampling *self, Turn turn)
{
    double quota = (double)turn.effort * (double)self->sums.draws / (self->drawing + 1);
    self->active = turn.threads;
    for (uint32_t index = 0; index < self->active; index++)
        self->workers[index].quota = (uint64_t)MIN(quota, 4 * (double)self->sums.draws) + 1;
}

static bool end_round(Sampling *self)
{
    for (uint32_t index = 0; index < self->active; index++)
        if (self->workers[index].sums.draws < self->workers[index].quota)
            return false;
    for (; self->active; self->active--) {
        SamplingWorker *worker = &self->workers[self->active - 1];
        sums_move(&self->sums, &worker->sums);
        self->drawing += (double)worker->spent;
        worker->spent = 0;
    }
    return true;
}

bool sampling_run(Sampling *self, Turn turn)
{
    if (!self->is_calibrated) {
        uint64_t spent = 0;
        self->is_calibrated = self->estimator->calibrate(self->plan, turn.effort, &spent);
        self->spent += (double)spent;
        return false;
    }
    if (!self->active)
        begin_round(self, turn);
    self->effort = turn.effort;
    if (turn.threads > 1 && self->active > 1)
        parallel_run(self->team, draw_as_worker, self);
    else
        parallel_run_in_turns(self->team, draw_as_worker, self);
    for (uint32_t index = 0; index < self->active; index++)
        self->spent += (double)self->workers[index].spent_in_turn / MIN(turn.threads, self->active);
    return end_round(self);
}
