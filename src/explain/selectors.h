/* A source program in which rules can be switched off, so that one grounding stands for every
 * selection of them. Rule i gets a selector: the extra body atom #on(i), which is a free choice. No
 * program can use that name itself. */
#ifndef EXPLAIN_SELECTORS_H
#define EXPLAIN_SELECTORS_H

#include "syntax/tree.h"

/* Which statements get a selector. #const and #external never do. */
typedef enum { SELECT_EVERYTHING, SELECT_ALL_BUT_FACTS, SELECT_CONSTRAINTS } SelectorScope;

typedef struct {
    Term atom; /* #on(i) */
    Location location;
    bool is_constraint; /* or #edge, or a choice with bounds: it can rule answer sets out */
} Selector;

typedef struct {
    SyntaxTree tree; /* without the directives that leave the answer sets as they are */
    VECTOR(Selector) selectors;
} SelectorProgram;

/* The result points into the tree. */
SelectorProgram selectors_install(Arena *arena, TermTable *terms, const SyntaxTree *tree,
                                  SelectorScope scope);

#endif
