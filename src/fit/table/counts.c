/* Each count is tried with either decimal mark. Only one like 1,234 reads both ways and differs,
 * and then the other counts or the delimiter must settle it. */
#include "fit/table/counts.h"

#include "syntax/probabilities.h"

enum { LONGEST_COUNT = 60, GROUP_LENGTH = 3 };

static const double LARGEST_COUNT = 1e15;

typedef enum { MARK_POINT, MARK_COMMA, MARK_UNKNOWN } DecimalMark;

/* By decimal mark: the value, or -1 if it is no number so. */
typedef struct {
    double values[2];
} Readings;

static size_t digits_at(const char *text)
{
    return strspn(text, "0123456789");
}

static uint32_t group_mark_at(const char *text, DecimalMark mark)
{
    if (*text == ",."[mark] || *text == '\'' || *text == '_')
        return 1;
    return strncmp(text, "\u2019", 3) == 0 ? 3 : cells_space_at(text);
}

static size_t take_digits(Arena *arena, const char **next, Text *digits)
{
    size_t length = digits_at(*next);
    text_add_bytes(arena, digits, *next, length);
    *next += length;
    return length;
}

static int64_t take_exponent(const char **next)
{
    if (**next != 'e' && **next != 'E')
        return 0;
    const char *sign = *next + 1, *digit = sign + (*sign == '+' || *sign == '-');
    if (!digits_at(digit) || digits_at(digit) > 2)
        return 0;
    int64_t exponent = 0;
    for (*next = digit; text_is_digit(**next); ++*next)
        exponent = 10 * exponent + (**next - '0');
    return *sign == '-' ? -exponent : exponent;
}

/* count = [ "+" ] digits { group_mark three_digits } [ mark digits ] [ exponent ] [ "%" ] */
static double read_with(Arena *arena, const char *next, DecimalMark mark)
{
    if (strlen(next) > LONGEST_COUNT)
        return -1;
    Text digits = {0};
    next += *next == '+';
    size_t leading = take_digits(arena, &next, &digits);
    bool may_group = leading && leading <= GROUP_LENGTH && digits.items[0] != '0';
    while (may_group && group_mark_at(next, mark) &&
           digits_at(next + group_mark_at(next, mark)) == GROUP_LENGTH) {
        next += group_mark_at(next, mark);
        take_digits(arena, &next, &digits);
    }
    int64_t exponent = 0;
    if (*next == ".,"[mark]) {
        next++;
        exponent = -(int64_t)take_digits(arena, &next, &digits);
    }
    exponent += take_exponent(&next);
    next += cells_space_at(next);
    if (!digits.count || next[*next == '%'])
        return -1;
    WeightFraction value = weight_of_decimal(arena, digits.items, digits.count, exponent);
    return natural_ratio(arena, &value.numerator, &value.denominator);
}

static bool is_ambiguous(Readings readings)
{
    const double *values = readings.values;
    return values[MARK_POINT] >= 0 && values[MARK_COMMA] >= 0 &&
           values[MARK_POINT] != values[MARK_COMMA];
}

/* The mark of the counts that read in only one way, if they agree. */
static DecimalMark mark_in_evidence(const Readings *all, uint32_t count)
{
    bool is_needed[2] = {false, false};
    for (uint32_t index = 0; index < count; index++)
        for (int mark = 0; mark < 2; mark++)
            is_needed[mark] |= all[index].values[mark] >= 0 && all[index].values[!mark] < 0;
    return is_needed[MARK_POINT] == is_needed[MARK_COMMA] ? MARK_UNKNOWN
           : is_needed[MARK_POINT]                        ? MARK_POINT
                                                          : MARK_COMMA;
}

/* Spreadsheets write semicolons where the comma is decimal, and mark no thousands unless told to. A
 * script that prints three places does so in every row. */
static DecimalMark mark_by_custom(const CellTable *table, const char *text, bool is_uniform)
{
    if (strchr(text, ','))
        return table->delimiter == ';' ? MARK_COMMA : MARK_UNKNOWN;
    return table->delimiter == ',' || is_uniform ? MARK_POINT : MARK_UNKNOWN;
}

static void report_bad_count(Diagnostics *diagnostics, const TableCell *cell, double value)
{
    if (!*cell->text)
        diagnostics_report(diagnostics, SEVERITY_ERROR, cell->location, "this row has no count");
    else
        diagnostics_report(diagnostics, SEVERITY_ERROR, cell->location, "the count '%.*s' is %s",
                           (int)strcspn(cell->text, "\n"), cell->text,
                           value > LARGEST_COUNT                                ? "too large"
                           : *cell->text == '-' && text_is_digit(cell->text[1]) ? "negative"
                                                                                : "not a number");
    diagnostics_help(diagnostics, "a count says how often this was observed, as in 0, 12 or 37.5");
}

static double count_in(Diagnostics *diagnostics, const TableCell *cell, Readings readings,
                       DecimalMark mark)
{
    double value = MAX(readings.values[MARK_POINT], readings.values[MARK_COMMA]);
    if (value < 0 || value > LARGEST_COUNT) {
        report_bad_count(diagnostics, cell, value);
        return 0;
    }
    if (!is_ambiguous(readings))
        return value;
    if (mark != MARK_UNKNOWN)
        return readings.values[mark];
    diagnostics_report(diagnostics, SEVERITY_ERROR, cell->location,
                       "the count '%s' is ambiguous: its mark may be decimal or part the thousands",
                       cell->text);
    diagnostics_help(diagnostics, "leave out a mark for thousands, or add a 0 to a decimal");
    return 0;
}

double *counts_read(Arena *arena, Diagnostics *diagnostics, const CellTable *table)
{
    uint32_t count = table->lines.count;
    Readings *all = NEW_ARRAY(arena, Readings, count);
    bool is_uniform = true;
    for (uint32_t index = 0; index < count; index++) {
        const char *text = table->lines.items[index].cells[COLUMN_COUNT].text;
        Arena *scratch = arena_child(arena);
        task_spend(arena_task(arena), 200);
        all[index] = (Readings){
            {read_with(scratch, text, MARK_POINT), read_with(scratch, text, MARK_COMMA)}};
        is_uniform &= is_ambiguous(all[index]);
        arena_free(scratch);
    }
    DecimalMark evident = mark_in_evidence(all, count);
    double *counts = NEW_ARRAY(arena, double, count);
    for (uint32_t index = 0; index < count; index++) {
        const TableCell *cell = &table->lines.items[index].cells[COLUMN_COUNT];
        DecimalMark mark =
            evident != MARK_UNKNOWN ? evident : mark_by_custom(table, cell->text, is_uniform);
        counts[index] = count_in(diagnostics, cell, all[index], mark);
    }
    return counts;
}
