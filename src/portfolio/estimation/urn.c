#include "portfolio/estimation/urn.h"

#include "estimate/real.h"
#include "portfolio/parts.h"
#include "portfolio/portfolio.h"
#include "search/oracle.h"

enum {
    LARGEST_LISTED = 128, /* atoms; finding the answer sets of a larger part may be hard */
    LONGEST_LIST = 1024,
    LARGEST_POOL = 1 << 16, /* draws */
    FIRST_ATTEMPT = 1000000,
    EFFORT_LISTING = 5000,
    EFFORT_PICK = 8,
    EFFORT_SAMPLED_ATOM = 30,
};

/* What is known of one kind of part. */
typedef struct {
    Query query; /* its `most_effort` is what counting it has been allowed */
    bool is_listed;
    VECTOR(Atoms) answer_sets;
    VECTOR(double) ends; /* by answer set: the share of it and those before it */
} Stock;

struct Urn {
    Arena *arena;
    Query query;
    Parts parts;
    Stock *stocks; /* by kind */
    uint32_t filled;
    double total;
};

/* Samples of a kind that is not listed, each to be used once. */
typedef struct {
    Arena *arena;
    Reply reply;
    uint32_t used;
} SamplePool;

struct Hand {
    Arena *arena;
    const Urn *urn;
    Random random;
    SamplePool *pools; /* by kind */
    Lanes *atoms;
};

Urn *urn_new(Arena *arena, const Query *query)
{
    Urn *urn = NEW(arena, Urn);
    *urn = (Urn){.arena = arena, .query = *query};
    urn->parts = parts_of(arena, &urn->query);
    urn->stocks = NEW_ARRAY(arena, Stock, urn->parts.kinds.vertex_count);
    return urn;
}

static double weight_of(const Program *program, const bool *answer_set)
{
    double weight = 0;
    VECTOR_EACH (const Factor, factor, &program->factors)
        if (literal_holds(factor->literal, answer_set))
            weight += real_log_of_natural(&factor->factor);
    return weight;
}

/* Returns the logarithm of the total, which means nothing unless the stock is listed then. */
static double try_to_list(Arena *arena, Stock *stock)
{
    Arena *scratch = arena_child(arena);
    Oracle *oracle = oracle_new(scratch, &stock->query);
    double total = LOG_OF_0;
    const bool *holds;
    while ((holds = oracle_next(oracle)) && stock->ends.count < LONGEST_LIST) {
        Atoms atoms = {0};
        VECTOR_EACH (const Literal, literal, &stock->query.watched)
            if (holds[literal_atom(*literal)])
                vector_push(arena, &atoms, literal_atom(*literal));
        total = real_log_sum(total, weight_of(stock->query.program, holds));
        vector_push(arena, &stock->answer_sets, atoms);
        vector_push(arena, &stock->ends, total);
    }
    stock->is_listed = !holds;
    VECTOR_EACH (double, end, &stock->ends)
        *end = real_exp(*end - total);
    arena_free(scratch);
    return total;
}

typedef struct {
    Arena *arena;
    const Query *query;
    Reply reply;
} CountAttempt;

static void count(void *argument)
{
    CountAttempt *attempt = argument;
    portfolio_answer_whole(attempt->arena, attempt->query, &LINEUP_AUTO, &attempt->reply);
}

/* Each attempt starts afresh, with twice the effort of the last. */
static bool try_to_count(const Urn *urn, Stock *stock, double *total)
{
    Task *task = arena_task(urn->arena);
    CountAttempt attempt = {arena_child(urn->arena), .query = &stock->query};
    stock->query.watched.count = 0;
    stock->query.most_effort = MAX(2 * stock->query.most_effort, FIRST_ATTEMPT);
    Failure failure = task_guard(task, count, &attempt);
    if (failure && failure != FAILURE_TIME)
        task_fail(task, failure);
    task_check(task);
    const Tally *tally = &attempt.reply.total;
    *total = real_log_of_natural(stock->query.weighted ? &tally->weight : &tally->count);
    arena_free(attempt.arena);
    return !failure;
}

bool urn_fill(Urn *urn, uint64_t effort, uint64_t *spent)
{
    for (uint64_t end = *spent + effort; urn->filled < urn->parts.kinds.vertex_count;) {
        if (*spent >= end)
            return false;
        Stock *stock = &urn->stocks[urn->filled];
        Span copies = graph_successors(&urn->parts.kinds, urn->filled);
        double total = 0;
        if (!stock->query.program) {
            stock->query = parts_query(program_new(urn->arena), &urn->parts, copies.items[0]);
            if (program_atom_count(stock->query.program) <= LARGEST_LISTED)
                total = try_to_list(urn->arena, stock);
            *spent += EFFORT_LISTING + EFFORT_LISTING / 8 * (uint64_t)stock->ends.count;
        }
        bool is_counted = stock->is_listed || try_to_count(urn, stock, &total);
        *spent += stock->query.most_effort;
        if (is_counted) {
            urn->total += total * copies.count;
            urn->filled++;
        }
    }
    return true;
}

double urn_total(const Urn *urn)
{
    return urn->total;
}

Hand *urn_hand(Arena *arena, const Urn *urn, uint64_t seed)
{
    Hand *hand = NEW(arena, Hand);
    *hand = (Hand){arena,
                   urn,
                   {seed},
                   NEW_ARRAY(arena, SamplePool, urn->parts.kinds.vertex_count),
                   NEW_ARRAY(arena, Lanes, program_atom_count(urn->query.program))};
    return hand;
}

static const Atoms *pick_from_list(const Stock *stock, Random *random)
{
    double point = random_fraction(random);
    uint32_t first = 0;
    for (uint32_t count = stock->ends.count; count > 1; count -= count / 2)
        first += stock->ends.items[first + count / 2 - 1] <= point ? count / 2 : 0;
    return &stock->answer_sets.items[first];
}

/* Each query counts the part again, so it asks for enough samples to be worth that. */
static const Atoms *pick_from_pool(Hand *hand, uint32_t kind, uint64_t *effort)
{
    SamplePool *pool = &hand->pools[kind];
    if (pool->used == pool->reply.samples.count) {
        Query query = hand->urn->stocks[kind].query;
        uint64_t each = EFFORT_SAMPLED_ATOM * (uint64_t)program_atom_count(query.program);
        query.sample_count = (uint32_t)MIN(query.most_effort / each + LANE_COUNT, LARGEST_POOL);
        query.seed = random_word(&hand->random);
        *effort += query.most_effort + query.sample_count * each;
        query.most_effort = 0;
        arena_free(pool->arena);
        *pool = (SamplePool){0};
        pool->arena = arena_child(hand->arena);
        portfolio_answer_whole(pool->arena, &query, &LINEUP_AUTO, &pool->reply);
    }
    return &pool->reply.samples.items[pool->used++];
}

const Lanes *urn_draw(Hand *hand, uint64_t *effort)
{
    const Parts *parts = &hand->urn->parts;
    memset(hand->atoms, 0, program_atom_count(parts->query->program) * sizeof *hand->atoms);
    for (uint32_t part = 1; part < parts->count; part++) {
        uint32_t kind = parts->kind_of[part];
        const Stock *stock = &hand->urn->stocks[kind];
        Span atoms = graph_successors(&parts->atoms, part);
        for (uint32_t lane = 0; lane < LANE_COUNT; lane++) {
            const Atoms *drawn = stock->is_listed ? pick_from_list(stock, &hand->random)
                                                  : pick_from_pool(hand, kind, effort);
            for (uint32_t i = 0; i < drawn->count; i++)
                hand->atoms[atoms.items[drawn->items[i] - 1]] |= (Lanes)1 << lane;
            *effort += EFFORT_PICK + drawn->count;
        }
    }
    return hand->atoms;
}
