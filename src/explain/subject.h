/* What is explained: a source program, and the settings that bear on its answer sets. */
#ifndef EXPLAIN_SUBJECT_H
#define EXPLAIN_SUBJECT_H

#include "ground/ground.h"
#include "program/atom_index.h"
#include "syntax/parse.h"

/* The tree has been grounded before, so its warnings are not repeated. */
typedef struct {
    GroundContext context;
    const SyntaxTree *tree;
    const Program *program; /* its ordinary grounding */

    /* These narrow the answer sets among which explain_why chooses. explain_unsat takes the
     * assumptions as given, like constraints that cannot be dropped. */
    GroundLiterals assumptions;
    bool optimal;
} Subject;

/* The assumptions, in the atoms of one grounding. */
static inline Literals subject_assumptions(Arena *arena, const Subject *subject,
                                           const AtomIndex *atoms)
{
    Literals literals = {0};
    VECTOR_EACH (const GroundLiteral, literal, &subject->assumptions)
        vector_push(arena, &literals,
                    literal_positive(atom_index_find(atoms, literal->atom)) + literal->is_negative);
    return literals;
}

#endif
