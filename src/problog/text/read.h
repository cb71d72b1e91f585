/* From text to clauses, by precedence climbing. grammar/problog.ebnf has the grammar. */
#ifndef PROBLOG_TEXT_READ_H
#define PROBLOG_TEXT_READ_H

#include "problog/prolog_terms.h"

/* A clause as it was written, except that each goal of its body is inside a FUNCTOR_AT. */
typedef struct {
    Term term;
    Location location;
} SourceClause;

typedef VECTOR(SourceClause) SourceClauses;

/* Appends the clauses of a source. After a fault it goes on with the next clause, to report them
 * all, and then fails the task. */
void prolog_read(Prolog *prolog, const Source *source, SourceClauses *clauses);

/* The one term that a short text holds, with or without a full stop. */
SourceClause prolog_read_goal(Prolog *prolog, const Source *source);

/* Appends any number of terms, parted by spaces or commas, in the arena. */
void prolog_read_goals(Arena *arena, Prolog *prolog, const Source *source, SourceClauses *goals);

#endif
