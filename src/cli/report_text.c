/* The output for people. Every number is exact, and a rounded one only ever stands beside it, but
 * for a long fraction on a terminal. */
#include "cli/fraction.h"
#include "cli/report.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { DIGITS_READ_AT_A_GLANCE = 20, WIDEST_ALIGNED_ATOM = 40, BAR_CELLS = 20 };

static void print_explanation(Report *report, const char *key,
                              const aspcount_explanation *explanation)
{
    (void)key;
    if (report->has_begun)
        output_string(report->output, "\n");
    report->has_begun = true;
    output_string(report->output, explanation->text);
}

static void print_numbered(Output *output, const char *label, uint64_t number,
                           const aspcount_atoms *atoms)
{
    output_printf(output, "%s: %" PRIu64 "\n", label, number);
    output_atoms(output, atoms, " ");
    output_string(output, "\n");
}

static void print_answer_set(Report *report, const aspcount_atoms *atoms)
{
    report->has_begun = true;
    print_numbered(report->output, "Answer", report->listed, atoms);
}

static void print_magnitude(Output *output, const char *digits)
{
    size_t length = strlen(digits);
    if (length <= DIGITS_READ_AT_A_GLANCE)
        return;
    int tenths = 10 * (digits[0] - '0') + (digits[1] - '0') + (digits[2] >= '5');
    if (tenths == 100)
        output_printf(output, " (about 1.0e%zu)", length);
    else
        output_printf(output, " (about %d.%de%zu)", tenths / 10, tenths % 10, length - 1);
}

static void print_count(Output *output, const aspcount_result *result, aspcount_status status)
{
    output_string(output, result->complete ? "Answer sets: " : "Answer sets: at least ");
    output_string(output, result->count);
    print_magnitude(output, result->count);
    if (status != ASPCOUNT_OK)
        output_printf(output, " (incomplete: %s)", aspcount_status_text(status));
    output_string(output, "\n");
    if (result->weight) {
        output_string(output, "Total weight: ");
        fraction_print(output, result->weight);
        output_string(output, "\n");
    }
}

static void print_optimum(Output *output, const aspcount_result *result)
{
    if (!result->optimum_count)
        return;
    output_string(output, result->optimum_proven ? "Optimum: " : "Best cost so far: ");
    output_costs(output, result->optimum, result->optimum_count, " ");
    if (result->lower_bound) {
        output_string(output, "\nLower bound: ");
        output_costs(output, result->lower_bound, result->optimum_count, " ");
    }
    output_string(output, "\n");
}

/* Without weights the two counts say more than their quotient does, so they are not reduced. */
static void print_fraction(Output *output, const aspcount_result *result,
                           const aspcount_share *share)
{
    if (share->weight || strcmp(result->count, "0") == 0)
        fraction_print(output, share->ratio);
    else
        fraction_print_quotient(output, share->count, result->count);
}

static void end_share(Output *output, const aspcount_share *share)
{
    if (share->lower) {
        output_string(output, ", lower ");
        fraction_print(output, share->lower);
        output_string(output, ", upper ");
        fraction_print(output, share->upper);
    }
    output_string(output, "\n");
}

typedef struct {
    char text[16];
} Percentage;

/* Only what is impossible reads as 0.0%, and only what is certain as 100.0%. */
static Percentage percentage_of(const aspcount_share *share)
{
    Percentage percentage;
    double percent = 100 * share->plausibility;
    if (percent >= 99.95 && strcmp(share->ratio, "1/1") != 0)
        return (Percentage){">99.9%"};
    if (percent <= 0 && strcmp(share->ratio, "0/1") != 0)
        return (Percentage){"<0.1%"};
    if (percent > 0 && percent < 0.05)
        snprintf(percentage.text, sizeof percentage.text, "%.2g%%", percent);
    else
        snprintf(percentage.text, sizeof percentage.text, "%.1f%%", percent);
    return percentage;
}

static void print_questions(Output *output, const aspcount_result *result)
{
    for (size_t index = 0; index < result->question_count; index++) {
        const aspcount_share *question = result->questions[index];
        output_string(output, "Plausibility of ");
        output_atoms(output, &question->literals, ", ");
        output_string(output, ": ");
        print_fraction(output, result, question);
        output_printf(output, " (%s)", percentage_of(question).text);
        end_share(output, question);
    }
}

static void print_bar(Output *output, double share)
{
    int filled = (int)(share * BAR_CELLS + 0.5);
    for (int cell = 0; cell < BAR_CELLS; cell++)
        output_string(output, cell < filled ? "█" : "░");
    output_string(output, "  ");
}

/* In characters: the bytes that do not continue a UTF-8 sequence. */
static int width_of(const char *text)
{
    int width = 0;
    for (; *text && width <= WIDEST_ALIGNED_ATOM; text++)
        width += (*text & 0xC0) != 0x80;
    return width;
}

int column_widened(int column, const char *atom)
{
    int width = width_of(atom);
    return width > column && width <= WIDEST_ALIGNED_ATOM ? width : column;
}

void column_print(Output *output, int column, const char *atom)
{
    int padding = column - width_of(atom);
    output_string(output, "  ");
    output_string(output, atom);
    output_printf(output, "%*s  ", padding > 0 ? padding : 0, "");
}

static void print_marginals(Output *output, const aspcount_result *result)
{
    int column = 0;
    for (size_t index = 0; index < result->marginal_count; index++)
        column = column_widened(column, result->marginals[index]->literals.items[0]);
    output_string(output, "Marginals:\n");
    for (size_t index = 0; index < result->marginal_count; index++) {
        const aspcount_share *marginal = result->marginals[index];
        column_print(output, column, marginal->literals.items[0]);
        output_printf(output, "%6s  ", percentage_of(marginal).text);
        if (output->is_terminal)
            print_bar(output, marginal->plausibility);
        print_fraction(output, result, marginal);
        end_share(output, marginal);
    }
}

static void print_consequences(Output *output, const char *label, const aspcount_atoms *atoms)
{
    if (!atoms)
        return;
    output_printf(output, "%s:%s", label, atoms->count ? " " : "");
    output_atoms(output, atoms, " ");
    output_string(output, "\n");
}

static void print_result(Report *report, const aspcount_result *result, aspcount_status status)
{
    Output *output = report->output;
    if (report->has_begun && !report->listed)
        output_string(output, "\n");
    for (size_t index = 0; index < result->sample_count; index++)
        print_numbered(output, "Sample", index + 1, &result->samples[index]);
    if (result->best_answer_set && report_lists(report->options)) {
        output_string(output, "Best answer set so far:\n");
        output_atoms(output, result->best_answer_set, " ");
        output_string(output, "\n");
    }
    print_count(output, result, status);
    if (result->estimate)
        print_estimate_as_text(output, result->estimate);
    print_optimum(output, result);
    print_questions(output, result);
    if (result->marginals)
        print_marginals(output, result);
    print_consequences(output, "Brave", result->brave);
    print_consequences(output, "Cautious", result->cautious);
}

const Form TEXT_FORM = {print_explanation, print_answer_set, print_result};
