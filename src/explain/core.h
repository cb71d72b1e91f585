/* A core: source rules that are to blame when a program has no answer set.
 *
 * Adding a rule can create an answer set, so it proves little that some rules have none on their
 * own: `:- not a.` has none, and is innocent beside `a.` So a set of rules is strongly inconsistent
 * (Brewka, Thimm and Ulbricht, 2017) if it has no answer set together with any selection of the
 * program's other rules. A core is a minimal such set. Where there are several, rules other than
 * constraints are dropped first. */
#ifndef EXPLAIN_CORE_H
#define EXPLAIN_CORE_H

#include "explain/selectors.h"
#include "explain/source_view.h"
#include "explain/subject.h"

typedef struct {
    VECTOR(Selector) rules; /* in the order of the source */

    /* Less than everything if the program cannot be grounded with more of its rules in doubt. The
     * rules outside the scope are then part of every selection, and of no core. */
    SelectorScope scope;

    Indices odd_loop; /* terms: the atoms that these rules make depend on their own negation */
} Core;

/* The subject must have no answer set in which its assumptions hold. */
Core core_find(Arena *arena, const Subject *subject);

const char *core_text(const SourceView *view, const Core *core, bool has_assumptions);

/* An array with an object for each rule. */
const char *core_json(const SourceView *view, const Core *core);

#endif
