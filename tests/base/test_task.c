#include "base/task.h"
#include "support/fixture.h"

static void fail_on_input(void *task)
{
    task_fail(task, FAILURE_INPUT);
}

static void catch_a_failure(void *task)
{
    assert_int_equal(task_guard(task, fail_on_input, task), FAILURE_INPUT);
}

static void catch_and_fail_again(void *task)
{
    catch_a_failure(task);
    task_fail(task, FAILURE_INTERNAL);
}

static void a_failure_reaches_the_nearest_guard_only(void **state)
{
    Task *task = arena_task(fixture_arena(state));
    assert_int_equal(task_guard(task, catch_a_failure, task), FAILURE_NONE);
    assert_int_equal(task_guard(task, catch_and_fail_again, task), FAILURE_INTERNAL);
}

static void work_a_while(void *task)
{
    for (int i = 0; i < 1000000; i++)
        task_spend(task, 1);
}

static void work_stops_when_it_is_cancelled(void **state)
{
    Task *task = arena_task(fixture_arena(state));
    assert_int_equal(task_guard(task, work_a_while, task), FAILURE_NONE);
    atomic_store(&task->limits->cancelled, true);
    assert_int_equal(task_guard(task, work_a_while, task), FAILURE_CANCELLED);
}

static void work_stops_once_the_deadline_has_passed(void **state)
{
    Task *task = arena_task(fixture_arena(state));
    task->limits->deadline = clock_seconds() + 1e6;
    assert_int_equal(task_guard(task, work_a_while, task), FAILURE_NONE);
    task->limits->deadline = clock_seconds();
    assert_int_equal(task_guard(task, work_a_while, task), FAILURE_TIME);
}

static void remember(void *listener, const Progress *progress)
{
    *(Progress *)listener = *progress;
}

static void the_listener_hears_no_worker(void **state)
{
    (void)state;
    Progress heard = {0};
    Limits limits = {.on_progress = remember, .listener = &heard};
    task_report(&(Task){.limits = &limits}, (Progress){.states = 1});
    task_report(&(Task){.limits = &limits, .is_worker = true}, (Progress){.states = 2});
    assert_int_equal(heard.states, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_failure_reaches_the_nearest_guard_only),
        FIXTURE_TEST(work_stops_when_it_is_cancelled),
        FIXTURE_TEST(work_stops_once_the_deadline_has_passed),
        FIXTURE_TEST(the_listener_hears_no_worker),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
