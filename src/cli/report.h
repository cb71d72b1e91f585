/* The two forms of output: text and JSON. Each is told the events of a run as they
 * happen, so that answer sets stream out and are never kept. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/options.h"
#include "cli/output.h"

typedef struct {
    const Options *options;
    const aspcount_solver *solver;
    Output *output;
    uint64_t listed; /* the answer sets so far, the one being reported included */
    bool has_begun;  /* something is printed already, so the report must be finished */
} Report;

typedef struct {
    /* `key` is the JSON key: "check", "why" or "core". */
    void (*explanation)(Report *report, const char *key, const aspcount_explanation *explanation);
    void (*answer_set)(Report *report, const aspcount_atoms *atoms);
    void (*result)(Report *report, const aspcount_result *result, aspcount_status status);
} Form;

extern const Form TEXT_FORM, JSON_FORM;

/* A `result` for a run that asks only what the program does. */
void report_as_problog(Report *report, const aspcount_result *result, aspcount_status status);

/* These two are in report_text.c, for the atoms of a table of marginals. A very long one sticks
 * out. */
int column_widened(int column, const char *atom);
void column_print(Output *output, int column, const char *atom);

/* These are in report_estimate.c. The last is for a count that was stopped, and writes on standard
 * error. */
void print_estimate_as_text(Output *output, const aspcount_estimate *estimate);
void print_estimate_as_json(Output *output, const aspcount_estimate *estimate);
void advise_on_estimates(const Options *options, const aspcount_result *result);

/* These two are in report_fit.c. A fit without a program is a prediction. */
void print_fit_as_text(Output *output, const aspcount_fit *fit, bool with_tables);
void print_fit_as_json(Output *output, const aspcount_fit *fit);

/* These three are in report_json.c. The fit is null if it was stopped before it had any weights. A
 * number has the fewest digits that read back to the same value. */
void report_fit_in_json(Report *report, const aspcount_fit *fit, aspcount_status status);
void json_print_atoms(Output *output, const aspcount_atoms *atoms);
void json_print_double(Output *output, double value);

/* Whether answer sets are to be printed as they are found. */
static inline bool report_lists(const Options *options)
{
    return options_have(options, OPTION(MODELS)) && options->quiet != QUIET_WHOLLY;
}

#endif
