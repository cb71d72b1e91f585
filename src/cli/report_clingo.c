/* clingo's text output, for the scripts that parse it. */
#include "cli/report.h"

#include "cli/stop.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CLINGO_SATISFIABLE = 10, CLINGO_EXHAUSTED = 20 };

static const aspcount_atoms *consequences_of(const aspcount_result *result)
{
    return result->brave ? result->brave : result->cautious;
}

static bool is_satisfiable(const aspcount_result *result)
{
    return strcmp(result->count, "0") != 0;
}

/* clingo calls a search exhausted once it has the optimum or the consequences. */
int clingo_exit_status(const aspcount_result *result)
{
    bool is_exhausted = result->complete || result->optimum_count || consequences_of(result);
    return (is_satisfiable(result) ? CLINGO_SATISFIABLE : 0) +
           (is_exhausted ? CLINGO_EXHAUSTED : 0);
}

static void begin(Report *report)
{
    if (report->has_begun)
        return;
    report->has_begun = true;
    const Strings *files = &report->options->files;
    output_printf(report->output, "aspcount version %s\nReading from ", aspcount_version());
    output_string(report->output, strcmp(files->items[0], "-") ? files->items[0] : "stdin");
    output_string(report->output, files->count > 1 ? " ...\nSolving...\n" : "\nSolving...\n");
}

static void print_costs(Output *output, const char *label, const aspcount_result *result)
{
    if (!result->optimum_count)
        return;
    output_string(output, label);
    output_costs(output, result->optimum, result->optimum_count, " ");
    output_string(output, "\n");
}

static void print_answer(Report *report, uint64_t number, const aspcount_atoms *atoms)
{
    output_printf(report->output, "Answer: %" PRIu64 "\n", number);
    output_atoms(report->output, atoms, " ");
    output_string(report->output, "\n");
    print_costs(report->output, "Optimization: ", aspcount_last_result(report->solver));
}

static void hold_back(Report *report, const aspcount_atoms *atoms)
{
    size_t size = 1;
    for (size_t index = 0; index < atoms->count; index++)
        size += strlen(atoms->items[index]) + 1;
    char *line = realloc(report->held_back, size);
    if (!line) {
        report->lacks_memory = true;
        return;
    }
    report->held_back = line;
    *line = 0;
    for (size_t index = 0; index < atoms->count; index++)
        line = stpcpy(stpcpy(line, index ? " " : ""), atoms->items[index]);
}

static void print_answer_set(Report *report, const aspcount_atoms *atoms)
{
    begin(report);
    if (report->options->quiet == QUIET_BUT_LAST)
        hold_back(report, atoms);
    else
        print_answer(report, report->listed, atoms);
}

static const char *verdict_of(const aspcount_result *result)
{
    if (!is_satisfiable(result))
        return result->complete ? "UNSATISFIABLE" : "UNKNOWN";
    return result->optimum_count && result->optimum_proven ? "OPTIMUM FOUND" : "SATISFIABLE";
}

/* As in clingo, a level on which the bounds have met is one number. */
static void print_bounds(Output *output, const aspcount_result *result)
{
    if (!result->lower_bound)
        return;
    output_string(output, "Bounds       :");
    for (size_t level = 0; level < result->optimum_count; level++) {
        int64_t lower = result->lower_bound[level], upper = result->optimum[level];
        if (lower == upper)
            output_printf(output, " %" PRId64, lower);
        else
            output_printf(output, " [%" PRId64 ";%" PRId64 "]", lower, upper);
    }
    output_string(output, "\n");
}

static void print_summary(Report *report, const aspcount_result *result, aspcount_status status)
{
    Output *output = report->output;
    output_printf(output, "%s\n\n", verdict_of(result));
    if (status != ASPCOUNT_OK)
        output_printf(output, "%-13s: 1\n",
                      status == ASPCOUNT_OUT_OF_TIME ? "TIME LIMIT" : "INTERRUPTED");
    output_string(output, "Models       : ");
    output_string(output, result->count);
    output_string(output, result->complete ? "\n" : "+\n");
    if (consequences_of(result))
        output_printf(output, "  %-11s: yes\nConsequences : %zu\n",
                      result->brave ? "Brave" : "Cautious", consequences_of(result)->count);
    if (result->optimum_count)
        output_printf(output, "  Optimum    : %s\n", result->optimum_proven ? "yes" : "unknown");
    print_costs(output, "Optimization : ", result);
    print_bounds(output, result);
    output_printf(output, "Calls        : 1\nTime         : %.3fs\nCPU Time     : %.3fs\n",
                  seconds_now() - report->started_at, (double)clock() / CLOCKS_PER_SEC);
}

static void print_result(Report *report, const aspcount_result *result, aspcount_status status)
{
    begin(report);
    if (report->held_back) {
        const char *line = report->held_back;
        print_answer(report, report->listed, &(aspcount_atoms){&line, 1});
    }
    if (result->best_answer_set && report_lists(report->options))
        print_answer(report, 1, result->best_answer_set);
    const aspcount_atoms *consequences = consequences_of(result);
    if (consequences && is_satisfiable(result) && report->options->quiet != QUIET_WHOLLY) {
        print_answer(report, report->listed + 1, consequences);
        output_printf(report->output, "Consequences: [%zu;%zu]\n", consequences->count,
                      consequences->count);
    }
    print_summary(report, result, status);
}

/* Explanations are a usage error in this form. */
const Form CLINGO_FORM = {NULL, print_answer_set, print_result};
