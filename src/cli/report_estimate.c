/* An estimate, in text and in JSON. The text never gives one without its interval. */
#include "cli/report.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_PLAIN_NUMBER = 9, WIDEST_ALIGNED_ATOM = 40 };

/* Its trailing zeros are not known digits. */
static void print_count(Output *output, const char *before, const char *digits)
{
    int length = (int)strlen(digits), known = length;
    while (known > 4 && digits[known - 1] == '0')
        known--;
    output_string(output, before);
    if (length <= LONGEST_PLAIN_NUMBER)
        output_string(output, digits);
    else
        output_printf(output, "%c.%.*se%d", digits[0], known - 1, digits + 1, length - 1);
}

static void print_share(Output *output, const aspcount_estimated_share *share)
{
    output_printf(output, "about %.6g%% (%.6g%% to %.6g%%)\n", 100 * share->plausibility,
                  100 * share->low, 100 * share->high);
}

static void print_marginals(Output *output, const aspcount_estimate *estimate)
{
    size_t column = 0;
    for (size_t index = 0; index < estimate->marginal_count; index++) {
        size_t width = strlen(estimate->marginals[index]->literals.items[0]);
        column = width > column && width <= WIDEST_ALIGNED_ATOM ? width : column;
    }
    output_string(output, "Marginals:\n");
    for (size_t index = 0; index < estimate->marginal_count; index++) {
        const char *atom = estimate->marginals[index]->literals.items[0];
        output_string(output, "  ");
        output_string(output, atom);
        output_printf(output, "%*s  ", strlen(atom) < column ? (int)(column - strlen(atom)) : 0,
                      "");
        print_share(output, estimate->marginals[index]);
    }
}

void print_estimate_as_text(Output *output, const aspcount_estimate *estimate)
{
    print_count(output, "Estimate: about ", estimate->count);
    print_count(output, " (", estimate->low);
    print_count(output, " to ", estimate->high);
    output_string(output, ")\n");
    if (estimate->weight)
        output_printf(output, "Total weight: about %s (%s to %s)\n", estimate->weight,
                      estimate->weight_low, estimate->weight_high);
    for (size_t index = 0; index < estimate->question_count; index++) {
        output_string(output, "Plausibility of ");
        output_atoms(output, &estimate->questions[index]->literals, ", ");
        output_string(output, ": ");
        print_share(output, estimate->questions[index]);
    }
    if (estimate->marginals)
        print_marginals(output, estimate);
    output_printf(output, "Confidence: %.11g%%, %s (method: %s)\n", 100 * estimate->confidence,
                  estimate->proved ? "proved"
                                   : "not proved, but judged from the spread of the samples",
                  estimate->method);
}

static void print_member(Output *output, const char *before, const char *key, const char *value)
{
    output_printf(output, "%s\"%s\": ", before, key);
    aspcount_write_json_string(value, output_write, output);
}

static void print_figures(Output *output, const aspcount_estimated_share *share)
{
    output_printf(output, "\"plausibility\": %.15g, \"low\": %.15g, \"high\": %.15g}",
                  share->plausibility, share->low, share->high);
}

void print_estimate_as_json(Output *output, const aspcount_estimate *estimate)
{
    static const char NEXT[] = ",\n    ";
    print_member(output, "{\n    ", "count", estimate->count);
    print_member(output, NEXT, "low", estimate->low);
    print_member(output, NEXT, "high", estimate->high);
    if (estimate->weight) {
        print_member(output, NEXT, "weight", estimate->weight);
        print_member(output, NEXT, "weight_low", estimate->weight_low);
        print_member(output, NEXT, "weight_high", estimate->weight_high);
    }
    output_printf(output, "%s\"confidence\": %.15g%s\"proved\": %s", NEXT, estimate->confidence,
                  NEXT, estimate->proved ? "true" : "false");
    print_member(output, NEXT, "method", estimate->method);
    output_printf(output, "%s\"questions\": [", NEXT);
    for (size_t index = 0; index < estimate->question_count; index++) {
        const aspcount_atoms *literals = &estimate->questions[index]->literals;
        output_printf(output, "%s\n      {\"literals\": [", index ? "," : "");
        for (size_t literal = 0; literal < literals->count; literal++) {
            output_string(output, literal ? ", " : "");
            aspcount_write_json_string(literals->items[literal], output_write, output);
        }
        output_string(output, "], ");
        print_figures(output, estimate->questions[index]);
    }
    output_string(output, estimate->question_count ? "\n    ]" : "]");
    if (estimate->marginals) {
        output_printf(output, "%s\"marginals\": {", NEXT);
        for (size_t index = 0; index < estimate->marginal_count; index++) {
            output_string(output, index ? ",\n      " : "\n      ");
            aspcount_write_json_string(estimate->marginals[index]->literals.items[0], output_write,
                                       output);
            output_string(output, ": {");
            print_figures(output, estimate->marginals[index]);
        }
        output_string(output, estimate->marginal_count ? "\n    }" : "}");
    }
    output_string(output, "\n  }");
}

void advise_on_estimates(const Options *options, const aspcount_result *result)
{
    OptionSet not_a_count = OPTION(MODELS) | OPTION(VERIFY) | OPTION(SAMPLE) | OPTION(CLINGO);
    if (result->estimate || options_have(options, not_a_count))
        return;
    if (options_have(options, OPTION(APPROXIMATE)))
        fputs("aspcount: note: there is no estimate yet, since the draws so far support none\n",
              stderr);
    else if (!options_have(options, OPTION(OPTIMAL)) || result->optimum_proven)
        fputs("aspcount: note: --approximate estimates a count that is out of reach\n", stderr);
}
