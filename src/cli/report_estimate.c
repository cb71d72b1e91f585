/* An estimate, in text and in JSON. The text never gives one without its interval. */
#include "cli/report.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_PLAIN_NUMBER = 9 };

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

/* A share has up to nine digits, and its ends are already rounded outwards. */
static void print_share(Output *output, const aspcount_estimated_share *share)
{
    output_printf(output, "about %.9g%% (%.9g%% to %.9g%%)\n", 100 * share->plausibility,
                  100 * share->low, 100 * share->high);
}

static void print_marginals(Output *output, const aspcount_estimate *estimate)
{
    int column = 0;
    for (size_t index = 0; index < estimate->marginal_count; index++)
        column = column_widened(column, estimate->marginals[index]->literals.items[0]);
    output_string(output, "Marginals:\n");
    for (size_t index = 0; index < estimate->marginal_count; index++) {
        column_print(output, column, estimate->marginals[index]->literals.items[0]);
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
    output_json_string(output, value);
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
        output_printf(output, "%s\n      {\"literals\": ", index ? "," : "");
        json_print_atoms(output, &estimate->questions[index]->literals);
        output_string(output, ", ");
        print_figures(output, estimate->questions[index]);
    }
    output_string(output, estimate->question_count ? "\n    ]" : "]");
    if (estimate->marginals) {
        output_printf(output, "%s\"marginals\": {", NEXT);
        for (size_t index = 0; index < estimate->marginal_count; index++) {
            output_string(output, index ? ",\n      " : "\n      ");
            output_json_string(output, estimate->marginals[index]->literals.items[0]);
            output_string(output, ": {");
            print_figures(output, estimate->marginals[index]);
        }
        output_string(output, estimate->marginal_count ? "\n    }" : "}");
    }
    output_string(output, "\n  }");
}

void advise_on_estimates(const Options *options, const aspcount_result *result)
{
    OptionSet needs_exactness =
        OPTION(MODELS) | OPTION(VERIFY) | OPTION(SAMPLE) | OPTION(CLINGO) | OPTION(CREDAL);
    if (result->estimate || options_have(options, needs_exactness))
        return;
    if (options_have(options, OPTION(APPROXIMATE)))
        fputs("aspcount: note: there is no estimate yet, since the draws so far support none\n",
              stderr);
    else if (!options_have(options, OPTION(OPTIMAL)) || result->optimum_proven)
        fputs("aspcount: note: --approximate estimates a count that is out of reach\n", stderr);
}
