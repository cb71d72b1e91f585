/* Any bytes as a program: the decoder, the parser and the grounder, and then the engines, within
 * small limits. It aborts at an internal fault, and at an error that comes with no message. */
#include <aspcount.h>

#include <stdlib.h>

enum { MEMORY_LIMIT = 32 << 20 };

static const double SECONDS = 0.2;

static bool went_well(const aspcount_solver *solver, aspcount_status status)
{
    if (status == ASPCOUNT_INTERNAL_FAULT || status == ASPCOUNT_BAD_USE ||
        (status == ASPCOUNT_BAD_INPUT && !aspcount_diagnostic_at(solver, 0)))
        abort();
    return status == ASPCOUNT_OK;
}

static bool discard(void *context, const char *bytes, size_t length)
{
    (void)context, (void)bytes, (void)length;
    return true;
}

/* With ASPCOUNT_VERIFY, the library holds the count against a verified enumeration. */
static void try_program(const char *bytes, size_t length)
{
    aspcount_solver *solver = aspcount_new();
    aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, MEMORY_LIMIT);
    aspcount_set(solver, ASPCOUNT_THREADS, 1);
    aspcount_set(solver, ASPCOUNT_VERIFY, 1);
    aspcount_set_time_limit(solver, SECONDS);
    if (went_well(solver, aspcount_load_text(solver, "input", bytes, length)) &&
        went_well(solver, aspcount_write_program(solver, ASPCOUNT_FORM_TEXT, discard, NULL)))
        went_well(solver, aspcount_count(solver));
    aspcount_free(solver);
}

/* An #include of a file could read anything on the machine, or wait on a device. */
static bool includes_a_file(const uint8_t *data, size_t size)
{
    static const char WORD[] = "include";
    size_t matched = 0;
    for (size_t index = 0; index < size && WORD[matched]; index++)
        if (data[index]) /* UTF-16 and UTF-32 put zeros between the letters */
            matched = data[index] == (uint8_t)WORD[matched] ? matched + 1 : data[index] == 'i';
    return !WORD[matched];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!includes_a_file(data, size))
        try_program(size ? (const char *)data : "", size);
    return 0;
}
