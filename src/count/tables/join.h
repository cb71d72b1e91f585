/* Which rows of two tables meet in which row of their join. It knows no entries.
 *
 * A join is a product of sparse matrices, and this is Gustavson's method (1978). A row of the
 * result is a line, which is the values that it keeps of the left table, and a column, which is the
 * rest. Line by line, an array by column finds the result's rows. So the space is linear in the
 * rows, and the matching pairs, which are many more, are listed afresh when they are needed. */
#ifndef COUNT_TABLES_JOIN_H
#define COUNT_TABLES_JOIN_H

#include "count/tables/numbering.h"

/* The rows of a table without its entries. */
typedef struct {
    const Indices *scope;
    RowKeys keys;
} TableRows;

typedef struct {
    Arena *arena, *scratch;
    Graph lines;         /* by line: left rows */
    uint32_t *group_of;  /* by left row: which right rows match it */
    Graph groups;        /* of right rows; the last is empty */
    uint32_t *column_of; /* by right row */
    uint32_t column_count;
    Indices line_ends; /* by line: where its rows of the result end */
    Indices columns;   /* by row of the result */

    /* While the result's rows are being found. */
    RowKeys line_keys, column_keys;
    uint32_t column_shift;
    uint32_t *last_line; /* by column: the last that had it, plus one */
} TableJoin;

/* The result's scope is as in a plan. */
TableJoin join_begin(Arena *arena, const Indices *sizes, const TableRows *left,
                     const TableRows *right, const Indices *scope);

/* Appends the keys of the next line's rows, and returns how many pairs it looked at. */
size_t join_add_line(TableJoin *join, RowKeys *result);

static inline bool join_is_complete(const TableJoin *join)
{
    return join->line_ends.count == join->lines.vertex_count;
}

/* Frees what only the adding of lines needs. */
void join_end(TableJoin *join);

/* Leaves a left row out of the pairs from now on. */
static inline void join_forget(TableJoin *join, uint32_t left_row)
{
    join->group_of[left_row] = join->groups.vertex_count - 1;
}

typedef enum { ROW_LEFT, ROW_RIGHT, ROW_RESULT } RowRole;

typedef struct {
    uint32_t rows[3]; /* by role */
} RowPair;

/* Goes through the pairs of one join after another, in batches. Start it with only an arena. */
typedef struct {
    Arena *arena;
    uint32_t line, position; /* the latter among the left rows of all lines */
    Indices places;          /* by column, in that line */
    VECTOR(RowPair) pairs;   /* the batch */
    size_t looked_at;        /* for this batch */
} PairCursor;

/* Lists the next pairs until it has looked at about so many. A result's row is given as its place,
 * and left out if that is NO_ROW. After the last batch it returns true, and starts afresh. */
bool join_next_pairs(const TableJoin *join, const uint32_t *places, PairCursor *cursor,
                     size_t enough);

#endif
