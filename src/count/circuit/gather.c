#include "count/circuit/gather.h"

#include "count/circuit/recording.h"
#include "program/costs.h"

static void add_tally(Arena *arena, Tally *sum, const Tally *addend, bool starts_anew)
{
    task_spend(arena_task(arena), 4);
    if (starts_anew) {
        natural_release(arena, &sum->count);
        natural_release(arena, &sum->weight);
    }
    natural_add(arena, &sum->count, &addend->count);
    natural_add(arena, &sum->weight, &addend->weight);
}

/* Each sample is replaced with the chance that the pass has of all that is gathered. */
static void mix_samples(Arena *arena, const Query *query, Random *random, const Reply *pass,
                        Reply *whole)
{
    const Natural *share = query->weighted ? &pass->total.weight : &pass->total.count;
    const Natural *all = query->weighted ? &whole->total.weight : &whole->total.count;
    bool is_all = natural_compare(share, all) == 0;
    if (is_all)
        vector_resize(arena, &whole->samples, pass->samples.count);
    for (uint32_t i = 0; i < pass->samples.count; i++) {
        const Atoms *atoms = &pass->samples.items[i];
        task_spend(arena_task(arena), atoms->count + 1);
        Natural draw = is_all ? natural_of(0) : natural_random_below(arena, random, all);
        if (natural_compare(&draw, share) < 0) {
            whole->samples.items[i].count = 0;
            vector_append(arena, &whole->samples.items[i], atoms->items, atoms->count);
        }
        natural_release(arena, &draw);
    }
}

void gather_reply(Arena *arena, const Query *query, Random *random, const Reply *pass, Reply *whole)
{
    if (natural_is_zero(&pass->total.count))
        return;
    int order = natural_is_zero(&whole->total.count)
                    ? -1
                    : costs_compare(pass->optimum.items, whole->optimum.items, pass->optimum.count);
    if (order > 0)
        return;
    whole->optimum.count = 0;
    vector_append(arena, &whole->optimum, pass->optimum.items, pass->optimum.count);
    add_tally(arena, &whole->total, &pass->total, order < 0);
    for (uint32_t i = 0; i < query->watched.count; i++)
        add_tally(arena, &whole->watched[i], &pass->watched[i], order < 0);
    mix_samples(arena, query, random, pass, whole);
    if (pass->recording) {
        whole->recording = whole->recording ? whole->recording : recording_new(arena);
        recording_add(whole->recording, pass->recording);
    }
}
