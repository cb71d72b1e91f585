#include "portfolio/estimation/lineups.h"

#include "portfolio/methods/methods.h"
#include "portfolio/portfolio.h"

#include <assert.h>

static void enter(Lineup *lineup, const Method *method, double handicap)
{
    uint32_t index = 0;
    while (lineup->entries[index].method)
        index++;
    assert(index + 1 < MOST_METHODS);
    lineup->entries[index].method = method;
    lineup->entries[index].handicap = handicap;
}

const Lineup *lineup_with_estimators(Arena *arena, const Lineup *exact)
{
    Lineup *lineup = arena_copy(arena, exact, sizeof *exact);
    enter(lineup, &REJECTION_METHOD, 1);
    enter(lineup, &HASHING_METHOD, 1);
    enter(lineup, &IMPORTANCE_METHOD, 1);
    return lineup;
}

const Lineup *lineup_of_estimator(Arena *arena, const Method *estimator)
{
    Lineup *lineup = NEW(arena, Lineup);
    enter(lineup, estimator, 1);
    for (uint32_t index = 0; LINEUP_ENUMERATE.entries[index].method; index++) {
        Method *reserve = arena_copy(arena, LINEUP_ENUMERATE.entries[index].method, sizeof(Method));
        reserve->least_share /= RESERVE_SHARE;
        enter(lineup, reserve, 1e100);
    }
    return lineup;
}
