/* The clauses of a program in one form, with an index on every argument.
 *
 * An annotated disjunction (Vennekens, Verbaeten and Bruynooghe 2004) gives one clause for each of
 * its heads, whose last goal is a FUNCTOR_CHOICE. A predicate with a negated head holds where its
 * other heads derive it and the negated ones do not (Meert and Vennekens 2014). */
#ifndef PROBLOG_DATABASE_H
#define PROBLOG_DATABASE_H

#include "base/graph.h"
#include "problog/text/read.h"

typedef struct {
    Term head;  /* inside FUNCTOR_FOR or FUNCTOR_AGAINST, if its predicate has a negated head */
    Term goals; /* a list */
    Location location;
} PrologClause;

typedef VECTOR(PrologClause) PrologClauses;

typedef struct Database Database;

/* It lives in the arena. A clause of a shape that has no meaning is refused. */
Database *database_new(Arena *arena, Prolog *prolog, const SourceClauses *clauses);

bool database_defines(const Database *database, Term goal);

/* Whether the goal's predicate has a negated head. */
bool database_is_contested(const Database *database, Term goal);

/* Refuses a goal whose predicate has no clause, unless a directive has said that it just fails. */
void database_check_defined(Database *database, Term goal);

/* The clauses whose heads might unify with the goal. Valid until the next call. */
Span database_candidates(Database *database, Term goal);

const PrologClause *database_clause(const Database *database, uint32_t index);

/* For each clause with a weight to learn, the tuple of its weights. */
const SourceClauses *database_learned_weights(const Database *database);

#endif
