/* The estimators as entrants. One finishes when its estimate has the accuracy that the part's board
 * asks for. A weighted query takes two samplings: by weight for that and the shares, and uniform
 * for the count. */
#include "base/hash.h"
#include "portfolio/estimation/board.h"
#include "portfolio/estimation/sampling.h"
#include "portfolio/methods/methods.h"

/* By slot. Any of the proved estimates may be the one that is given, so they share the risk. */
static const struct {
    const Estimator *estimator;
    uint32_t variant;
    double share_of_risk;
} SLOTS[SLOT_COUNT] = {
    [SLOT_LOCAL_REJECTION] = {&REJECTION, 0, 0.125},
    [SLOT_NARROW_REJECTION] = {&REJECTION, 1, 0.125},
    [SLOT_HASHING] = {&HASHING, 0, 0.75},
    [SLOT_IMPORTANCE] = {&IMPORTANCE, 0, 1},
};

typedef struct {
    Sampling *sampling;
    Judgement judgement;
    double left; /* on one thread */
} Stream;

typedef struct {
    const Query *query;
    SlotName slot;
    uint32_t stream_count; /* 0 if the estimator declines */
    Stream streams[2];     /* the first has the shares, and the last the count */
    Estimate estimate;
    double setup, judging;
    double accurate_since; /* what it had spent by then, or 0 */
} Estimating;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared;
    const Board *board = query->board;
    if (!board || query->goal != GOAL_COUNT || query->sample_count || query_awaits_optimum(query))
        return (Admission){NEVER, 0};
    double stake = SEARCH_DELAY + search_setup(query);
    if (variant)
        return (Admission){NARROW_RELAXATION_STAKE + stake, board->delay / 8};
    return (Admission){stake, board->delay};
}

static void *prepare(Arena *arena, const Query *query)
{
    Query pinned = query_pinned(arena, query);
    return share_the_query(arena, &pinned);
}

static void *start(Arena *arena, const Query *query, SlotName slot)
{
    Estimating *self = NEW(arena, Estimating);
    *self = (Estimating){query, slot, 1 + query->weighted,
                         .estimate = estimate_new(arena, query->watched.count)};
    Query own = *query;
    for (uint32_t index = 0; index < self->stream_count; index++) {
        own.seed = hash_mix(hash_mix(query->seed, slot + 1), index + 1);
        self->streams[index].sampling =
            sampling_new(arena, SLOTS[slot].estimator, SLOTS[slot].variant, &own);
        if (!self->streams[index].sampling)
            self->stream_count = 0;
        self->setup += 2 * search_setup(query);
        own.weighted = false;
        own.watched.count = 0;
    }
    return self;
}

static double spent_by(const Estimating *self)
{
    double spent = self->setup + self->judging;
    for (uint32_t index = 0; index < self->stream_count; index++)
        spent += self->streams[index].sampling->spent;
    return spent;
}

static double need_of(const Stream *stream)
{
    return stream->judgement.is_supported ? stream->judgement.need : NEVER;
}

/* Until both streams have an estimate they take turns, and then the one that is further off goes.
 */
static Stream *neediest(Estimating *self)
{
    Stream *first = self->streams, *last = &self->streams[self->stream_count - 1];
    if (need_of(first) == need_of(last))
        return first->sampling->spent <= last->sampling->spent ? first : last;
    return need_of(first) > need_of(last) ? first : last;
}

static void judge(Estimating *self, Stream *stream)
{
    const Sampling *sampling = stream->sampling;
    Accuracy accuracy = self->query->board->accuracy;
    accuracy.risk *= SLOTS[self->slot].share_of_risk;
    stream->judgement = sampling->estimator->judge(sampling->plan, &sampling->sums, accuracy,
                                                   self->estimate.shares);
    stream->left = sampling->drawing * MAX(stream->judgement.need - 1, 0);
    self->judging += JUDGING_PER_SHARE * (double)sampling->sums.watched_count;
}

/* An interval that lies below the number of answer sets that have been seen is withheld. */
static bool post(Estimating *self)
{
    Board *board = self->query->board;
    BoardSlot *slot = &board->slots[self->slot];
    const Stream *first = self->streams, *last = &self->streams[self->stream_count - 1];
    double need = MAX(need_of(first), need_of(last));
    if (need == NEVER || last->judgement.total.high + 1e-9 < real_log((double)board->lower_bound)) {
        slot->need = 0;
        return false;
    }
    Estimate *estimate = &self->estimate;
    estimate->is_known = true;
    estimate->is_empirical = SLOTS[self->slot].estimator->is_empirical;
    estimate->method = SLOTS[self->slot].estimator->name;
    estimate->count = last->judgement.total;
    estimate->weight = first->judgement.total;
    estimate_copy(&slot->estimate, estimate);
    slot->low = estimate->count.low;
    slot->high = estimate->count.high;
    slot->need = MAX(need, 1e-9);
    return need <= 1;
}

static double left_of(const Estimating *self)
{
    double left = 0;
    for (uint32_t index = 0; index < self->stream_count; index++) {
        const Stream *stream = &self->streams[index];
        left += stream->judgement.need > 0
                    ? stream->left
                    : FIRST_ROUND_SHARE * (stream->sampling->spent + self->setup);
    }
    return left;
}

/* An empirical estimate waits a little for a proved one that is near. */
static bool defers_to_proof(Estimating *self)
{
    if (!self->estimate.is_empirical)
        return false;
    if (self->accurate_since == 0)
        self->accurate_since = spent_by(self);
    double patience = PROOF_PATIENCE + self->accurate_since;
    bool is_near = false;
    for (SlotName slot = 0; slot < SLOT_COUNT; slot++) {
        double left = self->query->board->slots[slot].left;
        is_near |= slot != self->slot && left > 0 && left < patience;
    }
    return is_near && spent_by(self) < self->accurate_since + patience / 4;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Estimating *self = entrant;
    if (!self->stream_count)
        return TURN_GIVES_UP;
    Board *board = self->query->board;
    Stream *stream = neediest(self);
    if (!sampling_run(stream->sampling, turn) || !board->is_open)
        return TURN_GOES_ON;
    judge(self, stream);
    bool is_accurate = post(self);
    board->slots[self->slot].left = left_of(self) + 1;
    return is_accurate && !defers_to_proof(self) ? TURN_FINISHED : TURN_GOES_ON;
}

static Standing standing(const void *entrant)
{
    const Estimating *self = entrant;
    double spent = spent_by(self), left = left_of(self) / MAX(self->query->threads, 1);
    const Sampling *first = self->stream_count ? self->streams->sampling : NULL;
    return (Standing){.spent = spent,
                      .left = self->accurate_since > 0 ? 4 * (PROOF_PATIENCE + spent) : left,
                      .is_parallel = first && first->drawing > LONG_RUN,
                      .share_done = self->estimate.is_known ? spent / (spent + left) : 0,
                      .lower_bound = first && first->sums.all.weights > 0};
}

/* The estimate is on the board. */
static void reply(Arena *arena, void *entrant, Reply *result)
{
    const Query *query = ((const Estimating *)entrant)->query;
    result->is_partial = true;
    result->total.count = natural_of(MAX(query->board->lower_bound, 1));
    result->watched = NEW_ARRAY(arena, Tally, query->watched.count);
}

static void *start_rejection(Arena *arena, void *query, uint32_t variant)
{
    return start(arena, query, variant ? SLOT_NARROW_REJECTION : SLOT_LOCAL_REJECTION);
}

static void *start_hashing(Arena *arena, void *query, uint32_t variant)
{
    (void)variant;
    return start(arena, query, SLOT_HASHING);
}

static void *start_importance(Arena *arena, void *query, uint32_t variant)
{
    (void)variant;
    return start(arena, query, SLOT_IMPORTANCE);
}

const Method REJECTION_METHOD = {
    .name = "won_by_rejection",
    .phase = "estimating by rejection",
    .variant_count = 2,
    .least_share = 1.0 / ESTIMATOR_SHARE,
    .loyalty = 1,
    .admission = admission,
    .prepare = prepare,
    .start = start_rejection,
    .run = run,
    .standing = standing,
    .reply = reply,
};

const Method HASHING_METHOD = {
    .name = "won_by_hashing",
    .phase = "estimating by hashing",
    .variant_count = 1,
    .least_share = 1.0 / ESTIMATOR_SHARE,
    .loyalty = 1,
    .admission = admission,
    .prepare = prepare,
    .start = start_hashing,
    .run = run,
    .standing = standing,
    .reply = reply,
};

const Method IMPORTANCE_METHOD = {
    .name = "won_by_importance",
    .phase = "estimating by importance",
    .variant_count = 1,
    .least_share = 1.0 / IMPORTANCE_SHARE,
    .loyalty = 1,
    .admission = admission,
    .prepare = prepare,
    .start = start_importance,
    .run = run,
    .standing = standing,
    .reply = reply,
};
