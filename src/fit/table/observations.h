/* What a table says: how often some literals were observed when some others were given. */
#ifndef FIT_TABLE_OBSERVATIONS_H
#define FIT_TABLE_OBSERVATIONS_H

#include "syntax/parse.h"

/* A distinct `given`. */
typedef struct {
    GroundLiterals literals;
    Location location; /* of its first cell */
    Indices rows;
    double total; /* of their counts, which is above 0 */
} Given;

/* All the lines with the same two sets of literals. */
typedef struct {
    uint32_t given;
    GroundLiterals literals;
    Location location; /* of its first `observed` cell */
    double count;
} Observation;

/* Both in the order of the table. There is at least one of each. */
typedef struct {
    VECTOR(Given) givens;
    VECTOR(Observation) rows;
} Observations;

/* How to read the literals in a cell, for a language that is not clingo's. */
typedef struct {
    GroundLiterals (*read)(void *context, const Source *cell);
    void *context;
} LiteralReader;

/* Reports all the faults, and then fails the task. The reader may be null. The result is in the
 * context's arena. */
Observations observations_read(const ParseContext *context, const Source *source,
                               const LiteralReader *reader);

#endif
