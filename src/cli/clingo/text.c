/* --outf=0, and --outf=1, in which all that is no result is a comment. */
#include "cli/clingo/printer.h"

#include <inttypes.h>
#include <string.h>

static bool is_competition(const Printer *printer)
{
    return printer->options->clingo.format == OUTF_COMPETITION;
}

static void comment(const Printer *printer, const char *text)
{
    output_string(printer->output, is_competition(printer) ? "% " : "");
    output_string(printer->output, text);
}

static void begin(Printer *printer)
{
    if (printer->options->clingo.is_terse)
        return;
    comment(printer, "");
    printer_name_solver(printer);
    output_string(printer->output, "\n");
    comment(printer, "Reading from ");
    output_string(printer->output, printer_file_name(printer, 0));
    output_string(printer->output, printer->options->files.count > 1 ? " ...\n" : "\n");
}

static void begin_solving(Printer *printer)
{
    if (!printer->options->clingo.is_terse)
        comment(printer, "Solving...\n");
}

/* ---- Answers ---- */

static void print_in_format(Output *output, const char *format, const char *atom)
{
    for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
        output_write(output, format, (size_t)(mark - format));
        output_string(output, mark[1] == '%' ? "%" : atom);
    }
    output_string(output, format);
}

static void print_atoms(const Printer *printer, const aspcount_atoms *atoms, const char *separator)
{
    Output *output = printer->output;
    const char *format = printer->options->clingo.atom_format;
    if (is_competition(printer)) {
        output_string(output, "ANSWER\n");
        format = format ? format : "%s.";
    }
    if (!format)
        output_atoms(output, atoms, separator);
    for (size_t index = 0; format && index < atoms->count; index++) {
        output_string(output, index ? separator : "");
        print_in_format(output, format, atoms->items[index]);
    }
    output_string(output, "\n");
}

/* Where the separator ends the line, each cost has the label. */
static void print_costs(const Printer *printer, Costs costs, const char *separator)
{
    const char *label = is_competition(printer) ? "COST " : "Optimization: ";
    for (size_t level = 0; level < costs.count; level++)
        output_printf(printer->output, "%s%" PRId64 "%s", !level || *separator == '\n' ? label : "",
                      costs.items[level], level + 1 < costs.count ? separator : "\n");
}

static void print_witness(Printer *printer, const ClingoWitness *witness)
{
    const ClingoSettings *settings = &printer->options->clingo;
    const char *separator = settings->separator ? (char[]){settings->separator, '\0'} : " ";
    if (!settings->is_terse) {
        comment(printer, "");
        output_printf(printer->output, "Answer: %" PRIu64 "\n", witness->number);
    }
    if (witness->atoms)
        print_atoms(printer, witness->atoms, separator);
    /* Here and in the summary, --clingo has the costs on the other side of the consequences. */
    if (!settings->stands_in)
        print_costs(printer, witness->costs, separator);
    if (witness->consequences) {
        comment(printer, "");
        output_printf(printer->output, "Consequences: [%zu;%zu]\n", witness->consequences->count,
                      witness->consequences->count);
    }
    if (settings->stands_in)
        print_costs(printer, witness->costs, separator);
}

/* ---- The summary ---- */

static void begin_row(const Printer *printer, const char *label)
{
    comment(printer, "");
    output_printf(printer->output, "%-*s: ", is_competition(printer) ? 15 : 13, label);
}

static void print_row(const Printer *printer, const char *label, const char *value,
                      const char *mark)
{
    begin_row(printer, label);
    output_string(printer->output, value);
    output_printf(printer->output, "%s\n", mark);
}

static void print_figure(const Printer *printer, const char *label, double figure)
{
    begin_row(printer, label);
    output_printf(printer->output, "%.0f\n", figure);
}

/* As in clingo, a level on which the bounds have met is one number. */
static void print_bounds(const Printer *printer, const Summary *summary)
{
    begin_row(printer, "Bounds");
    for (size_t level = 0; level < summary->lower.count; level++) {
        int64_t lower = summary->lower.items[level], upper = summary->best.items[level];
        if (lower == upper)
            output_printf(printer->output, "%" PRId64, lower);
        else
            output_printf(printer->output, "[%" PRId64 ";%" PRId64 "]", lower, upper);
        output_string(printer->output, level + 1 < summary->lower.count ? " " : "\n");
    }
}

static void print_optimisation(const Printer *printer, const Summary *summary)
{
    if (summary->has_costs)
        print_row(printer, "  Optimum", summary->verdict == VERDICT_OPTIMUM ? "yes" : "unknown",
                  "");
    if (summary->optimal && strcmp(summary->optimal, "0") != 0 &&
        strcmp(summary->optimal, "1") != 0)
        print_row(printer, "  Optimal", summary->optimal, "");
    if (summary->best.count) {
        begin_row(printer, "Optimization");
        output_costs(printer->output, summary->best.items, summary->best.count, " ");
        output_string(printer->output, "\n");
    }
    if (summary->lower.count)
        print_bounds(printer, summary);
}

static void print_times(const Printer *printer)
{
    Durations seconds = printer_durations(printer);
    print_figure(printer, "Calls", 1);
    begin_row(printer, "Time");
    output_printf(printer->output, "%.3fs", seconds.total);
    if (printer->options->clingo.stands_in)
        output_printf(printer->output, " (Solving: %.2fs 1st Model: %.2fs Unsat: %.2fs)",
                      seconds.solving, seconds.first_model, seconds.after_last_model);
    output_string(printer->output, "\n");
    begin_row(printer, "CPU Time");
    output_printf(printer->output, "%.3fs\n", seconds.processor);
}

static void print_statistics(const Printer *printer)
{
    comment(printer, "\n");
    print_figure(printer, "Choices", printer_statistic(printer, "choices"));
    print_figure(printer, "Conflicts", printer_statistic(printer, "conflicts"));
    comment(printer, "\n");
    print_figure(printer, "Rules", printer_statistic(printer, "rules"));
    print_figure(printer, "Atoms", printer_statistic(printer, "atoms"));
}

static void print_summary(Printer *printer, const Summary *summary)
{
    static const char *const IN_COMPETITION[] = {"UNKNOWN\n", "INCONSISTENT\n", "", "OPTIMUM\n"};
    const ClingoSettings *settings = &printer->options->clingo;
    if (is_competition(printer))
        output_string(printer->output, IN_COMPETITION[summary->verdict]);
    else
        output_printf(printer->output, "%s\n", verdict_name(summary->verdict));
    if (settings->is_terse && !settings->has_statistics)
        return;

    comment(printer, "\n");
    if (summary->stop)
        print_figure(printer, summary->stop, 1);
    print_row(printer, "Models", summary->models, summary->has_more ? "+" : "");
    if (summary->consequence_kind)
        print_row(printer, summary->consequence_kind[0] == 'B' ? "  Brave" : "  Cautious", "yes",
                  "");
    if (settings->stands_in)
        print_optimisation(printer, summary);
    if (summary->consequence_kind)
        print_figure(printer, "Consequences", (double)summary->consequence_count);
    if (!settings->stands_in)
        print_optimisation(printer, summary);
    print_times(printer);
    if (settings->has_statistics)
        print_statistics(printer);
}

const ClingoForm CLINGO_TEXT = {begin, begin_solving, print_witness, print_summary};
