/* A source program in which rules can be switched off, so that one grounding stands for every
 * selection of them. Rule i gets the extra body atom #on(i), which is a free choice. No program can
 * use that name itself. */
#ifndef EXPLAIN_SELECTORS_H
#define EXPLAIN_SELECTORS_H

#include "syntax/tree.h"

/* Which statements get a switch. #const and #external never do. */
typedef enum { SWITCH_EVERYTHING, SWITCH_ALL_BUT_FACTS, SWITCH_CONSTRAINTS } SwitchScope;

typedef struct {
    Term atom; /* #on(i) */
    Location location;
    bool is_constraint; /* or #edge, or a choice with bounds: it can rule answer sets out */
} Switch;

typedef struct {
    SyntaxTree tree; /* without the directives that leave the answer sets as they are */
    VECTOR(Switch) switches;
} Switchboard;

/* The result points into the tree. */
Switchboard switches_install(Arena *arena, TermTable *terms, const SyntaxTree *tree,
                             SwitchScope scope);

#endif
