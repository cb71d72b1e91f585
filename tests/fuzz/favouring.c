/* On small programs one method always wins under `auto`, so the fuzzer would never see the others.
 * Its library is linked with this file, which stands in front of the portfolio and can give one
 * entrant of the line-up every part that it does not decline. library_server.py calls it. */
#include "fuzz/favouring.h"

#include "portfolio/methods/methods.h"
#include "portfolio/portfolio.h"
#include "unfold/unfold.h"

#include <stdio.h>
#include <string.h>

/* The later variants of a method tend to be its earlier ones with a larger budget. */
enum { MOST_VARIANTS = 5 };

/* Search takes over only after about a tenth of a second, as it must from a hopeless order. */
#define RESERVE_HANDICAP 1e12

typedef struct {
    const Method *method;    /* or null */
    uint32_t place, variant; /* the first in the line-up, since methods may share a name */
} Favourite;

static Favourite favourite;
static uint64_t parts_won;

/* Through the variants of each method in turn. */
static Favourite entrant_at(uint32_t number)
{
    for (uint32_t index = 0; index < MOST_METHODS && LINEUP_AUTO.entries[index].method; index++) {
        const Method *method = LINEUP_AUTO.entries[index].method;
        uint32_t variants = MIN(method->variant_count, MOST_VARIANTS);
        if (number < variants)
            return (Favourite){method, index, number};
        number -= variants;
    }
    return (Favourite){0};
}

const char *favouring_name(uint32_t number)
{
    static char name[100];
    Favourite entrant = entrant_at(number);
    if (entrant.method)
        snprintf(name, sizeof name, "%u.%s/%u", entrant.place,
                 entrant.method->name + strlen("won_by_"), entrant.variant);
    return entrant.method ? name : NULL;
}

bool favouring_choose(const char *name)
{
    uint32_t number = 0;
    while (favouring_name(number) && strcmp(favouring_name(number), name) != 0)
        number++;
    favourite = entrant_at(number);
    parts_won = 0;
    return favourite.method;
}

uint64_t favouring_parts_won(void)
{
    return parts_won;
}

static Admission admit_at_once(const Query *query, const void *shared, uint32_t variant)
{
    return (Admission){
        favourite.method->admission(query, shared, variant).stake < NEVER ? 1 : NEVER, 0};
}

/* The later orders of frontier-based search rely on the first not having finished at once. */
static void *prepare_for_variant(Arena *arena, const Query *query)
{
    const Method *method = favourite.method;
    void *shared = method->prepare(arena, query);
    if (!shared || !favourite.variant)
        return shared;
    bool declines = (method == &FRONTIER_METHOD &&
                     method->run(method->start(arena, shared, 0), (Turn){0, 1}) == TURN_FINISHED) ||
                    method->admission(query, shared, favourite.variant).stake >= NEVER;
    return declines ? NULL : shared;
}

static void *start_variant(Arena *arena, void *shared, uint32_t first)
{
    return favourite.method->start(arena, shared, first + favourite.variant);
}

static void reply_and_count(Arena *arena, void *entrant, Reply *reply)
{
    parts_won++;
    favourite.method->reply(arena, entrant, reply);
}

typedef void Answerer(Arena *arena, const Query *query, const Lineup *lineup, Reply *reply);

static void answer_favouring(Answerer *answer, Arena *arena, const Query *query,
                             const Lineup *lineup, Reply *reply)
{
    if (!favourite.method) {
        answer(arena, query, lineup, reply);
        return;
    }
    Method methods[MOST_METHODS] = {*favourite.method};
    methods[0].variant_count = 1;
    methods[0].admission = admit_at_once;
    methods[0].prepare = prepare_for_variant;
    methods[0].start = start_variant;
    methods[0].reply = reply_and_count;
    Lineup favouring = {{{&methods[0], 1}}};
    for (uint32_t index = 1; index < MOST_METHODS && LINEUP_ENUMERATE.entries[index - 1].method;
         index++) {
        methods[index] = *LINEUP_ENUMERATE.entries[index - 1].method;
        methods[index].least_share = 0;
        favouring.entries[index].method = &methods[index];
        favouring.entries[index].handicap = RESERVE_HANDICAP;
    }
    answer(arena, query, &favouring, reply);
}

/* NOLINTBEGIN(bugprone-reserved-identifier): these names are the linker's */
Answerer __real_portfolio_answer, __real_portfolio_answer_whole;
Answerer __wrap_portfolio_answer, __wrap_portfolio_answer_whole;
Unfolded __real_unfold_query(Arena *arena, const Query *query, ReductBudget budget);
Unfolded __wrap_unfold_query(Arena *arena, const Query *query, ReductBudget budget);

void __wrap_portfolio_answer(Arena *arena, const Query *query, const Lineup *lineup, Reply *reply)
{
    answer_favouring(__real_portfolio_answer, arena, query, lineup, reply);
}

/* A whole program is for search alone. */
void __wrap_portfolio_answer_whole(Arena *arena, const Query *query, const Lineup *lineup,
                                   Reply *reply)
{
    for (uint32_t index = 0; index < MOST_METHODS; index++) {
        if (lineup->entries[index].method == favourite.method) {
            answer_favouring(__real_portfolio_answer_whole, arena, query, lineup, reply);
            return;
        }
    }
    __real_portfolio_answer_whole(arena, query, lineup, reply);
}

/* Small head cycles are otherwise gone before the method that unfolds them gets a turn. */
Unfolded __wrap_unfold_query(Arena *arena, const Query *query, ReductBudget budget)
{
    return __real_unfold_query(arena, query,
                               favourite.method == &UNFOLDING_METHOD ? (ReductBudget){0} : budget);
}
/* NOLINTEND(bugprone-reserved-identifier) */
