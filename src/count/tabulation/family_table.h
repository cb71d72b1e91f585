/* The table of some weighted rules, row by row. This is the inner half of tabulate.h. */
#ifndef COUNT_TABULATION_FAMILY_TABLE_H
#define COUNT_TABULATION_FAMILY_TABLE_H

#include "count/tabulation/tabulate.h"

typedef struct {
    Arena *arena; /* of the result */
    Arena *scratch;
    WeightedProgram *program;
    Tabulation *result;
    int64_t most_steps;
    VECTOR(bool) is_true; /* by atom, in the row at hand */
    VECTOR(bool) is_open; /* by variable: that row has no value for it yet */
} Tabulator;

/* Makes room for the atoms that the program has gained. */
void tabulator_grow(Tabulator *tabulator);

/* The variables that the rules' guards read, ascending. */
Indices family_parents(Arena *arena, const Tabulator *tabulator, Span rules);

/* Whether there are steps left for a table with these parents. */
bool family_is_affordable(const Tabulator *tabulator, const Indices *parents);

/* A bit for each row of some parents, in a fixed order. */
typedef VECTOR(uint64_t) RowSet;

/* Adds to an empty set the rows in which some guard holds. Returns false if the steps run out. */
bool family_active_rows(Arena *arena, Tabulator *tabulator, Span rules, RowSet *rows);

/* Adds a table, and a variable if the rules have heads. It adds nothing, and returns false, if the
 * steps run out or if the heads are too far from excluding each other. */
bool family_add_table(Tabulator *tabulator, Span rules);

#endif
