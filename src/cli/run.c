#include "cli/run.h"

#include "cli/clingo/clingo.h"
#include "cli/stop.h"

#include <stdio.h>

enum {
    /* How long a count is worth trying for when it is not what was asked. */
    PASSING_EFFORT_MILLISECONDS = 5000,
    PROMPT_ANSWER_SETS = 100,
};

static const double BATCH_SECONDS = 0.02;

bool run_accept(Run *run, aspcount_status status)
{
    progress_line_erase(&run->progress);
    const aspcount_diagnostic *diagnostic;
    for (size_t index = 0; (diagnostic = aspcount_diagnostic_at(run->solver, index)); index++)
        if (options_have(run->options, OPTION(CLINGO)))
            clingo_show_diagnostic(run, diagnostic);
        else
            fputs(diagnostic->text, stderr);
    if (run->status == ASPCOUNT_OK)
        run->status = status;
    return run->status == ASPCOUNT_OK;
}

void run_flush_now_and_then(Run *run)
{
    double now = seconds_now();
    if (now < run->flush_at && run->report.listed > PROMPT_ANSWER_SETS)
        return;
    run->flush_at = now + BATCH_SECONDS;
    output_flush(run->report.output);
}

static void on_progress(void *context, const aspcount_progress *progress)
{
    Run *run = context;
    run_flush_now_and_then(run);
    /* A listing on the same screen shows progress enough, and may have left a line open. */
    if (!run->report.has_begun || !run->report.output->is_terminal)
        progress_line_update(&run->progress, progress, aspcount_bottleneck(run->solver));
}

/* Consequences and explanations can be had where the count cannot, and must not wait for it. */
static bool counts_in_passing(const Options *options)
{
    return options_have(options, OPTION(BRAVE) | OPTION(CAUTIOUS) | OPTIONS_THAT_EXPLAIN) &&
           !options_have(options, OPTION(QUESTION) | OPTION(MARGINALS) | OPTION(SAMPLE) |
                                      OPTION(SHARD) | OPTION(CREDAL));
}

bool run_configure(Run *run)
{
    const Options *options = run->options;
    const struct {
        aspcount_option option;
        uint64_t value;
    } settings[] = {
        {ASPCOUNT_MARGINALS, options_have(options, OPTION(MARGINALS))},
        {ASPCOUNT_BRAVE, options_have(options, OPTION(BRAVE))},
        {ASPCOUNT_CAUTIOUS, options_have(options, OPTION(CAUTIOUS))},
        {ASPCOUNT_PROJECT, options_have(options, OPTION(PROJECT))},
        {ASPCOUNT_OPTIMAL, options_have(options, OPTION(OPTIMAL))},
        {ASPCOUNT_MINIMAL, options_have(options, OPTION(MINIMAL))},
        {ASPCOUNT_MOST_PROBABLE, options_have(options, OPTION(MOST_PROBABLE))},
        {ASPCOUNT_CREDAL, options_have(options, OPTION(CREDAL))},
        {ASPCOUNT_VERIFY, options_have(options, OPTION(VERIFY))},
        {ASPCOUNT_ENGINE, options->engine},
        {ASPCOUNT_THREADS, options->threads},
        {ASPCOUNT_SAMPLES, options->samples},
        {ASPCOUNT_SEED, options->seed},
        {ASPCOUNT_EFFORT, counts_in_passing(options) ? PASSING_EFFORT_MILLISECONDS : 0},
        {ASPCOUNT_MEMORY_LIMIT, options->megabytes << 20},
    };
    for (size_t index = 0; index < sizeof settings / sizeof *settings; index++)
        run_accept(run, aspcount_set(run->solver, settings[index].option, settings[index].value));
    run_accept(run, aspcount_set_approximate(run->solver, options->tolerance, options->confidence));
    aspcount_on_progress(run->solver, on_progress, run);
    stop_after(options->seconds);
    run_accept(run, aspcount_set_shard(run->solver, options->shard_index, options->shard_parts));
    return run_accept(run, aspcount_set_time_limit(run->solver, options->seconds));
}

/* Goes on past a fault in one string, so that one run reports them all. */
static bool pass_each(Run *run, const Strings *strings,
                      aspcount_status (*call)(aspcount_solver *, const char *))
{
    for (size_t index = 0; index < strings->count && !status_is_stop(run->status); index++)
        run_accept(run, call(run->solver, strings->items[index]));
    return run->status == ASPCOUNT_OK;
}

bool run_load(Run *run)
{
    if (options_have(run->options, OPTION(PROBLOG)))
        run_accept(run, aspcount_set_language(run->solver, ASPCOUNT_LANGUAGE_PROBLOG));
    pass_each(run, &run->options->constants, aspcount_define);
    pass_each(run, &run->options->questions, aspcount_ask);
    return run->is_loaded = pass_each(run, &run->options->assumptions, aspcount_assume) &&
                            pass_each(run, &run->options->files, aspcount_load_file);
}

bool run_ground(Run *run)
{
    return run->is_counting = run_accept(run, aspcount_ground(run->solver));
}

static bool on_program_text(void *context, const char *bytes, size_t length)
{
    Run *run = context;
    progress_line_erase(&run->progress);
    run->report.has_begun = true;
    return output_write(run->report.output, bytes, length);
}

void run_write_program(Run *run, aspcount_form form)
{
    run_accept(run, aspcount_write_program(run->solver, form, on_program_text, run));
}
