/* ProbLog's output: each query with its probability, in the order of their texts. */
#include "cli/report.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *sign, *atom;
    double probability;
} QueryLine;

static int by_text(const void *left, const void *right)
{
    const QueryLine *a = left, *b = right;
    int order = strcmp(*a->sign ? a->sign : a->atom, *b->sign ? b->sign : b->atom);
    return order ? order : strcmp(a->atom, b->atom);
}

static size_t width_of(const QueryLine *line)
{
    return strlen(line->sign) + strlen(line->atom);
}

void report_as_problog(Report *report, const aspcount_result *result, aspcount_status status)
{
    size_t count = result->question_count, width = 0;
    QueryLine *lines = result->complete ? calloc(count + 1, sizeof *lines) : NULL;
    if (!lines) {
        TEXT_FORM.result(report, result, status);
        return;
    }
    for (size_t index = 0; index < count; index++) {
        const char *literal = result->questions[index]->literals.items[0];
        bool is_negated = strncmp(literal, "not ", 4) == 0;
        lines[index] = (QueryLine){is_negated ? "\\+" : "", literal + (is_negated ? 4 : 0),
                                   result->questions[index]->plausibility};
        width = width_of(&lines[index]) > width ? width_of(&lines[index]) : width;
    }
    qsort(lines, count, sizeof *lines, by_text);
    for (const QueryLine *line = lines; line < lines + count; line++) {
        output_printf(report->output, "%*s%s", (int)(width - width_of(line)), "", line->sign);
        output_string(report->output, line->atom);
        output_printf(report->output, ":\t%-10.8g\n", line->probability);
    }
    free(lines);
}
