/* The command: a client of aspcount.h and of nothing else.
 *
 * Read it from the bottom. main reads the options; run hands them to a solver, makes the calls that
 * they ask for, and passes what comes back to one of the forms of report.h. */
#include "cli/pages.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/stop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    CLINGO_BAD_INPUT = 65,
    /* How long a count is worth trying for when it is not what was asked. */
    PASSING_EFFORT_MILLISECONDS = 5000,
    /* Up to this many answer sets are each written out at once, and later ones in batches. */
    PROMPT_ANSWER_SETS = 100,
};

static const double BATCH_SECONDS = 0.02, USUAL_TOLERANCE = 0.1, USUAL_CONFIDENCE = 0.95;

typedef struct {
    const Options *options;
    aspcount_solver *solver;
    aspcount_status status; /* the first that was not ASPCOUNT_OK */
    const Form *form;
    Report report;
    ProgressLine progress;
    double flush_at;
    bool is_counting; /* the program was grounded, and its count began */
} Run;

/* Shows the diagnostics of the call that returned the status, and says whether to go on. */
static bool accept(Run *run, aspcount_status status)
{
    progress_line_erase(&run->progress);
    const aspcount_diagnostic *diagnostic;
    for (size_t index = 0; (diagnostic = aspcount_diagnostic_at(run->solver, index)); index++)
        fputs(diagnostic->text, stderr);
    if (run->status == ASPCOUNT_OK)
        run->status = status;
    return run->status == ASPCOUNT_OK;
}

static bool is_stop(aspcount_status status)
{
    return status == ASPCOUNT_OUT_OF_MEMORY || status == ASPCOUNT_OUT_OF_TIME ||
           status == ASPCOUNT_CANCELLED;
}

/* ---- Callbacks ---- */

static void flush_now_and_then(Run *run)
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
    flush_now_and_then(run);
    /* A listing on the same screen shows progress enough, and may have left a line open. */
    if (!run->report.has_begun || !run->report.output->is_terminal)
        progress_line_update(&run->progress, progress, aspcount_bottleneck(run->solver));
}

static bool on_answer_set(void *context, const aspcount_atoms *atoms)
{
    Run *run = context;
    if (!report_lists(run->options))
        return true;
    progress_line_erase(&run->progress);
    run->report.listed++;
    run->form->answer_set(&run->report, atoms);
    flush_now_and_then(run);
    return run->report.output->state == OUTPUT_GOOD && !run->report.lacks_memory;
}

static bool on_program_text(void *context, const char *bytes, size_t length)
{
    Run *run = context;
    progress_line_erase(&run->progress);
    run->report.has_begun = true;
    return output_write(run->report.output, bytes, length);
}

/* ---- Setting up ---- */

/* An explanation in text stands alone, unless an option asks for more. */
static bool wants_count(const Options *options)
{
    OptionSet counting = OPTIONS_THAT_COUNT | OPTION(JSON);
    if (options_have(options, OPTION(CHECK)))
        counting |= OPTION(ASSUME) | OPTION(OPTIMAL);
    else if (!options_have(options, OPTION(WHY)))
        counting |= OPTION(OPTIMAL);
    return !options_have(options, OPTIONS_THAT_EXPLAIN) || options_have(options, counting);
}

/* Consequences and explanations can be had where the count cannot, and must not wait for it. */
static bool counts_in_passing(const Options *options)
{
    return options_have(options, OPTION(BRAVE) | OPTION(CAUTIOUS) | OPTIONS_THAT_EXPLAIN) &&
           !options_have(options, OPTION(QUESTION) | OPTION(MARGINALS) | OPTION(SAMPLE) |
                                      OPTION(SHARD) | OPTION(CREDAL));
}

static bool configure(Run *run)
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
        accept(run, aspcount_set(run->solver, settings[index].option, settings[index].value));
    accept(run, aspcount_set_approximate(run->solver, options->tolerance, options->confidence));
    aspcount_on_progress(run->solver, on_progress, run);
    stop_after(options->seconds);
    accept(run, aspcount_set_shard(run->solver, options->shard_index, options->shard_parts));
    return accept(run, aspcount_set_time_limit(run->solver, options->seconds));
}

/* Goes on past a fault in one string, so that one run reports them all. */
static bool pass_each(Run *run, const Strings *strings,
                      aspcount_status (*call)(aspcount_solver *, const char *))
{
    for (size_t index = 0; index < strings->count && !is_stop(run->status); index++)
        accept(run, call(run->solver, strings->items[index]));
    return run->status == ASPCOUNT_OK;
}

static bool load(Run *run)
{
    if (options_have(run->options, OPTION(PROBLOG)))
        accept(run, aspcount_set_language(run->solver, ASPCOUNT_LANGUAGE_PROBLOG));
    pass_each(run, &run->options->constants, aspcount_define);
    pass_each(run, &run->options->questions, aspcount_ask);
    return pass_each(run, &run->options->assumptions, aspcount_assume) &&
           pass_each(run, &run->options->files, aspcount_load_file);
}

/* ---- The things that a run can do ---- */

static void write_program(Run *run, aspcount_form form)
{
    accept(run, aspcount_write_program(run->solver, form, on_program_text, run));
}

static void draw_derivation(Run *run)
{
    const aspcount_explanation *why;
    if (accept(run, aspcount_why(run->solver, run->options->why_atom, run->options->checked_atoms,
                                 &why)))
        output_string(run->report.output, why->dot);
}

static bool explain(Run *run)
{
    const Options *options = run->options;
    const aspcount_explanation *found;
    if (options->checked_atoms &&
        accept(run, aspcount_check(run->solver, options->checked_atoms, &found)))
        run->form->explanation(&run->report, "check", found);
    if (options->why_atom && run->status == ASPCOUNT_OK &&
        accept(run, aspcount_why(run->solver, options->why_atom, options->checked_atoms, &found)))
        run->form->explanation(&run->report, "why", found);
    if (options_have(options, OPTION(WHY_UNSAT)) && run->status == ASPCOUNT_OK &&
        accept(run, aspcount_why_unsat(run->solver, &found)))
        run->form->explanation(&run->report, "core", found);
    output_flush(run->report.output);
    return run->status == ASPCOUNT_OK;
}

/* All answer sets, unprinted, are just a count, which need not visit them. */
static void count(Run *run)
{
    const Options *options = run->options;
    if (!accept(run, aspcount_ground(run->solver)))
        return;
    run->is_counting = true;
    if (report_lists(options) || options->models > 0)
        accept(run, aspcount_list(run->solver, options->models, on_answer_set, run));
    else
        accept(run, aspcount_count(run->solver));
}

static bool prints_as_problog(const Run *run)
{
    return options_have(run->options, OPTION(PROBLOG)) && run->form == &TEXT_FORM &&
           !options_have(run->options, OPTIONS_THAT_COUNT & ~(OPTION(ENGINE) | OPTION(VERIFY)));
}

static void reason(Run *run)
{
    const Options *options = run->options;
    if (options_have(options, OPTION(MERGE)) && run->status == ASPCOUNT_OK)
        accept(run, aspcount_merge(run->solver, options->files.items, options->files.count));
    else if (run->status == ASPCOUNT_OK && load(run) && explain(run) && wants_count(options))
        count(run);

    if (run->report.lacks_memory)
        run->status = ASPCOUNT_OUT_OF_MEMORY;
    bool has_result = run->status == ASPCOUNT_OK || is_stop(run->status) || run->report.has_begun;
    if (has_result && wants_count(options))
        (prints_as_problog(run) ? report_as_problog : run->form->result)(
            &run->report, aspcount_last_result(run->solver), run->status);
}

static void fit_weights(Run *run)
{
    const Options *options = run->options;
    const aspcount_fit *fit = NULL;
    if (run->status == ASPCOUNT_OK && load(run))
        accept(run, aspcount_fit_file(run->solver, options->table, (uint32_t)options->folds, &fit));
    if (run->form == &JSON_FORM && (fit || is_stop(run->status)))
        report_fit_in_json(&run->report, fit, run->status);
    else if (fit)
        print_fit_as_text(run->report.output, fit, options->quiet == QUIET_NOT);
}

static void dispatch(Run *run)
{
    const Options *options = run->options;
    if (options_have(options, OPTION(FIT)))
        fit_weights(run);
    else if (!options_have(options, OPTION(GROUND) | OPTION(GRAPH)))
        reason(run);
    else if (run->status != ASPCOUNT_OK || !load(run))
        return;
    else if (options_have(options, OPTION(GROUND)))
        write_program(run, options->ground_form);
    else if (options->why_atom)
        draw_derivation(run);
    else
        write_program(run, ASPCOUNT_FORM_GRAPH);
}

/* ---- Finishing ---- */

static void print_statistics(const aspcount_solver *solver)
{
    const char *name;
    double value;
    for (size_t index = 0; (name = aspcount_statistic_at(solver, index, &value)); index++)
        fprintf(stderr, "%-20s %.15g\n", name, value);
    if (aspcount_bottleneck(solver))
        fprintf(stderr, "%-20s %s\n", "widest_at", aspcount_bottleneck(solver));
}

/* The exit status that the output calls for, after saying what went wrong with it. */
static ExitStatus close_output(Output *output)
{
    output_flush(output);
    if (output->state == OUTPUT_FAILED) {
        fprintf(stderr, "aspcount: error: cannot write to standard output: %s\n",
                strerror(output->error));
        return EXIT_BAD_INPUT;
    }
    if (output->state == OUTPUT_ABANDONED) {
        fputs("aspcount: stopped while printing: the output is incomplete\n", stderr);
        return EXIT_STOPPED;
    }
    return EXIT_DONE;
}

static int exit_status(const Run *run)
{
    bool as_clingo = options_have(run->options, OPTION(CLINGO));
    switch (run->status) {
    case ASPCOUNT_OK:
        return as_clingo ? clingo_exit_status(aspcount_last_result(run->solver)) : EXIT_DONE;
    case ASPCOUNT_BAD_INPUT:
        return as_clingo ? CLINGO_BAD_INPUT : EXIT_BAD_INPUT;
    case ASPCOUNT_BAD_USE:
        return EXIT_BAD_USE;
    case ASPCOUNT_INTERNAL_FAULT:
        return EXIT_INTERNAL_FAULT;
    default:
        fprintf(stderr, "aspcount: stopped, and the result is incomplete: %s\n",
                aspcount_status_text(run->status));
        if (run->is_counting)
            advise_on_estimates(run->options, aspcount_last_result(run->solver));
        return EXIT_STOPPED;
    }
}

static const Form *form_for(const Options *options)
{
    if (options_have(options, OPTION(CLINGO)))
        return &CLINGO_FORM;
    bool is_shard_file = options_have(options, OPTION(SHARD)) && !report_lists(options);
    return options_have(options, OPTION(JSON)) || is_shard_file ? &JSON_FORM : &TEXT_FORM;
}

static int run_with(const Options *options, aspcount_solver *solver, Output *output)
{
    Run run = {
        .options = options,
        .solver = solver,
        .form = form_for(options),
        .report = {options, solver, output, .started_at = seconds_now()},
        .progress = progress_line_start(),
    };
    configure(&run);
    dispatch(&run);
    free(run.report.held_back);
    ExitStatus trouble = close_output(output);
    if (options_have(options, OPTION(STATS)) && run.form != &JSON_FORM)
        print_statistics(solver);
    return trouble ? (int)trouble : exit_status(&run);
}

static int no_memory(void)
{
    fputs("aspcount: stopped: out of memory\n", stderr);
    return EXIT_STOPPED;
}

static void fill_in_defaults(Options *options)
{
    if (!options->files.count)
        options->files.items[options->files.count++] = "-";
    if (options_have(options, OPTION(APPROXIMATE)) && options->tolerance == 0)
        options->tolerance = USUAL_TOLERANCE;
    if (!options_have(options, OPTION(CONFIDENCE)))
        options->confidence = USUAL_CONFIDENCE;
    if (options_have(options, OPTION(CLINGO)) &&
        !options_have(options, OPTION(MODELS) | OPTION(BRAVE) | OPTION(CAUTIOUS))) {
        options->given |= OPTION(MODELS);
        options->models = 1;
    }
}

static int obey(Options *options, Output *output)
{
    if (options_have(options, OPTION(HELP) | OPTION(VERSION))) {
        if (options_have(options, OPTION(HELP)))
            output_string(output, FULL_HELP);
        else
            output_printf(output, "aspcount %s\n", aspcount_version());
        return (int)close_output(output);
    }
    if (!options_check_combination(options))
        return EXIT_BAD_USE;
    if (!options->files.count && isatty(STDIN_FILENO)) {
        fputs(SHORT_USAGE, stderr);
        return EXIT_BAD_USE;
    }
    fill_in_defaults(options);

    aspcount_solver *solver = aspcount_new();
    if (!solver)
        return no_memory();
    stop_on_signals(solver);
    int status = run_with(options, solver, output);
    stop_on_signals(NULL);
    aspcount_free(solver);
    return status;
}

int main(int count, char **arguments)
{
    pages_prepare();
    Options options = {0};
    Output output;
    output_open(&output);
    int status = EXIT_BAD_USE;
    if (!options_reserve(&options, count))
        status = no_memory();
    else if (options_read(&options, count, arguments))
        status = obey(&options, &output);
    options_free(&options);
    return status;
}
