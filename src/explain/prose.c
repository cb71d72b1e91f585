#include "explain/prose.h"

#include "base/text/encoding.h"
#include "base/text/json_string.h"

enum { LONGEST_PIECE = 160, WIDEST_COLUMN = 56, MOST_ATOMS = 24 };

void prose_add(Prose *prose, const char *string)
{
    text_add(prose->arena, &prose->text, string);
}

void prose_printf(Prose *prose, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(prose->arena, &prose->text, format, arguments);
    va_end(arguments);
}

void prose_add_json_string(Prose *prose, const char *string)
{
    json_add_string(prose->arena, &prose->text, string);
}

const char *prose_string(Prose *prose)
{
    return text_string(prose->arena, &prose->text);
}

const char *prose_place(const SourceView *view, Location location)
{
    Place place = source_place(view->sources, location);
    if (!place.source)
        return "";
    return arena_printf(view->arena, "%s:%u", prose_clipped(view->arena, place.source->name),
                        place.line);
}

const char *prose_clipped(Arena *arena, const char *string)
{
    Text text = {0};
    size_t left = strlen(string);
    for (uint32_t taken = 0; left > 0 && taken < LONGEST_PIECE; taken++) {
        uint32_t character = 0, length = encoding_read_utf8(string, left, &character);
        if (length == 0 || encoding_is_control(character))
            text_add(arena, &text, character == '\n' || character == '\t' ? " " : "?");
        else
            text_add_bytes(arena, &text, string, length);
        string += MAX(length, 1);
        left -= MAX(length, 1);
    }
    text_add(arena, &text, left > 0 ? " ..." : "");
    return text_string(arena, &text);
}

const char *prose_atoms(const SourceView *view, const Atoms *atoms)
{
    Text text = {0};
    for (uint32_t i = 0; i < MIN(atoms->count, MOST_ATOMS); i++)
        text_printf(view->arena, &text, "%s%s", i ? ", " : "",
                    prose_clipped(view->arena, view_atom_text(view, atoms->items[i])));
    if (atoms->count > MOST_ATOMS)
        text_printf(view->arena, &text, " and %u more", atoms->count - MOST_ATOMS);
    return text_string(view->arena, &text);
}

const char *prose_set(const SourceView *view, const AtomSet *set)
{
    Atoms all = view_users_atoms(view, set);
    AtomSet facts = view_facts(view), rest = atom_set_minus(view->arena, set, &facts);
    Atoms others = view_users_atoms(view, &rest);
    uint32_t fact_count = all.count - others.count;
    if (all.count <= MOST_ATOMS || fact_count == 0 || others.count == 0)
        return arena_printf(view->arena, "{%s}", prose_atoms(view, &all));
    return arena_printf(view->arena, "{%s, with %u fact%s}", prose_atoms(view, &others), fact_count,
                        prose_plural(fact_count));
}

const char *prose_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static uint32_t width_of(const char *cell)
{
    return encoding_count_characters(cell, strlen(cell));
}

static uint32_t last_filled_column(const TextRow *row)
{
    uint32_t column = TABLE_COLUMNS - 1;
    while (column > 0 && !*row->cells[column])
        column--;
    return column;
}

void prose_add_table(Prose *prose, const char *indent, const TextTable *table)
{
    uint32_t widths[TABLE_COLUMNS] = {0};
    VECTOR_EACH (const TextRow, row, table)
        for (uint32_t column = 0; column < last_filled_column(row); column++)
            if (width_of(row->cells[column]) <= WIDEST_COLUMN)
                widths[column] = MAX(widths[column], width_of(row->cells[column]));
    VECTOR_EACH (const TextRow, row, table) {
        uint32_t last = last_filled_column(row);
        prose_add(prose, *row->cells[last] ? indent : "");
        for (uint32_t column = 0; column < last; column++) {
            uint32_t width = width_of(row->cells[column]), full = MAX(width, widths[column]);
            prose_printf(prose, "%s%*s", row->cells[column], full ? (int)(full - width + 2) : 0,
                         "");
        }
        prose_printf(prose, "%s\n", row->cells[last]);
    }
}

void prose_add_json_origin(Prose *prose, Origin origin)
{
    Place place = source_place(prose->view->sources, origin.location);
    prose_add(prose, "\"file\": ");
    prose_add_json_string(prose, place.source ? place.source->name : "");
    prose_printf(prose, ", \"line\": %u, \"rule\": ", place.line);
    prose_add_json_string(prose, origin.text);
}

void prose_add_json_atoms(Prose *prose, const Atoms *atoms)
{
    const SourceView *view = prose->view;
    Text name = {0};
    prose_add(prose, "[");
    for (uint32_t i = 0; i < atoms->count; i++) {
        name.count = 0;
        term_print(view->arena, &name, view->terms, view->program->symbols.items[atoms->items[i]]);
        task_spend(arena_task(view->arena), 16 + name.count);
        prose_add(prose, i ? ", " : "");
        prose_add_json_string(prose, text_string(view->arena, &name));
    }
    prose_add(prose, "]");
}

/* Graphviz reads backslash escapes and HTML entities even in a plain label. */
const char *prose_for_dot(Arena *arena, const char *string)
{
    Text text = {0};
    for (const char *next = prose_clipped(arena, string); *next; next++) {
        text_add(arena, &text, *next == '"' || *next == '\\' ? "\\" : "");
        text_add_bytes(arena, &text, next, 1);
        text_add(arena, &text, *next == '&' ? "amp;" : "");
    }
    return text_string(arena, &text);
}
