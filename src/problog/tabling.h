/* All proofs of a goal, by resolution with tables (Tamaki and Sato 1986).
 *
 * Each goal is solved once, up to the names of its variables, and whoever calls it again consumes
 * the answers in its table. So left recursion and cycles end. Every weighted choice is taken to be
 * possible, and each derivation of an answer records what it rests on. A negation waits until its
 * goal's table is complete, which a cycle through negation never allows. */
#ifndef PROBLOG_TABLING_H
#define PROBLOG_TABLING_H

#include "base/keyset.h"
#include "problog/database.h"

/* Twice an answer, plus one if it is negated. */
typedef uint32_t AnswerLiteral;

/* One link of a list of literals. Link 0 ends it. */
typedef struct {
    AnswerLiteral literal;
    uint32_t next;
} BodyLink;

typedef struct {
    uint32_t answer;
    uint32_t body; /* a link; answers that were known to be certain are left out */
    Term choice;   /* a ground FUNCTOR_CHOICE that must be taken, or TERM_NONE */
    Location location;
} AnswerDerivation;

typedef struct {
    Term term;         /* an instance of its table's goal, perhaps with variables */
    bool is_certain;   /* it has a derivation that rests on nothing */
    Location location; /* of the clause that first derived it */
} TableAnswer;

typedef struct Tabling Tabling;

typedef struct {
    VECTOR(TableAnswer) answers;
    VECTOR(AnswerDerivation) derivations;
    VECTOR(BodyLink) links;

    /* Whether an answer's meaning may depend on the call that found it: a proof has used an
     * answer with variables, or has tested or negated a variable that a caller could have bound. */
    bool depends_on_calls;
} Proofs;

/* It lives in the arena, and adds to the zeroed proofs from there. */
Tabling *tabling_new(Arena *arena, Prolog *prolog, Database *database, Proofs *proofs);

/* All the answers to a goal, whose text is at the prolog's location. The list is final. */
Span tabling_solve(Tabling *tabling, Term goal);

#endif
