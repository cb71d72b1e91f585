#include "cli/clingo/printer.h"

#include "cli/clingo/clingo.h"
#include "cli/stop.h"

#include <string.h>
#include <time.h>

Durations printer_durations(const Printer *printer)
{
    double now = seconds_now(), start = printer->solving_at > 0 ? printer->solving_at : now;
    bool has_model = printer->first_found_at > 0;
    return (Durations){
        now - printer->started_at, now - start, has_model ? printer->first_found_at - start : 0,
        now - (has_model ? printer->last_found_at : start), (double)clock() / CLOCKS_PER_SEC};
}

double printer_statistic(const Printer *printer, const char *name)
{
    const char *found;
    double value;
    for (size_t index = 0; (found = aspcount_statistic_at(printer->solver, index, &value)); index++)
        if (strcmp(found, name) == 0)
            return value;
    return 0;
}

void printer_name_solver(const Printer *printer)
{
    if (printer->options->clingo.stands_in)
        output_printf(printer->output, "clingo version " CLINGO_VERSION " (aspcount %s)",
                      aspcount_version());
    else
        output_printf(printer->output, "aspcount version %s", aspcount_version());
}

const char *printer_file_name(const Printer *printer, size_t index)
{
    const Options *options = printer->options;
    const char *name = options->files.items[index];
    bool is_as_given = options->clingo.stands_in && options->clingo.names_files;
    return is_as_given || strcmp(name, "-") != 0 ? name : "stdin";
}

const char *verdict_name(ClingoVerdict verdict)
{
    static const char *const NAMES[] = {"UNKNOWN", "UNSATISFIABLE", "SATISFIABLE", "OPTIMUM FOUND"};
    return NAMES[verdict];
}
