#include "explain/prose.h"

#include "base/text/encoding.h"
#include "base/text/json_string.h"

enum { LONGEST_PIECE = 160, WIDEST_COLUMN = 56, MOST_ATOMS = 24 };

const char *prose_place(Arena *arena, Sources *sources, Location location)
{
    Place place = source_place(sources, location);
    if (!place.source)
        return "";
    return arena_printf(arena, "%s:%u", prose_clipped(arena, place.source->name), place.line);
}

const char *prose_clipped(Arena *arena, const char *string)
{
    Text text = {0};
    size_t left = strlen(string);
    for (uint32_t taken = 0; left > 0 && taken < LONGEST_PIECE; taken++) {
        uint32_t character = 0, length = encoding_read_utf8(string, left, &character);
        bool is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
        if (length == 0 || is_control)
            text_add(arena, &text, character == '\n' || character == '\t' ? " " : "?");
        else
            text_add_bytes(arena, &text, string, length);
        string += MAX(length, 1);
        left -= MAX(length, 1);
    }
    text_add(arena, &text, left > 0 ? " ..." : "");
    return text_string(arena, &text);
}

const char *prose_atoms(Arena *arena, const Exhibit *exhibit, const Atoms *atoms)
{
    Text text = {0};
    for (uint32_t i = 0; i < MIN(atoms->count, MOST_ATOMS); i++)
        text_printf(arena, &text, "%s%s", i ? ", " : "",
                    prose_clipped(arena, exhibit_atom_text(arena, exhibit, atoms->items[i])));
    if (atoms->count > MOST_ATOMS)
        text_printf(arena, &text, " and %u more", atoms->count - MOST_ATOMS);
    return text_string(arena, &text);
}

const char *prose_set(Arena *arena, const Exhibit *exhibit, const AtomSet *set)
{
    Atoms all = exhibit_users_atoms(arena, exhibit, set);
    AtomSet facts = exhibit_facts(arena, exhibit), rest = atom_set_minus(arena, set, &facts);
    Atoms others = exhibit_users_atoms(arena, exhibit, &rest);
    uint32_t fact_count = all.count - others.count;
    if (all.count <= MOST_ATOMS || fact_count == 0 || others.count == 0)
        return arena_printf(arena, "{%s}", prose_atoms(arena, exhibit, &all));
    return arena_printf(arena, "{%s, with %u fact%s}", prose_atoms(arena, exhibit, &others),
                        fact_count, prose_plural(fact_count));
}

const char *prose_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static uint32_t width_of(const char *cell)
{
    return encoding_count_characters(cell, strlen(cell));
}

static uint32_t last_filled_column(const Row *row)
{
    uint32_t column = TABLE_COLUMNS - 1;
    while (column > 0 && !*row->cells[column])
        column--;
    return column;
}

void prose_add_table(Arena *arena, Text *text, const char *indent, const Table *table)
{
    uint32_t widths[TABLE_COLUMNS] = {0};
    VECTOR_EACH (const Row, row, table)
        for (uint32_t column = 0; column < last_filled_column(row); column++)
            if (width_of(row->cells[column]) <= WIDEST_COLUMN)
                widths[column] = MAX(widths[column], width_of(row->cells[column]));
    VECTOR_EACH (const Row, row, table) {
        uint32_t last = last_filled_column(row);
        text_add(arena, text, *row->cells[last] ? indent : "");
        for (uint32_t column = 0; column < last; column++) {
            uint32_t width = width_of(row->cells[column]), full = MAX(width, widths[column]);
            text_printf(arena, text, "%s%*s", row->cells[column],
                        full ? (int)(full - width + 2) : 0, "");
        }
        text_printf(arena, text, "%s\n", row->cells[last]);
    }
}

void prose_add_json_origin(Arena *arena, Text *text, Sources *sources, Origin origin)
{
    Place place = source_place(sources, origin.location);
    text_add(arena, text, "\"file\": ");
    json_add_string(arena, text, place.source ? place.source->name : "");
    text_printf(arena, text, ", \"line\": %u, \"rule\": ", place.line);
    json_add_string(arena, text, origin.text);
}

void prose_add_json_atoms(Arena *arena, Text *text, const Exhibit *exhibit, const Atoms *atoms)
{
    Text name = {0};
    text_add(arena, text, "[");
    for (uint32_t i = 0; i < atoms->count; i++) {
        name.count = 0;
        term_print(arena, &name, exhibit->terms, exhibit->program->symbols.items[atoms->items[i]]);
        task_spend(arena_task(arena), 16 + name.count);
        text_add(arena, text, i ? ", " : "");
        json_add_string(arena, text, text_string(arena, &name));
    }
    text_add(arena, text, "]");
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
