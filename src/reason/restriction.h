/* The literals to which projection and minimality restrict an answer set. */
#ifndef REASON_RESTRICTION_H
#define REASON_RESTRICTION_H

#include "reason/setup.h"

/* In the working program. The table is read only if the restriction is to what is shown. */
Literals restriction_of(const Setup *setup, const ShownTable *shown);

/* The rest are those of clingo's --project and --enum-mode=domRec, in a program as grounded. */

Literals restriction_to_directive(Arena *arena, const Program *program);

/* An atom and a term that print alike stay apart, and names that begin with _ are left out. */
Literals restriction_to_shown(Arena *arena, const Program *program, const TermTable *terms);

/* Who has a say in the domain heuristic, and what it prefers where #heuristic is silent. */
typedef struct {
    bool of_directives, of_shown, of_costs, prefers_true;
} DomainSources;

/* The literals that the domain heuristic makes false before it decides on any other. So the answer
 * sets that it finds first have the fewest of them, by inclusion (Gebser, Kaufmann, Otero, Romero,
 * Schaub and Wanko 2013). If the directives give no such guarantee, it reports that and fails with
 * FAILURE_INPUT. */
Literals restriction_to_domain(Arena *arena, const Program *program, const TermTable *terms,
                               DomainSources sources, Diagnostics *diagnostics);

#endif
