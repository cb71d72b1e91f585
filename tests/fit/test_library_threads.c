/* aspcount_fit_text and aspcount_fit_file, as a client meets them. */
#include "api/client.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char PROGRAM[] = "{ hint }. t(_)::knows. t(_)::right :- hint. right :- knows.";
static const char TABLE[] = "given,observed,count\nnot hint,right,30\nnot hint,not right,70\n"
                            "hint,right,72\nhint,not right,28\n";
static const char FITTED[] = "{ hint }. 0.3::knows. 0.6::right :- hint. right :- knows.\n";

static aspcount_status fit_table(aspcount_solver *solver, uint32_t folds, const aspcount_fit **fit)
{
    return aspcount_fit_text(solver, "table", TABLE, sizeof TABLE - 1, folds, fit);
}

static void a_fit_is_the_same_on_any_number_of_threads(void **state)
{
    aspcount_solver *solver = client_with(state, PROGRAM);
    double held_out = 0;
    for (uint64_t threads = 1; threads <= 4; threads += 3) {
        const aspcount_fit *fit;
        assert_ok(aspcount_set(solver, ASPCOUNT_THREADS, threads));
        assert_ok(fit_table(solver, 2, &fit));
        assert_string_equal(fit->program, FITTED);
        assert_true(threads == 1 || fit->held_out_log_likelihood == held_out);
        held_out = fit->held_out_log_likelihood;
    }
}

static void the_solver_keeps_its_own_weights(void **state)
{
    aspcount_solver *solver = client_with(state, PROGRAM);
    const aspcount_fit *fit;
    assert_ok(aspcount_ask(solver, "knows"));
    assert_int_equal(client_load(solver, "a load that fails"), ASPCOUNT_BAD_INPUT);
    assert_ok(fit_table(solver, 0, &fit));
    assert_string_equal(fit->program, FITTED);
    assert_ok(aspcount_count(solver));
    assert_string_equal(aspcount_last_result(solver)->questions[0]->ratio, "1/2");
}

static void a_file_that_has_changed_is_read_again(void **state)
{
    aspcount_solver *solver = client_with(state, "t(_)::a.");
    char path[] = "/tmp/aspcount-table-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    for (int count = 1; count <= 3; count += 2) {
        FILE *file = fopen(path, "w");
        fprintf(file, "given,observed,count\n,a,%d\n,not a,%d\n", count, 4 - count);
        fclose(file);
        const aspcount_fit *fit;
        aspcount_status status = aspcount_fit_file(solver, path, 0, &fit);
        assert_ok(status);
        assert_true(fit->rules[0]->weights[0]->value == count / 4.0);
    }
    unlink(path);
}

typedef struct {
    aspcount_solver *solver;
    const char *phase;
    int patience; /* in reports of that phase */
} Canceller;

static void cancel_in_phase(void *context, const aspcount_progress *progress)
{
    Canceller *canceller = context;
    if (strcmp(progress->phase, canceller->phase) == 0 && canceller->patience-- == 0)
        aspcount_cancel(canceller->solver);
}

static const aspcount_fit *cancelled_in(aspcount_solver *solver, const char *phase, int patience)
{
    const aspcount_fit *fit;
    aspcount_on_progress(solver, cancel_in_phase, &(Canceller){solver, phase, patience});
    assert_int_equal(fit_table(solver, 2, &fit), ASPCOUNT_CANCELLED);
    aspcount_on_progress(solver, NULL, NULL);
    return fit;
}

static void a_fit_that_is_stopped_gives_what_it_has(void **state)
{
    aspcount_solver *solver = client_with(state, PROGRAM);
    assert_ok(aspcount_set(solver, ASPCOUNT_THREADS, 1));
    assert_null(cancelled_in(solver, "compiling", 0));

    const aspcount_fit *fit = cancelled_in(solver, "fitting", 3);
    assert_false(fit->converged);
    assert_int_equal(fit->starts, 1);
    assert_true(fit->log_likelihood > -140 && fit->log_likelihood < -120.4);

    fit = cancelled_in(solver, "cross-validating", 0);
    assert_true(fit->converged);
    assert_string_equal(fit->program, FITTED);
    assert_int_equal(fit->folds, 0);
}

static void follow_fitting(void *furthest, const aspcount_progress *progress)
{
    if (strcmp(progress->phase, "fitting") == 0) {
        assert_true(progress->share_done >= *(double *)furthest);
        *(double *)furthest = progress->share_done;
    }
}

static void progress_grows_with_each_start(void **state)
{
    aspcount_solver *solver = client_with(state, PROGRAM);
    const aspcount_fit *fit;
    double furthest = 0;
    assert_ok(aspcount_set(solver, ASPCOUNT_THREADS, 1));
    aspcount_on_progress(solver, follow_fitting, &furthest);
    assert_ok(fit_table(solver, 0, &fit));
    assert_true(furthest == 7.0 / 8);
}

static void any_memory_limit_gives_the_fit_or_says_that_it_is_too_low(void **state)
{
    aspcount_solver *solver = client_with(state, PROGRAM);
    const aspcount_fit *fit;
    aspcount_status status = ASPCOUNT_OUT_OF_MEMORY;
    uint64_t limit = 0;
    while (status == ASPCOUNT_OUT_OF_MEMORY) {
        assert_ok(aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, limit += 1999));
        status = fit_table(solver, 2, &fit);
    }
    assert_ok(status);
    assert_true(limit > 10000);
    assert_string_equal(fit->program, FITTED);
}

static void misuse_is_refused(void **state)
{
    aspcount_solver *solver = client_with(state, PROGRAM);
    const aspcount_fit *fit = &(aspcount_fit){0};
    assert_int_equal(fit_table(solver, 1, &fit), ASPCOUNT_BAD_USE);
    assert_null(fit);
    assert_int_equal(fit_table(solver, 3, &fit), ASPCOUNT_BAD_USE);
    assert_int_equal(fit_table(solver, 0, NULL), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_fit_file(solver, NULL, 0, &fit), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_fit_text(solver, "table", NULL, 0, 0, &fit), ASPCOUNT_BAD_USE);
    assert_ok(aspcount_set_cost_bound(solver, &(int64_t){1}, 1));
    assert_int_equal(fit_table(solver, 0, &fit), ASPCOUNT_BAD_USE);
    assert_ok(aspcount_set_cost_bound(solver, NULL, 0));
    assert_ok(aspcount_set(solver, ASPCOUNT_MOST_PROBABLE, 1));
    assert_int_equal(fit_table(solver, 0, &fit), ASPCOUNT_BAD_USE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CLIENT_TEST(a_fit_is_the_same_on_any_number_of_threads),
        CLIENT_TEST(the_solver_keeps_its_own_weights),
        CLIENT_TEST(a_file_that_has_changed_is_read_again),
        CLIENT_TEST(a_fit_that_is_stopped_gives_what_it_has),
        CLIENT_TEST(progress_grows_with_each_start),
        CLIENT_TEST(any_memory_limit_gives_the_fit_or_says_that_it_is_too_low),
        CLIENT_TEST(misuse_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
