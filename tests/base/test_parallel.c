/* These hold with threads and without. */
#include "base/parallel.h"

#include "support/fixture.h"

enum { WORKERS = 4, ROUNDS = 1000 };

typedef struct {
    Team *team;
    uint32_t total;
    uint32_t *kept[WORKERS];
} Shared;

static void count_under_the_lock(void *argument, uint32_t worker)
{
    Shared *shared = argument;
    if (!shared->kept[worker])
        shared->kept[worker] = NEW(parallel_arena(shared->team, worker), uint32_t);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        ++*shared->kept[worker];
        parallel_lock(shared->team);
        shared->total++;
        parallel_unlock(shared->team);
    }
}

static void each_worker_runs_once_and_keeps_its_memory_between_runs(void **state)
{
    Shared shared = {.team = parallel_team(fixture_arena(state), WORKERS)};
    parallel_run(shared.team, count_under_the_lock, &shared);
    parallel_run(shared.team, count_under_the_lock, &shared);
    assert_int_equal(shared.total, 2 * WORKERS * ROUNDS);
    for (uint32_t worker = 0; worker < WORKERS; worker++)
        assert_int_equal(*shared.kept[worker], 2 * ROUNDS);
}

static void wait_or_run_out_of_memory(void *team, uint32_t worker)
{
    if (worker == WORKERS - 1)
        arena_allocate(parallel_arena(team, worker), SIZE_MAX, 2);
    parallel_lock(team);
    while (parallel_wait(team))
        continue;
    parallel_unlock(team);
}

static void run_failing_team(void *team)
{
    parallel_run(team, wait_or_run_out_of_memory, team);
}

static void a_failure_wakes_the_other_workers_and_reaches_the_caller(void **state)
{
    Arena *arena = fixture_arena(state);
    Team *team = parallel_team(arena, WORKERS);
    assert_int_equal(task_guard(arena_task(arena), run_failing_team, team), FAILURE_MEMORY);
}

static void there_is_a_processor(void **state)
{
    (void)state;
    assert_true(parallel_processors() >= 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(each_worker_runs_once_and_keeps_its_memory_between_runs),
        FIXTURE_TEST(a_failure_wakes_the_other_workers_and_reaches_the_caller),
        FIXTURE_TEST(there_is_a_processor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
