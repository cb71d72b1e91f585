/* From the literals that the user names to literals of the ground program. */
#ifndef REASON_QUESTIONS_RESOLVER_H
#define REASON_QUESTIONS_RESOLVER_H

#include "program/atom_index.h"
#include "syntax/parse.h"

#define JOINT_QUESTION "question"
#define SEPARATE_QUESTION "query"

/* Start it with the members before the gap. It makes its tables when it first needs them. */
typedef struct {
    Arena *arena;
    const Program *program;
    TermTable *terms;
    const SyntaxTree *tree;
    Diagnostics *warnings;         /* or null, for none */
    bool is_aspif;                 /* then only the shown atoms have names */
    const GroundLiterals *queries; /* if not null, these and not the facts say what is asked */

    AtomIndex index;
    bool has_vocabulary;
    KeySet head_signatures, arguments;
} AtomResolver;

/* Atom 0 if the program lacks it. */
Atom resolve_atom(AtomResolver *resolver, Term symbol);

/* The same, with a warning if the atom is lacking and looks misspelt. */
Literal resolve_literal(AtomResolver *resolver, const GroundLiteral *literal);

/* Whether the atom is lacking and looks misspelt, which is then reported as an error. */
bool resolver_rejects(AtomResolver *resolver, Diagnostics *errors, const GroundLiteral *literal);

/* Ascending and free of repeats, so that the order in which they were given changes nothing. */
Literals resolve_assumptions(AtomResolver *resolver, const GroundLiterals *assumed);

/* Whether the term is name(X). */
bool is_unary_atom(const TermTable *terms, Term term, const char *name);

/* Whether the term is question(X) or query(X). */
bool is_asking_atom(const TermTable *terms, Term term);

#endif
