/* The output for programs: one JSON object with a member on each line. What streams comes first,
 * because the count is known last. */
#include "cli/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void begin_member(Report *report, const char *key)
{
    output_printf(report->output, "%s\n  \"%s\": ", report->has_begun ? "," : "{", key);
    report->has_begun = true;
}

/* The items of a member's array or object stand on a line each. */
static void begin_item(Output *output, uint64_t index)
{
    output_string(output, index ? ",\n    " : "\n    ");
}

static void end_items(Output *output, uint64_t count, const char *bracket)
{
    if (count)
        output_string(output, "\n  ");
    output_string(output, bracket);
}

void json_print_atoms(Output *output, const aspcount_atoms *atoms)
{
    output_string(output, "[");
    for (size_t index = 0; index < atoms->count; index++) {
        if (index)
            output_string(output, ", ");
        output_json_string(output, atoms->items[index]);
    }
    output_string(output, "]");
}

void json_print_double(Output *output, double value)
{
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    output_string(output, text);
}

static void print_explanation(Report *report, const char *key,
                              const aspcount_explanation *explanation)
{
    begin_member(report, key);
    output_string(report->output, explanation->json);
}

static void begin_answer_sets(Report *report)
{
    begin_member(report, "answer_sets");
    output_string(report->output, "[");
}

static void print_answer_set(Report *report, const aspcount_atoms *atoms)
{
    if (report->listed == 1)
        begin_answer_sets(report);
    begin_item(report->output, report->listed - 1);
    json_print_atoms(report->output, atoms);
}

static void print_figures(Output *output, const aspcount_share *share)
{
    output_string(output, "\"count\": ");
    output_json_string(output, share->count);
    if (share->weight) {
        output_string(output, ", \"weight\": ");
        output_json_string(output, share->weight);
    }
    output_string(output, ", \"ratio\": ");
    output_json_string(output, share->ratio);
    output_string(output, ", \"plausibility\": ");
    json_print_double(output, share->plausibility);
    if (share->plausibility == 0 || share->plausibility == 1)
        output_string(output, ".0");
    if (share->lower) {
        output_string(output, ", \"lower\": ");
        output_json_string(output, share->lower);
        output_string(output, ", \"upper\": ");
        output_json_string(output, share->upper);
    }
}

static void print_questions(Report *report, const aspcount_result *result)
{
    Output *output = report->output;
    begin_member(report, "questions");
    output_string(output, "[");
    for (size_t index = 0; index < result->question_count; index++) {
        begin_item(output, index);
        output_string(output, "{\"literals\": ");
        json_print_atoms(output, &result->questions[index]->literals);
        output_string(output, ", ");
        print_figures(output, result->questions[index]);
        output_string(output, "}");
    }
    end_items(output, result->question_count, "]");
}

static void print_marginals(Report *report, const aspcount_result *result)
{
    Output *output = report->output;
    begin_member(report, "marginals");
    output_string(output, "{");
    for (size_t index = 0; index < result->marginal_count; index++) {
        begin_item(output, index);
        output_json_string(output, result->marginals[index]->literals.items[0]);
        output_string(output, ": {");
        print_figures(output, result->marginals[index]);
        output_string(output, "}");
    }
    end_items(output, result->marginal_count, "}");
}

static void print_atoms_if_any(Report *report, const char *key, const aspcount_atoms *atoms)
{
    if (!atoms)
        return;
    begin_member(report, key);
    json_print_atoms(report->output, atoms);
}

static void print_costs(Report *report, const char *key, const int64_t *costs, size_t count)
{
    begin_member(report, key);
    output_string(report->output, "[");
    output_costs(report->output, costs, count, ", ");
    output_string(report->output, "]");
}

static void print_optimum(Report *report, const aspcount_result *result)
{
    print_costs(report, result->optimum_proven ? "optimum" : "best_cost", result->optimum,
                result->optimum_count);
    if (result->lower_bound)
        print_costs(report, "lower_bound", result->lower_bound, result->optimum_count);
    if (report_lists(report->options))
        print_atoms_if_any(report, "best_answer_set", result->best_answer_set);
}

static void print_samples(Report *report, const aspcount_result *result)
{
    begin_member(report, "samples");
    output_string(report->output, "[");
    for (size_t index = 0; index < result->sample_count; index++) {
        begin_item(report->output, index);
        json_print_atoms(report->output, &result->samples[index]);
    }
    end_items(report->output, result->sample_count, "]");
}

static void print_statistics(Report *report)
{
    const char *name;
    double value;
    size_t index = 0;
    begin_member(report, "stats");
    output_string(report->output, "{");
    for (; (name = aspcount_statistic_at(report->solver, index, &value)); index++) {
        begin_item(report->output, index);
        output_printf(report->output, "\"%s\": %.15g", name, value);
    }
    end_items(report->output, index, "}");
    if (aspcount_bottleneck(report->solver)) {
        begin_member(report, "widest_at");
        output_json_string(report->output, aspcount_bottleneck(report->solver));
    }
}

static void print_members(Report *report, const aspcount_result *result)
{
    begin_member(report, "count");
    output_json_string(report->output, result->count);
    if (result->weight) {
        begin_member(report, "weight");
        output_json_string(report->output, result->weight);
    }
    begin_member(report, "complete");
    output_string(report->output, result->complete ? "true" : "false");
    print_questions(report, result);
    if (result->marginals)
        print_marginals(report, result);
    print_atoms_if_any(report, "brave", result->brave);
    print_atoms_if_any(report, "cautious", result->cautious);
    if (result->optimum_proven || result->optimum_count)
        print_optimum(report, result);
    if (result->complete && options_have(report->options, OPTION(SAMPLE)))
        print_samples(report, result);
}

static void print_result(Report *report, const aspcount_result *result, aspcount_status status)
{
    (void)status;
    Output *output = report->output;
    if (report_lists(report->options)) {
        if (!report->listed)
            begin_answer_sets(report);
        end_items(output, report->listed, "]");
    }
    if (options_have(report->options, OPTION(STATS)))
        print_statistics(report);
    if (result->estimate) {
        begin_member(report, "estimate");
        print_estimate_as_json(output, result->estimate);
    }
    if (result->shard) {
        /* The shard's own object supplies the other members and the closing brace. */
        output_string(output, report->has_begun ? "," : "{");
        output_string(output, strchr(result->shard, '{') + 1);
        return;
    }
    print_members(report, result);
    output_string(output, "\n}\n");
}

void report_fit_in_json(Report *report, const aspcount_fit *fit, aspcount_status status)
{
    if (options_have(report->options, OPTION(STATS)))
        print_statistics(report);
    begin_member(report, "complete");
    output_string(report->output, status == ASPCOUNT_OK ? "true" : "false");
    if (fit) {
        begin_member(report, fit->program ? "fit" : "prediction");
        print_fit_as_json(report->output, fit);
    }
    output_string(report->output, "\n}\n");
}

const Form JSON_FORM = {print_explanation, print_answer_set, print_result};
