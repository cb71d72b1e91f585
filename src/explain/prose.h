/* The pieces of which explanations are written: places, lists, tables, and quoting. */
#ifndef EXPLAIN_PROSE_H
#define EXPLAIN_PROSE_H

#include "explain/source_view.h"

/* A text under construction. It is in the arena, and its pieces are made in the view's. */
typedef struct {
    Arena *arena;
    const SourceView *view;
    Text text;
} Prose;

void prose_add(Prose *prose, const char *string);
__attribute__((format(printf, 2, 3))) void prose_printf(Prose *prose, const char *format, ...);
void prose_add_json_string(Prose *prose, const char *string);
const char *prose_string(Prose *prose);

/* As in "birds.lp:3". It is empty for nowhere. */
const char *prose_place(const SourceView *view, Location location);

/* The string on one line and without control characters, cut short with "..." if it is long. */
const char *prose_clipped(Arena *arena, const char *string);

/* As in "a, b, c", or "a, b and 7 more" if they are many. */
const char *prose_atoms(const SourceView *view, const Atoms *atoms);

/* The user's atoms of a set, in braces. Of a large set, the facts are only counted. */
const char *prose_set(const SourceView *view, const AtomSet *set);

/* "s" unless the count is 1. */
const char *prose_plural(size_t count);

enum { TABLE_COLUMNS = 3 };

/* No cell is null. */
typedef struct {
    const char *cells[TABLE_COLUMNS];
} TextRow;

typedef VECTOR(TextRow) TextTable;

/* Adds the rows in columns. A very wide cell pushes its own row's later cells aside. */
void prose_add_table(Prose *prose, const char *indent, const TextTable *table);

/* Adds the members `"file": ..., "line": ..., "rule": ...` of a JSON object. */
void prose_add_json_origin(Prose *prose, Origin origin);

/* Adds a JSON array of strings. */
void prose_add_json_atoms(Prose *prose, const Atoms *atoms);

/* The clipped string as it must stand between the quotes of a DOT label. */
const char *prose_for_dot(Arena *arena, const char *string);

#endif
