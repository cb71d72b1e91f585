/* Explanations from start to finish: these ground the source again, find an answer set if one is
 * needed, and put what src/semantics works out into words, JSON and DOT. */
#ifndef REASON_EXPLAIN_H
#define REASON_EXPLAIN_H

#include "base/text/sink.h"
#include "ground/ground.h"
#include "program/atom_index.h"
#include "syntax/parse.h"

/* What is explained. The tree has been grounded before, so its warnings are not repeated. */
typedef struct {
    GroundContext context;
    const SyntaxTree *tree;
    const Program *program; /* its ordinary grounding */

    /* These narrow the answer sets among which explain_why chooses. explain_unsat takes the
     * assumptions as given, like constraints that cannot be dropped. */
    GroundLiterals assumptions;
    bool optimal;
} Subject;

/* All of it is in the arena. The text and the DOT end in \n; the JSON is one value. */
typedef struct {
    bool verdict;
    const char *text, *json;
    const char *dot; /* null except from explain_why */
} Explanation;

/* The verdict: the atoms, with the facts, are an answer set. The JSON is an object. */
Explanation explain_check(Arena *arena, const Subject *subject, const GroundLiterals *atoms);

/* The verdict: the atom holds in the given set or, for null, in some answer set. The JSON is an
 * object. If the set is no answer set, or there is none, the explanation says so. */
Explanation explain_why(Arena *arena, const Subject *subject, Term atom,
                        const GroundLiterals *atoms);

/* The verdict: there is no answer set. The JSON is the array of a core's rules, or else null. */
Explanation explain_unsat(Arena *arena, const Subject *subject);

/* The dependency graph in DOT. This alone takes a subject without a tree, as read from aspif.
 * Returns whether the sink took it all. */
bool explain_graph(Arena *arena, const Subject *subject, Sink sink);

/* The same literals in the atoms of one grounding. */
Literals explain_literals(Arena *arena, const AtomIndex *atoms, const GroundLiterals *literals);

#endif
