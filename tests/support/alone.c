#include "support/alone.h"

#include "portfolio/portfolio.h"

void reply_by_search(Arena *arena, const Query *query, Reply *reply)
{
    portfolio_answer_whole(arena, query, &LINEUP_ENUMERATE, reply);
}

void reply_favouring(Arena *arena, const Method *method, const Query *query, Reply *reply)
{
    Method reserves[] = {ENUMERATION_METHOD, OPTIMISATION_METHOD, WITNESSES_METHOD,
                         ONE_ANSWER_METHOD};
    Lineup lineup = {{{method, 1}}};
    for (uint32_t index = 0; index < sizeof reserves / sizeof *reserves; index++) {
        reserves[index].least_share = 0;
        lineup.entries[index + 1].method = &reserves[index];
        lineup.entries[index + 1].handicap = 1e100;
    }
    portfolio_answer(arena, query, &lineup, reply);
}

uint64_t parts_won(const Reply *reply, const Method *method)
{
    return workload_wins(&reply->workload, method->name);
}

void *entrant_alone(Arena *arena, const Method *method, const Query *query, uint32_t variant)
{
    return method->start(arena, method->prepare(arena, query), variant);
}
