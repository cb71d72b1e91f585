/* From the literals that the user names, and from the program's `question` and `query` facts, to
 * literals of the ground program. */
#ifndef REASON_QUESTIONS_H
#define REASON_QUESTIONS_H

#include "program/atom_index.h"
#include "reason/reason.h"
#include "syntax/parse.h"

/* Start it with the first six members. It makes its tables when it first needs them. */
typedef struct {
    Arena *arena;
    const Program *program;
    TermTable *terms;
    const SyntaxTree *tree;
    Diagnostics *warnings; /* or null, for none */
    bool is_aspif;         /* then only the shown atoms have names */

    AtomIndex index;
    bool has_vocabulary;
    KeySet head_signatures, arguments;
} Resolver;

/* An atom that the program lacks is atom 0, and gets a warning if it looks like a slip. */
Literal resolve_literal(Resolver *resolver, const GroundLiteral *literal);

/* Ascending and free of repeats, so that the order in which they were given changes nothing. */
Literals resolve_assumptions(Resolver *resolver, const GroundLiterals *assumed);

/* The joint question of `asked` and the `question` facts, if it is not empty, then each `query`. */
Questions resolve_questions(Resolver *resolver, const GroundLiterals *asked);

/* Whether the term is question(X) or query(X). */
bool is_asking_atom(const TermTable *terms, Term term);

/* Warns, with the nearest known name, unless the atom is one that the program speaks of although
 * the grounder found that it cannot hold. It is in misspelling.c. */
void warn_if_misspelt(Resolver *resolver, Term atom, Location location);

/* Warns if a program with weights has ProbLog's `evidence` facts. It is in evidence.c. */
void warn_of_idle_evidence(const Resolver *resolver);

#endif
