/* The header is the first line that names all the columns under some delimiter, which settles the
 * delimiter too. What stands above it is a title. */
#include "fit/table/cells.h"

#include <strings.h>

enum { LONGEST_TITLE = 200 }; /* in lines */

static const char DELIMITERS[] = ",;\t";
static const char *const COLUMN_NAMES[NEEDED_COLUMNS] = {"given", "observed", "count"};

typedef struct {
    Location location;
    char delimiter;
    uint32_t width;                   /* in cells */
    uint32_t columns[NEEDED_COLUMNS]; /* from 1; 0 for one that is missing */
    uint32_t found;
    TableCell repeat; /* a name that stands there for the second time */
} Header;

typedef struct {
    Arena *arena;
    const Source *source;
    const char *next;
    Header header;

    /* The last record. */
    VECTOR(TableCell) cells;
    Location location;
    const char *unclosed_quote;
} CellReader;

uint32_t cells_space_at(const char *text)
{
    static const char *const SPACES[] = {" ", "\u00A0", "\u2009", "\u200B", "\u202F", "\uFEFF"};
    for (size_t index = 0; index < sizeof SPACES / sizeof *SPACES; index++)
        if (*text == *SPACES[index] && strncmp(text, SPACES[index], strlen(SPACES[index])) == 0)
            return (uint32_t)strlen(SPACES[index]);
    return 0;
}

static Location between(const CellReader *reader, const char *start, const char *end)
{
    const Source *source = reader->source;
    return (Location){source->start + (uint32_t)(start - source->text),
                      source->start + (uint32_t)(end - source->text)};
}

/* ---- Records ---- */

static bool ends_cell(const CellReader *reader, char character)
{
    return !character || character == '\n' || character == reader->header.delimiter;
}

static uint32_t blank_at(const char *text)
{
    return *text == '\t' || *text == '\n' ? 1 : cells_space_at(text);
}

/* Where a cell without quotes ends. Nobody who types edge(1,2) means two cells, so in a cell of
 * literals brackets shield a comma, provided that they close on the line. */
static const char *end_of_plain_cell(const CellReader *reader, bool has_literals)
{
    const char *first_end = reader->next, *end = reader->next;
    while (!ends_cell(reader, *first_end))
        first_end++;
    if (!has_literals || reader->header.delimiter != ',')
        return first_end;
    int64_t depth = 0;
    for (bool is_in_string = false; *end && *end != '\n' && (depth > 0 || *end != ','); end++) {
        if (is_in_string && *end == '\\' && end[1] == '"')
            end++;
        else if (*end == '"')
            is_in_string = !is_in_string;
        else if (!is_in_string)
            depth += (*end == '(') - (*end == ')');
    }
    return depth > 0 ? first_end : end;
}

static void read_quotation(CellReader *reader, Text *text)
{
    const char *quote = reader->next++;
    for (; *reader->next && (*reader->next != '"' || reader->next[1] == '"'); reader->next++) {
        reader->next += *reader->next == '"';
        vector_push(reader->arena, text, *reader->next);
    }
    if (*reader->next)
        reader->next++;
    else
        reader->unclosed_quote = quote;
}

static TableCell trimmed(CellReader *reader, Text *text, const char *place)
{
    const char *whole = text_string(reader->arena, text);
    uint32_t start = 0, end;
    while (blank_at(whole + start))
        start += blank_at(whole + start);
    for (uint32_t next = end = start; next < text->count;) {
        uint32_t blank = blank_at(whole + next);
        next += MAX(blank, 1);
        end = blank ? end : next;
    }
    text->items[end] = 0;
    return (TableCell){whole + start, between(reader, place + start, place + end)};
}

static TableCell read_cell(CellReader *reader, bool has_literals)
{
    while (!ends_cell(reader, *reader->next) && blank_at(reader->next))
        reader->next += blank_at(reader->next);
    Text text = {0};
    const char *place = reader->next;
    if (*place == '"') {
        read_quotation(reader, &text);
        place++;
    }
    const char *end = end_of_plain_cell(reader, has_literals);
    text_add_bytes(reader->arena, &text, reader->next, (size_t)(end - reader->next));
    task_spend(arena_task(reader->arena), 16 + (size_t)(end - place + 1));
    reader->next = end;
    return trimmed(reader, &text, place);
}

/* Empty cells at its end are left out. */
static void read_record(CellReader *reader)
{
    const uint32_t *columns = reader->header.columns;
    const char *start = reader->next;
    reader->cells.count = 0;
    for (;; reader->next++) {
        uint32_t column = reader->cells.count + 1;
        TableCell cell = read_cell(reader, column == columns[COLUMN_GIVEN] ||
                                               column == columns[COLUMN_OBSERVED]);
        vector_push(reader->arena, &reader->cells, cell);
        if (*reader->next != reader->header.delimiter)
            break;
    }
    reader->location = between(reader, start, reader->next);
    reader->next += *reader->next == '\n';
    reader->header.width = reader->header.width ? reader->header.width : reader->cells.count;
    while (reader->cells.count && !*vector_last(&reader->cells).text)
        reader->cells.count--;
}

/* ---- The header ---- */

/* Scripts put a # before it. */
static bool is_name_of(const TableCell *cell, ColumnRole role)
{
    return strcasecmp(cell->text + strspn(cell->text, "# "), COLUMN_NAMES[role]) == 0;
}

/* A reader that has taken the line for the header. */
static CellReader read_as_header(Arena *arena, const Source *source, const char *line,
                                 char delimiter)
{
    CellReader reader = {arena, source, line, .header.delimiter = delimiter};
    Header *header = &reader.header;
    read_record(&reader);
    header->location = reader.location;
    for (uint32_t index = 0; index < reader.cells.count; index++)
        for (ColumnRole role = 0; role < NEEDED_COLUMNS; role++) {
            if (!is_name_of(&reader.cells.items[index], role))
                continue;
            if (header->columns[role])
                header->repeat = reader.cells.items[index];
            header->found += !header->columns[role];
            header->columns[role] = index + 1;
        }
    return reader;
}

/* After the first line that names the most columns. */
static CellReader find_header(Arena *arena, const Source *source)
{
    const char *line = source->text, *best_line = line;
    Header best = {.delimiter = ','};
    for (uint32_t tried = 0; *line && tried < LONGEST_TITLE && best.found < NEEDED_COLUMNS;
         tried++) {
        for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
            Arena *scratch = arena_child(arena);
            Header header = read_as_header(scratch, source, line, *delimiter).header;
            arena_free(scratch);
            if (header.found > best.found) {
                best = header;
                best_line = line;
            }
        }
        line += strcspn(line, "\n");
        line += strspn(line, "\n");
    }
    return read_as_header(arena, source, best_line, best.delimiter);
}

static bool check_header(Diagnostics *diagnostics, const Source *source, const Header *header)
{
    if (header->repeat.text) {
        diagnostics_report(diagnostics, SEVERITY_ERROR, header->repeat.location,
                           "two columns are named '%s'", header->repeat.text);
        return false;
    }
    if (header->found == NEEDED_COLUMNS)
        return true;
    ColumnRole missing = 0;
    while (missing < COLUMN_COUNT && header->columns[missing])
        missing++;
    if (header->found)
        diagnostics_report(diagnostics, SEVERITY_ERROR, header->location,
                           "the table has no column '%s'", COLUMN_NAMES[missing]);
    else if (source->text[strspn(source->text, " \n")])
        diagnostics_report(diagnostics, SEVERITY_ERROR, header->location,
                           "the table has no header");
    else
        diagnostics_report(diagnostics, SEVERITY_ERROR, NOWHERE, "the table '%s' is empty",
                           source->name);
    diagnostics_help(diagnostics,
                     "one line must name the columns given, observed and count, parted "
                     "by commas, semicolons or tabs");
    return false;
}

/* ---- The lines below it ---- */

static TableLine line_of_record(const CellReader *reader)
{
    TableLine line = {.location = reader->location};
    for (ColumnRole role = 0; role < NEEDED_COLUMNS; role++) {
        uint32_t column = reader->header.columns[role];
        line.cells[role] = column <= reader->cells.count
                               ? reader->cells.items[column - 1]
                               : (TableCell){"", {line.location.end, line.location.end}};
    }
    return line;
}

/* Where another column comes first, a row may start with a #. */
static bool is_comment(const Header *header, const char *text)
{
    bool starts_with_data = false;
    for (ColumnRole role = 0; role < NEEDED_COLUMNS; role++)
        starts_with_data |= header->columns[role] == 1;
    return starts_with_data && (*text == '#' || *text == '%');
}

/* A comment has no cells, so a quote in it opens nothing that would take in the rows below. */
static void skip_comment(CellReader *reader)
{
    if (is_comment(&reader->header, reader->next + strspn(reader->next, " ")))
        reader->next += strcspn(reader->next, "\n");
}

/* Joined files repeat the header, and a spreadsheet may have put a comment in quotes. */
static bool says_nothing(const CellReader *reader, const TableLine *line)
{
    if (!reader->cells.count || (is_name_of(&line->cells[COLUMN_OBSERVED], COLUMN_OBSERVED) &&
                                 is_name_of(&line->cells[COLUMN_COUNT], COLUMN_COUNT)))
        return true;
    bool is_blank = true;
    for (ColumnRole role = 0; role < NEEDED_COLUMNS; role++)
        is_blank &= !*line->cells[role].text;
    return is_blank || is_comment(&reader->header, reader->cells.items[0].text);
}

static bool check_record(Diagnostics *diagnostics, const CellReader *reader)
{
    if (reader->cells.count <= reader->header.width)
        return true;
    diagnostics_report(
        diagnostics, SEVERITY_ERROR, reader->cells.items[reader->header.width].location,
        "this row has %u cells, but the header has %u", reader->cells.count, reader->header.width);
    if (reader->header.delimiter == ',')
        diagnostics_help(diagnostics,
                         "part literals by spaces, and put a number that has a comma in quotes");
    return false;
}

CellTable cells_read(Arena *arena, Diagnostics *diagnostics, const Source *source)
{
    CellReader reader = find_header(arena, source);
    CellTable table = {.delimiter = reader.header.delimiter};
    if (!check_header(diagnostics, source, &reader.header))
        return table;
    while (*reader.next) {
        skip_comment(&reader);
        read_record(&reader);
        TableLine line = line_of_record(&reader);
        if (!reader.unclosed_quote && !says_nothing(&reader, &line) &&
            check_record(diagnostics, &reader))
            vector_push(arena, &table.lines, line);
    }
    if (reader.unclosed_quote)
        diagnostics_report(diagnostics, SEVERITY_ERROR,
                           between(&reader, reader.unclosed_quote, reader.unclosed_quote + 1),
                           "this quotation is never closed");
    return table;
}
