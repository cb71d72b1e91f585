/* Any bytes as the table of a small fit, and then of a prediction. It aborts at an internal fault,
 * at an error that comes with no message, and at a figure that is out of range. */
#include <aspcount.h>

#include <stdlib.h>

static const char PROGRAM[] =
    "{ g(1..2); g(1,\"x\") }. t(_)::a :- g(X). 0.2::b; t(0.3)::c. -d :- a.";

static bool is_share(double value)
{
    return value >= 0 && value <= 1;
}

static bool is_sane(const aspcount_fit *fit)
{
    bool is_in_range = fit->log_likelihood <= 0 && is_share(fit->rmse);
    for (size_t index = 0; index < fit->rule_count; index++)
        is_in_range &= is_share(fit->rules[index]->weights[0]->value);
    for (size_t index = 0; index < fit->row_count; index++)
        is_in_range &= is_share(fit->rows[index]->observed_share) &&
                       is_share(fit->rows[index]->predicted_share);
    return is_in_range;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    aspcount_solver *solver = aspcount_new();
    aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, 32 << 20);
    aspcount_set(solver, ASPCOUNT_THREADS, 1);
    aspcount_load_text(solver, "program", PROGRAM, sizeof PROGRAM - 1);
    aspcount_set_time_limit(solver, 0.2);
    const aspcount_fit *fit;
    aspcount_status status =
        aspcount_fit_text(solver, "input", size ? (const char *)data : "", size, 0, &fit);
    if (status == ASPCOUNT_INTERNAL_FAULT || status == ASPCOUNT_BAD_USE ||
        (status == ASPCOUNT_BAD_INPUT && !aspcount_diagnostic_at(solver, 0)) ||
        (status == ASPCOUNT_OK && !fit) || (fit && !is_sane(fit)))
        abort();
    if (status == ASPCOUNT_OK) {
        status = aspcount_predict_text(solver, "input", (const char *)data, size, &fit);
        if (status == ASPCOUNT_INTERNAL_FAULT || status == ASPCOUNT_BAD_INPUT ||
            (fit && !is_sane(fit)))
            abort();
    }
    aspcount_free(solver);
    return 0;
}
