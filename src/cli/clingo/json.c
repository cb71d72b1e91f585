/* --outf=2, laid out as clingo does, since some scripts read it line by line. */
#include "cli/clingo/printer.h"

#include "cli/stop.h"

static void begin(Printer *printer)
{
    Output *output = printer->output;
    output_string(output, "{\n  \"Solver\": \"");
    printer_name_solver(printer);
    output_string(output, "\",\n  \"Input\": [\n    ");
    for (size_t index = 0; index < printer->options->files.count; index++) {
        output_string(output, index ? "," : "");
        output_json_string(output, printer_file_name(printer, index));
    }
    output_string(output, "\n  ],\n  \"Call\": [\n    {\n      \"Start\": 0.000");
}

static void begin_solving(Printer *printer)
{
    (void)printer;
}

/* These two add a member to an object, whose members stand so far in. */
static void print_costs(Output *output, int indent, Costs costs)
{
    output_printf(output, ",\n%*s\"Costs\": [\n%*s", indent, "", indent + 2, "");
    output_costs(output, costs.items, costs.count, ", ");
    output_printf(output, "\n%*s]", indent, "");
}

static void print_consequences(Output *output, int indent, size_t count)
{
    output_printf(output, ",\n%*s\"Consequences\": {\n%*s\"True\": %zu,\n%*s\"Open\": 0\n%*s}",
                  indent, "", indent + 2, "", count, indent + 2, "", indent, "");
}

static void print_witness(Printer *printer, const ClingoWitness *witness)
{
    enum { INDENT = 10 };
    Output *output = printer->output;
    output_string(output, printer->printed ? ",\n" : ",\n      \"Witnesses\": [\n");
    output_printf(output, "        {\n          \"Time\": %.3f",
                  seconds_now() - printer->started_at);
    if (witness->atoms) {
        output_string(output, ",\n          \"Value\": [\n            ");
        for (size_t index = 0; index < witness->atoms->count; index++) {
            output_string(output, index ? ", " : "");
            output_json_string(output, witness->atoms->items[index]);
        }
        output_string(output, "\n          ]");
    }
    if (witness->consequences)
        print_consequences(output, INDENT, witness->consequences->count);
    if (witness->costs.count)
        print_costs(output, INDENT, witness->costs);
    output_string(output, "\n        }");
}

static void print_models(Output *output, const Summary *summary)
{
    enum { INDENT = 4 };
    output_string(output, ",\n  \"Models\": {\n    \"Number\": ");
    output_string(output, summary->models);
    output_printf(output, ",\n    \"More\": \"%s\"", summary->has_more ? "yes" : "no");
    if (summary->consequence_kind) {
        output_printf(output, ",\n    \"%s\": \"yes\"", summary->consequence_kind);
        print_consequences(output, INDENT, summary->consequence_count);
    }
    if (summary->best.count) {
        output_printf(output, ",\n    \"Optimum\": \"%s\",\n    \"Optimal\": ",
                      summary->verdict == VERDICT_OPTIMUM ? "yes" : "unknown");
        output_string(output, summary->optimal                      ? summary->optimal
                              : summary->verdict == VERDICT_OPTIMUM ? summary->models
                                                                    : "0");
        print_costs(output, INDENT, summary->best);
    }
    output_string(output, "\n  }");
}

static void print_statistics(const Printer *printer)
{
    output_printf(printer->output,
                  ",\n  \"Stats\": {\n    \"Core\": {\n      \"Choices\": %.0f,\n      "
                  "\"Conflicts\": %.0f\n    },\n",
                  printer_statistic(printer, "choices"), printer_statistic(printer, "conflicts"));
    output_printf(printer->output,
                  "    \"LP\": {\n      \"Rules\": {\n        \"Original\": %.0f,\n        "
                  "\"Final\": %.0f\n      },\n"
                  "      \"Atoms\": %.0f\n    }\n  }",
                  printer_statistic(printer, "rules"),
                  printer_statistic(printer, "simplified_rules"),
                  printer_statistic(printer, "atoms"));
}

static void print_summary(Printer *printer, const Summary *summary)
{
    const ClingoSettings *settings = &printer->options->clingo;
    Output *output = printer->output;
    Durations seconds = printer_durations(printer);
    output_printf(output, "%s,\n      \"Stop\": %.3f\n    }\n  ],\n  \"Result\": \"%s\"",
                  printer->printed ? "\n      ]" : "", seconds.total,
                  verdict_name(summary->verdict));
    if (!settings->is_terse || settings->has_statistics) {
        if (summary->stop)
            output_printf(output, ",\n  \"%s\": 1", summary->stop);
        print_models(output, summary);
        output_printf(
            output,
            ",\n  \"Calls\": 1,\n  \"Time\": {\n    \"Total\": %.3f,\n    \"Solve\": %.3f,\n"
            "    \"Model\": %.3f,\n    \"Unsat\": %.3f,\n    \"CPU\": %.3f\n  }",
            seconds.total, seconds.solving, seconds.first_model, seconds.after_last_model,
            seconds.processor);
    }
    if (settings->has_statistics)
        print_statistics(printer);
    output_string(output, "\n}\n");
}

const ClingoForm CLINGO_JSON = {begin, begin_solving, print_witness, print_summary};
