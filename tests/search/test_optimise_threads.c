/* The searches for an optimum side by side, and what they leave when they are stopped. */
#include "portfolio/portfolio.h"
#include "program/costs.h"
#include "search/optimising.h"
#include "semantics/stable.h"
#include "support/alone.h"
#include "support/fixture.h"

static void two_threads_find_the_optimum_and_the_count_that_one_does(void **state)
{
    for (uint64_t seed = 0; seed < rounds(4, 8); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = {random_vertex_cover(arena, &(Random){seed}, 80, 400, seed % 2 ? 1 : 20,
                                           seed % 4 < 3 ? 1 : 2),
                       .optimal = true};
        Reply alone = {0}, together = {0};
        reply_by_search(arena, &query, &alone);
        query.threads = 2;
        reply_by_search(arena, &query, &together);
        assert_memory_equal(alone.optimum.items, together.optimum.items,
                            alone.optimum.count * sizeof(Weight));
        assert_int_equal(natural_compare(&alone.total.count, &together.total.count), 0);
        arena_free(arena);
    }
}

typedef struct {
    Arena *arena;
    Query query;
    bool in_parts;
    Reply reply;
    uint32_t reports;
} Stopping;

static void answer(void *argument)
{
    Stopping *run = argument;
    (run->in_parts ? portfolio_answer : portfolio_answer_whole)(run->arena, &run->query,
                                                                &LINEUP_AUTO, &run->reply);
}

static void cancel_once_bounds_show(void *listener, const Progress *progress)
{
    Stopping *run = listener;
    if (progress->level_count && progress->lower[0] < progress->upper[0] && ++run->reports == 3)
        atomic_store(&arena_task(run->arena)->limits->cancelled, true);
}

/* The graph has one large component, and some single vertices and small trees. */
static void a_stopped_search_gives_an_answer_set_that_has_the_upper_bound(void **state)
{
    Arena *arena = fixture_arena(state);
    Limits *limits = arena_task(arena)->limits;
    Program *program = random_vertex_cover(arena, &(Random){1}, 1500, 3500, 9, 1);
    CostLevels levels = costs_levels(arena, program);
    for (uint32_t round = 0; round < 4; round++) {
        Stopping run = {arena,
                        {program, .optimal = true, .goal = GOAL_ANSWER_SET, .sample_count = 1,
                         .threads = 1 + round % 2},
                        .in_parts = round / 2};
        limits->on_progress = cancel_once_bounds_show;
        limits->listener = &run;
        assert_int_equal(task_guard(arena_task(arena), answer, &run), FAILURE_CANCELLED);
        atomic_store(&limits->cancelled, false);
        limits->on_progress = NULL;

        const Incumbent *best = &run.reply.incumbent;
        Weight cost;
        costs_of_answer_set(program, &levels, best->answer_set, &cost);
        assert_int_equal(cost, best->upper.items[0]);
        assert_true(best->lower.items[0] < cost);
        AtomSet candidate = atom_set_new(arena, program);
        for (Atom atom = 1; atom < program_atom_count(program); atom++)
            if (best->answer_set[atom])
                atom_set_add(&candidate, atom);
        assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_STABLE);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(two_threads_find_the_optimum_and_the_count_that_one_does),
        FIXTURE_TEST(a_stopped_search_gives_an_answer_set_that_has_the_upper_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
