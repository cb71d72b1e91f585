/* Solvers on several threads. This runs under ThreadSanitizer too. cmocka's assertions are for the
 * main thread only, so the others leave their outcome in a struct. */
#include "api/client.h"

#include <pthread.h>
#include <stdio.h>

typedef struct {
    const char *size;
    char count[32];
    bool has_explanation;
} Job;

static void *do_everything(void *argument)
{
    Job *job = argument;
    const aspcount_explanation *why = NULL;
    aspcount_solver *solver = aspcount_new();
    client_load(solver, CLIENT_QUEENS "query(misspelt).");
    aspcount_define(solver, job->size);
    aspcount_set(solver, ASPCOUNT_THREADS, 2);
    aspcount_set(solver, ASPCOUNT_MARGINALS, 1);
    aspcount_set(solver, ASPCOUNT_SAMPLES, 3);
    job->has_explanation = aspcount_why(solver, "queen(1,1)", NULL, &why) == ASPCOUNT_OK;
    if (aspcount_count(solver) == ASPCOUNT_OK)
        snprintf(job->count, sizeof job->count, "%s", aspcount_last_result(solver)->count);
    aspcount_free(solver);
    return NULL;
}

static void two_threads_with_a_solver_each_do_not_disturb_each_other(void **state)
{
    (void)state;
    Job first = {.size = "n=8"}, second = {.size = "n=9"};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, do_everything, &first), 0);
    do_everything(&second);
    pthread_join(thread, NULL);
    assert_string_equal(first.count, "92");
    assert_string_equal(second.count, "352");
    assert_true(first.has_explanation && second.has_explanation);
}

static void *cancel_soon(void *solver)
{
    nanosleep(&(struct timespec){.tv_nsec = 300000000}, NULL);
    aspcount_cancel(solver);
    return NULL;
}

static void another_thread_can_cancel_a_count(void **state)
{
    aspcount_solver *solver = client_with(state, CLIENT_QUEENS);
    assert_ok(aspcount_define(solver, "n=20"));
    assert_ok(aspcount_set(solver, ASPCOUNT_THREADS, 2));
    assert_ok(aspcount_ground(solver));
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, solver), 0);
    aspcount_status status = aspcount_count(solver);
    pthread_join(thread, NULL);
    assert_int_equal(status, ASPCOUNT_CANCELLED);

    assert_ok(client_load(solver, "queen(1,1). queen(2,2)."));
    assert_count(solver, "0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CLIENT_TEST(two_threads_with_a_solver_each_do_not_disturb_each_other),
        CLIENT_TEST(another_thread_can_cancel_a_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
