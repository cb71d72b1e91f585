/* The table as text: CSV in the dialects of spreadsheets and scripts, and as people type it. */
#ifndef FIT_TABLE_CELLS_H
#define FIT_TABLE_CELLS_H

#include "base/text/diagnostics.h"

typedef enum { COLUMN_GIVEN, COLUMN_OBSERVED, COLUMN_COUNT, NEEDED_COLUMNS } ColumnRole;

/* Without its quotes and the blanks around it. */
typedef struct {
    const char *text;
    Location location;
} TableCell;

typedef struct {
    TableCell cells[NEEDED_COLUMNS];
    Location location;
} TableLine;

typedef struct {
    VECTOR(TableLine) lines; /* those below the header that say something */
    char delimiter;
} CellTable;

/* Reports the faults, and leaves out the lines that have them. */
CellTable cells_read(Arena *arena, Diagnostics *diagnostics, const Source *source);

/* The length in bytes of a space of any width at the start of the text, or 0. */
uint32_t cells_space_at(const char *text);

#endif
