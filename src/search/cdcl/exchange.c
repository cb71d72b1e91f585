/* The clauses go into a ring, where the newest overwrites the oldest. Nobody waits for its lock: a
 * member that finds it taken does without, since no clause is needed. */
#include "search/cdcl/exchange.h"

#include "search/cdcl/clauses.h"

enum {
    RING_SIZE = 2048,
    LONGEST_SHARED = 28,
    SHARED_GLUE = 4,
    CONFLICTS_BETWEEN_VISITS = INTERVAL(300, 2),
};

typedef struct {
    uint32_t author, stage, glue, size;
    Literal literals[LONGEST_SHARED];
} SharedClause;

struct Exchange {
    uint32_t variable_count;
    atomic_uint member_count;
    atomic_bool is_locked;
    uint64_t count; /* of all the clauses so far */
    SharedClause ring[RING_SIZE];
};

struct Membership {
    Exchange *exchange;
    uint32_t number, stage;
    bool gives;
    uint64_t seen_count;
    uint64_t next_visit; /* a number of conflicts */
    SharedClause news[RING_SIZE];
};

Exchange *exchange_new(Arena *arena, const Problem *problem)
{
    Exchange *exchange = NEW(arena, Exchange);
    exchange->variable_count = problem->variable_count;
    return exchange;
}

void exchange_join(Solver *solver, Exchange *exchange, bool gives)
{
    Membership *member = solver->membership = NEW(solver->arena, Membership);
    member->exchange = exchange;
    member->number = atomic_fetch_add(&exchange->member_count, 1);
    member->gives = gives;
}

void exchange_set_stage(Solver *solver, uint32_t stage)
{
    solver->membership->stage = stage;
}

static bool try_to_lock(Exchange *exchange)
{
    return !atomic_exchange(&exchange->is_locked, true);
}

static void unlock(Exchange *exchange)
{
    atomic_store(&exchange->is_locked, false);
}

void exchange_offer(Solver *solver, Span clause, uint32_t glue)
{
    const Membership *member = solver->membership;
    Exchange *exchange = member->exchange;
    if (!member->gives || glue > SHARED_GLUE || clause.count > LONGEST_SHARED)
        return;
    VECTOR_EACH (const Literal, literal, &clause)
        if (literal_atom(*literal) >= exchange->variable_count)
            return;
    if (!try_to_lock(exchange))
        return;
    SharedClause *slot = &exchange->ring[exchange->count++ % RING_SIZE];
    *slot = (SharedClause){member->number, member->stage, glue, clause.count, {0}};
    memcpy(slot->literals, clause.items, clause.count * sizeof(Literal));
    unlock(exchange);
}

bool exchange_is_due(const Solver *solver)
{
    return solver->membership && solver->conflicts >= solver->membership->next_visit;
}

/* Learning can fail, so the clauses are first copied out from under the lock. */
static uint32_t fetch_news(Membership *member)
{
    Exchange *exchange = member->exchange;
    if (!try_to_lock(exchange))
        return 0;
    uint32_t count = 0;
    uint64_t oldest = exchange->count - MIN(exchange->count, RING_SIZE);
    for (uint64_t next = MAX(member->seen_count, oldest); next < exchange->count; next++) {
        const SharedClause *clause = &exchange->ring[next % RING_SIZE];
        if (clause->author != member->number && clause->stage <= member->stage)
            member->news[count++] = *clause;
    }
    member->seen_count = exchange->count;
    unlock(exchange);
    return count;
}

void exchange_take(Solver *solver)
{
    Membership *member = solver->membership;
    member->next_visit = solver->conflicts + CONFLICTS_BETWEEN_VISITS;
    uint32_t count = fetch_news(member);
    for (const SharedClause *clause = member->news; clause < member->news + count; clause++)
        clauses_learn_at_root(solver, (Span){clause->literals, clause->size}, clause->glue);
}
