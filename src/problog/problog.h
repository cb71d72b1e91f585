/* ProbLog (De Raedt, Kimmig and Toivonen 2007; Fierens and others 2015) as a front end.
 *
 * Clauses are read as Prolog terms. The queries and the evidence are then solved top down, with
 * tables, and the instances that their proofs use become a ground syntax tree. So a rule that only
 * its caller binds works, and what nobody asks about costs nothing. Read the files in this order:
 *
 *     prolog_terms.h  variables and unification     text/read.h    text to clauses
 *     database.h      the clauses for a goal        builtins.h     and arithmetic.h
 *     tabling.h       all proofs of a goal          ground_tree.h  proofs to ground rules
 *     translate.c     queries and evidence
 *
 * A fault is reported with its place, and fails the task with FAILURE_INPUT. */
#ifndef PROBLOG_PROBLOG_H
#define PROBLOG_PROBLOG_H

#include "syntax/parse.h"

typedef struct Problog Problog;

/* An empty program. It lives in the context's arena, which every later context must have too. */
Problog *problog_new(const ParseContext *context);

/* Adds the clauses of a source, or none of them if it has a fault. */
void problog_read(Problog *problog, const ParseContext *context, const Source *source);

/* As parse_ground_literal, but in ProbLog's spelling, such as `\+ path('New York', [a, b])`. */
GroundLiteral problog_read_literal(Problog *problog, const ParseContext *context, const char *label,
                                   const char *text);

/* As parse_ground_literals, likewise. The result is in the arena. */
GroundLiterals problog_read_literals(Arena *arena, Problog *problog, const ParseContext *context,
                                     const Source *source);

typedef struct {
    SyntaxTree tree;        /* with the evidence as constraints */
    GroundLiterals queries; /* their ground instances */
    Location evidence;      /* the first, or nowhere */
} ProblogTranslation;

/* The tree also defines the `wanted` atoms. The result is in the arena. */
ProblogTranslation problog_translate(Arena *arena, Problog *problog, const ParseContext *context,
                                     const GroundLiterals *wanted);

#endif
