/* A fit in text, which is a program with the figures as comments, and in JSON. */
#include "cli/report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* One long cell does not widen its column past this. */
enum { WIDEST_COLUMN = 40 };

/* ---- Text ---- */

/* A line break would end the comment. */
static size_t print_inline(Output *output, const char *text)
{
    for (const char *next = text; output && *next; next++)
        output_write(output, *next == '\n' || *next == '\r' ? " " : next, 1);
    return strlen(text);
}

/* These three return the width, and with no output do nothing else. */
static size_t print_literals(Output *output, const aspcount_atoms *literals)
{
    size_t width = 0;
    for (size_t index = 0; index < literals->count; index++) {
        width += print_inline(output, index ? " " : "");
        width += print_inline(output, literals->items[index]);
    }
    return width;
}

static size_t print_place(Output *output, const aspcount_fitted_rule *rule)
{
    char line[32];
    snprintf(line, sizeof line, ":%zu", rule->line);
    size_t width = print_inline(output, rule->file);
    return width + print_inline(output, line);
}

static void widen(size_t *column, size_t width)
{
    if (width > *column && width <= WIDEST_COLUMN)
        *column = width;
}

static void end_cell(Output *output, size_t column, size_t width)
{
    output_printf(output, "%*s  ", (int)(column > width ? column - width : 0), "");
}

static void print_row_table(Output *output, const aspcount_fit *fit)
{
    size_t given = strlen("given"), observed = strlen("observed");
    for (size_t index = 0; index < fit->row_count; index++) {
        widen(&given, print_literals(NULL, &fit->rows[index]->given));
        widen(&observed, print_literals(NULL, &fit->rows[index]->observed));
    }
    output_printf(output, "%% %-*s  %-*s  %8s   share  predicted%s\n", (int)given, "given",
                  (int)observed, "observed", "count", fit->folds ? "  held out" : "");
    for (size_t index = 0; index < fit->row_count; index++) {
        const aspcount_fitted_row *row = fit->rows[index];
        output_string(output, "% ");
        end_cell(output, given, print_literals(output, &row->given));
        end_cell(output, observed, print_literals(output, &row->observed));
        output_printf(output, "%8.8g  %5.1f%%  %8.1f%%", row->count, 100 * row->observed_share,
                      100 * row->predicted_share);
        if (fit->folds)
            output_printf(output, "  %7.1f%%", 100 * row->held_out_share);
        output_string(output, "\n");
    }
    output_string(output, "%\n");
}

static void print_weight_table(Output *output, const aspcount_fit *fit)
{
    size_t place = strlen("rule"), head = strlen("head");
    for (size_t index = 0; index < fit->rule_count; index++) {
        widen(&place, print_place(NULL, fit->rules[index]));
        for (size_t i = 0; i < fit->rules[index]->weight_count; i++)
            widen(&head, strlen(fit->rules[index]->weights[i]->head));
    }
    output_printf(output, "%% %-*s  %-*s  weight  standard error\n", (int)place, "rule", (int)head,
                  "head");
    for (size_t index = 0; index < fit->rule_count; index++)
        for (size_t i = 0; i < fit->rules[index]->weight_count; i++) {
            const aspcount_fitted_weight *weight = fit->rules[index]->weights[i];
            output_string(output, "% ");
            end_cell(output, place, print_place(output, fit->rules[index]));
            end_cell(output, head, print_inline(output, weight->head));
            output_printf(output, "%.4f", weight->value);
            if (weight->standard_error > 0)
                output_printf(output, "  %.4f", weight->standard_error);
            output_string(output, weight->determined ? "\n" : "  the data cannot tell\n");
        }
    output_string(output, "%\n");
}

void print_fit_as_text(Output *output, const aspcount_fit *fit, bool with_tables)
{
    if (fit->program) {
        output_string(output, fit->program);
        output_string(output, "\n");
    }
    if (with_tables)
        print_row_table(output, fit);
    if (with_tables && fit->program)
        print_weight_table(output, fit);
    output_printf(output, "%% Log-likelihood: %.4f", fit->log_likelihood);
    if (fit->program)
        output_printf(output, " (%sreached from %zu of %zu starts)",
                      fit->converged ? "" : "not converged, ", fit->agreeing_starts, fit->starts);
    output_printf(output, "\n%% Root mean square error: %.2f percentage points\n", 100 * fit->rmse);
    if (fit->folds)
        output_printf(output,
                      "%% Cross-validated in %zu folds: log-likelihood %.4f, error %.2f percentage "
                      "points\n",
                      fit->folds, fit->held_out_log_likelihood, 100 * fit->held_out_rmse);
}

/* ---- JSON ---- */

/* A held-out row can be impossible, and JSON has no infinity. */
static void print_number(Output *output, const char *before, double value)
{
    output_string(output, before);
    if (isfinite(value))
        json_print_double(output, value);
    else
        output_string(output, "null");
}

static void print_rule(Output *output, const aspcount_fitted_rule *rule)
{
    output_string(output, "{\"file\": ");
    output_json_string(output, rule->file);
    output_printf(output, ", \"line\": %zu, \"heads\": [", rule->line);
    for (size_t i = 0; i < rule->weight_count; i++) {
        output_string(output, i ? ", " : "");
        output_json_string(output, rule->weights[i]->head);
    }
    output_string(output, "], \"values\": [");
    for (size_t i = 0; i < rule->weight_count; i++)
        print_number(output, i ? ", " : "", rule->weights[i]->value);
    output_string(output, "], \"standard_errors\": [");
    for (size_t i = 0; i < rule->weight_count; i++) {
        double error = rule->weights[i]->standard_error;
        print_number(output, i ? ", " : "", error > 0 ? error : HUGE_VAL);
    }
    output_string(output, "], \"determined\": [");
    for (size_t i = 0; i < rule->weight_count; i++)
        output_printf(output, "%s%s", i ? ", " : "",
                      rule->weights[i]->determined ? "true" : "false");
    output_string(output, "]}");
}

static void print_row(Output *output, const aspcount_fitted_row *row, bool is_held_out)
{
    output_printf(output, "{\"line\": %zu, \"given\": ", row->line);
    json_print_atoms(output, &row->given);
    output_string(output, ", \"observed\": ");
    json_print_atoms(output, &row->observed);
    print_number(output, ", \"count\": ", row->count);
    print_number(output, ", \"observed_share\": ", row->observed_share);
    print_number(output, ", \"predicted_share\": ", row->predicted_share);
    if (is_held_out)
        print_number(output, ", \"held_out_share\": ", row->held_out_share);
    output_string(output, "}");
}

static void print_what_was_fitted(Output *output, const aspcount_fit *fit)
{
    output_string(output, "\n    \"weights\": [");
    for (size_t index = 0; index < fit->rule_count; index++) {
        output_string(output, index ? ",\n      " : "\n      ");
        print_rule(output, fit->rules[index]);
    }
    output_string(output, "\n    ],\n    \"program\": ");
    output_json_string(output, fit->program);
    output_printf(output,
                  ",\n    \"converged\": %s,\n    \"starts\": %zu,\n    \"agreeing_starts\": %zu,",
                  fit->converged ? "true" : "false", fit->starts, fit->agreeing_starts);
}

void print_fit_as_json(Output *output, const aspcount_fit *fit)
{
    output_string(output, "{");
    if (fit->program)
        print_what_was_fitted(output, fit);
    print_number(output, "\n    \"log_likelihood\": ", fit->log_likelihood);
    print_number(output, ",\n    \"rmse\": ", fit->rmse);
    if (fit->folds) {
        output_printf(output, ",\n    \"folds\": %zu", fit->folds);
        print_number(output, ",\n    \"held_out_log_likelihood\": ", fit->held_out_log_likelihood);
        print_number(output, ",\n    \"held_out_rmse\": ", fit->held_out_rmse);
    }
    output_string(output, ",\n    \"rows\": [");
    for (size_t index = 0; index < fit->row_count; index++) {
        output_string(output, index ? ",\n      " : "\n      ");
        print_row(output, fit->rows[index], fit->folds);
    }
    output_string(output, "\n    ]\n  }");
}
