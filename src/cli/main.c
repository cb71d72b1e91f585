/* The command: a client of aspcount.h and of nothing else.
 *
 * Read it from the bottom. main reads the options; run_with hands them to a solver, makes the calls
 * that they ask for, and passes what comes back to one of the forms of report.h. A run in clingo's
 * place takes its course in the folder of that name. */
#include "cli/clingo/clingo.h"
#include "cli/pages.h"
#include "cli/run.h"
#include "cli/stop.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const double USUAL_TOLERANCE = 0.1, USUAL_CONFIDENCE = 0.95;

static bool on_answer_set(void *context, const aspcount_atoms *atoms)
{
    Run *run = context;
    if (!report_lists(run->options))
        return true;
    progress_line_erase(&run->progress);
    run->report.listed++;
    run->form->answer_set(&run->report, atoms);
    run_flush_now_and_then(run);
    return run->report.output->state == OUTPUT_GOOD;
}

/* ---- The things that a run can do ---- */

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

static void draw_derivation(Run *run)
{
    const aspcount_explanation *why;
    if (run_accept(run, aspcount_why(run->solver, run->options->why_atom,
                                     run->options->checked_atoms, &why)))
        output_string(run->report.output, why->dot);
}

static bool explain(Run *run)
{
    const Options *options = run->options;
    const aspcount_explanation *found;
    if (options->checked_atoms &&
        run_accept(run, aspcount_check(run->solver, options->checked_atoms, &found)))
        run->form->explanation(&run->report, "check", found);
    if (options->why_atom && run->status == ASPCOUNT_OK &&
        run_accept(run,
                   aspcount_why(run->solver, options->why_atom, options->checked_atoms, &found)))
        run->form->explanation(&run->report, "why", found);
    if (options_have(options, OPTION(WHY_UNSAT)) && run->status == ASPCOUNT_OK &&
        run_accept(run, aspcount_why_unsat(run->solver, &found)))
        run->form->explanation(&run->report, "core", found);
    output_flush(run->report.output);
    return run->status == ASPCOUNT_OK;
}

/* All answer sets, unprinted, are just a count, which need not visit them. */
static void count(Run *run)
{
    const Options *options = run->options;
    if (!run_ground(run))
        return;
    if (report_lists(options) || options->models > 0)
        run_accept(run, aspcount_list(run->solver, options->models, on_answer_set, run));
    else
        run_accept(run, aspcount_count(run->solver));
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
        run_accept(run, aspcount_merge(run->solver, options->files.items, options->files.count));
    else if (run->status == ASPCOUNT_OK && run_load(run) && explain(run) && wants_count(options))
        count(run);

    bool has_result =
        run->status == ASPCOUNT_OK || status_is_stop(run->status) || run->report.has_begun;
    if (has_result && wants_count(options))
        (prints_as_problog(run) ? report_as_problog : run->form->result)(
            &run->report, aspcount_last_result(run->solver), run->status);
}

static void fit_or_predict(Run *run)
{
    const Options *options = run->options;
    const aspcount_fit *fit = NULL;
    if (run->status == ASPCOUNT_OK && run_load(run))
        run_accept(run, options_have(options, OPTION(PREDICT))
                            ? aspcount_predict_file(run->solver, options->table, &fit)
                            : aspcount_fit_file(run->solver, options->table,
                                                (uint32_t)options->folds, &fit));
    if (run->form == &JSON_FORM && (fit || status_is_stop(run->status)))
        report_fit_in_json(&run->report, fit, run->status);
    else if (fit)
        print_fit_as_text(run->report.output, fit, options->quiet == QUIET_NOT);
}

static void dispatch(Run *run)
{
    const Options *options = run->options;
    if (options_have(options, OPTIONS_WITH_TABLE))
        fit_or_predict(run);
    else if (!options_have(options, OPTION(GROUND) | OPTION(GRAPH)))
        reason(run);
    else if (run->status != ASPCOUNT_OK || !run_load(run))
        return;
    else if (options_have(options, OPTION(GROUND)))
        run_write_program(run, options->ground_form);
    else if (options->why_atom)
        draw_derivation(run);
    else
        run_write_program(run, ASPCOUNT_FORM_GRAPH);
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
    switch (run->status) {
    case ASPCOUNT_OK:
        return EXIT_DONE;
    case ASPCOUNT_BAD_INPUT:
        return EXIT_BAD_INPUT;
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
        return NULL;
    bool is_shard_file = options_have(options, OPTION(SHARD)) && !report_lists(options);
    return options_have(options, OPTION(JSON)) || is_shard_file ? &JSON_FORM : &TEXT_FORM;
}

static int run_with(const Options *options, aspcount_solver *solver, Output *output)
{
    Run run = {
        .options = options,
        .solver = solver,
        .form = form_for(options),
        .report = {options, solver, output, 0, false},
        .progress = progress_line_start(),
    };
    run_configure(&run);
    int as_clingo = CLINGO_HAS_NO_STATUS;
    if (run.form)
        dispatch(&run);
    else
        as_clingo = clingo_run(&run);
    ExitStatus trouble = close_output(output);
    if (options_have(options, OPTION(STATS)) && run.form != &JSON_FORM)
        print_statistics(solver);
    if (trouble)
        return (int)trouble;
    return as_clingo == CLINGO_HAS_NO_STATUS ? exit_status(&run) : as_clingo;
}

static int no_memory(void)
{
    fputs("aspcount: stopped: out of memory\n", stderr);
    return EXIT_STOPPED;
}

static void fill_in_defaults(Options *options)
{
    options->clingo.names_files = options->files.count;
    if (!options->files.count)
        options->files.items[options->files.count++] = "-";
    if (options_have(options, OPTION(APPROXIMATE)) && options->tolerance == 0)
        options->tolerance = USUAL_TOLERANCE;
    if (!options_have(options, OPTION(CONFIDENCE)))
        options->confidence = USUAL_CONFIDENCE;
}

static int obey(Options *options, Output *output)
{
    bool stands_in = options->clingo.stands_in;
    if (options_have(options, OPTION(HELP) | OPTION(VERSION))) {
        if (stands_in)
            clingo_introduce(options, output);
        else if (options_have(options, OPTION(HELP)))
            output_string(output, FULL_HELP);
        else
            output_printf(output, "aspcount %s\n", aspcount_version());
        return (int)close_output(output);
    }
    if (!stands_in && !options_check_combination(options))
        return EXIT_BAD_USE;
    if (!stands_in && !options->files.count && isatty(STDIN_FILENO)) {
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
    bool stands_in = count > 0 && clingo_is_name(arguments[0]);
    int status = stands_in ? CLINGO_BAD_USE : EXIT_BAD_USE;
    if (!options_reserve(&options, count))
        status = no_memory();
    else if ((stands_in ? clingo_read_options : options_read)(&options, count, arguments))
        status = obey(&options, &output);
    options_free(&options);
    return status;
}
