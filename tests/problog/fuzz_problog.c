/* Any bytes as ProbLog, within small limits. It aborts at an internal fault, and at an error that
 * comes with no message. */
#include <aspcount.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    aspcount_solver *solver = aspcount_new();
    aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, 32 << 20);
    aspcount_set(solver, ASPCOUNT_THREADS, 1);
    aspcount_set_time_limit(solver, 0.1);
    aspcount_set_language(solver, ASPCOUNT_LANGUAGE_PROBLOG);
    aspcount_status status =
        aspcount_load_text(solver, "input", size ? (const char *)data : "", size);
    if (status == ASPCOUNT_OK)
        status = aspcount_count(solver);
    if (status == ASPCOUNT_INTERNAL_FAULT || status == ASPCOUNT_BAD_USE ||
        (status == ASPCOUNT_BAD_INPUT && !aspcount_diagnostic_at(solver, 0)))
        abort();
    aspcount_free(solver);
    return 0;
}
