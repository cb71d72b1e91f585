#include "fit/table/observations.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "fit/table/counts.h"

typedef struct {
    const ParseContext *context;
    const LiteralReader *reader;
    Observations all;
    KeySet givens, rows;
    Indices key;
} Merger;

typedef struct {
    const Merger *merger;
    Source cell; /* at its place in the table, for the messages */
    GroundLiterals literals;
} CellParse;

static void parse_cell(void *argument)
{
    CellParse *parse = argument;
    const LiteralReader *reader = parse->merger->reader;
    parse->literals = reader ? reader->read(reader->context, &parse->cell)
                             : parse_ground_literals(parse->merger->context, &parse->cell);
}

/* None after a fault, which is reported. */
static GroundLiterals literals_in(const Merger *merger, const TableCell *cell)
{
    Task *task = arena_task(merger->context->arena);
    CellParse parse = {merger, .cell = {.text = cell->text,
                                        .length = (uint32_t)strlen(cell->text),
                                        .start = cell->location.start}};
    Failure failure = task_guard(task, parse_cell, &parse);
    if (failure && failure != FAILURE_INPUT)
        task_fail(task, failure);
    return parse.literals;
}

/* The number of the set of literals, among those with this prefix. */
static uint32_t number_of(Merger *merger, KeySet *known, uint32_t prefix,
                          const GroundLiterals *literals)
{
    Arena *arena = merger->context->arena;
    Indices *key = &merger->key;
    key->count = 0;
    vector_push(arena, key, prefix);
    VECTOR_EACH (const GroundLiteral, literal, literals)
        vector_push(arena, key, 2 * term_index(literal->atom) + literal->is_negative);
    key->count = 1 + sort_unique(arena, key->items + 1, literals->count);
    return keyset_add(arena, known, key->items, key->count);
}

static void add_line(Merger *merger, const TableLine *line, double count)
{
    const ParseContext *context = merger->context;
    const TableCell *given = &line->cells[COLUMN_GIVEN], *observed = &line->cells[COLUMN_OBSERVED];
    if (!*observed->text) {
        diagnostics_report(context->diagnostics, SEVERITY_ERROR, line->location,
                           "this row has nothing under 'observed'");
        diagnostics_help(context->diagnostics, "if it is a total or a remark, remove it");
        return;
    }
    Observations *all = &merger->all;
    Given condition = {literals_in(merger, given), .location = given->location};
    Observation row = {number_of(merger, &merger->givens, 0, &condition.literals),
                       literals_in(merger, observed), .location = observed->location};
    if (row.given == all->givens.count)
        vector_push(context->arena, &all->givens, condition);
    uint32_t number = number_of(merger, &merger->rows, row.given, &row.literals);
    if (number == all->rows.count)
        vector_push(context->arena, &all->rows, row);
    all->rows.items[number].count += count;
    all->givens.items[row.given].total += count;
}

/* The rows of a `given` that was never met have no shares. */
static Observations without_idle_givens(const ParseContext *context, const Observations *all)
{
    Arena *arena = context->arena;
    Observations kept = {0};
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, all->givens.count);
    for (uint32_t index = 0; index < all->givens.count; index++) {
        const Given *given = &all->givens.items[index];
        numbers[index] = kept.givens.count;
        if (given->total > 0)
            vector_push(arena, &kept.givens, *given);
        else
            diagnostics_report(context->diagnostics, SEVERITY_NOTE, given->location,
                               "the rows with this 'given' are left out: all their counts are 0");
    }
    VECTOR_EACH (const Observation, row, &all->rows) {
        if (all->givens.items[row->given].total == 0)
            continue;
        vector_push(arena, &kept.givens.items[numbers[row->given]].rows, kept.rows.count);
        vector_push(arena, &kept.rows, *row);
        vector_last(&kept.rows).given = numbers[row->given];
    }
    return kept;
}

Observations observations_read(const ParseContext *context, const Source *source,
                               const LiteralReader *reader)
{
    Diagnostics *diagnostics = context->diagnostics;
    Task *task = arena_task(context->arena);
    uint64_t errors_before = diagnostics_error_count(diagnostics);
    Arena *scratch = arena_child(context->arena);
    CellTable table = cells_read(scratch, diagnostics, source);
    const double *counts = counts_read(scratch, diagnostics, &table);
    Merger merger = {context, .reader = reader};
    for (uint32_t index = 0; index < table.lines.count; index++)
        add_line(&merger, &table.lines.items[index], counts[index]);
    arena_free(scratch);
    if (diagnostics_error_count(diagnostics) != errors_before)
        task_fail(task, FAILURE_INPUT);

    Observations observations = without_idle_givens(context, &merger.all);
    if (observations.rows.count)
        return observations;
    diagnostics_report(diagnostics, SEVERITY_ERROR, NOWHERE,
                       "the table '%s' has no row with a count above 0", source->name);
    task_fail(task, FAILURE_INPUT);
}
