/* Explanations from start to finish: these ground the source again, find an answer set if one is
 * needed, and put the steps of the definition into words, JSON and DOT. */
#ifndef EXPLAIN_EXPLAIN_H
#define EXPLAIN_EXPLAIN_H

#include "base/text/sink.h"
#include "explain/subject.h"

/* All of it is in the arena. The text and the DOT end in \n; the JSON is one value. */
typedef struct {
    bool verdict;
    const char *text, *json;
    const char *dot; /* null except from explain_why */
} Explanation;

/* The verdict: the atoms, with the facts, are an answer set. The JSON is an object. */
Explanation explain_check(Arena *arena, const Subject *subject, const GroundLiterals *atoms);

/* What there is to pick from for explain_check: the atoms of the rules, shown or hidden, without
 * the facts that may be left out. They are in the order of terms. */
typedef VECTOR(const char *) AtomTexts;
AtomTexts explain_atoms_to_check(Arena *arena, const Subject *subject);

/* The verdict: the atom holds in the given set or, for null, in some answer set. The JSON is an
 * object. If the set is no answer set, or there is none, the explanation says so. */
Explanation explain_why(Arena *arena, const Subject *subject, Term atom,
                        const GroundLiterals *atoms);

/* The verdict: there is no answer set. The JSON is the array of a core's rules, or else null. */
Explanation explain_unsat(Arena *arena, const Subject *subject);

/* The dependency graph in DOT. This alone takes a subject without a tree, as read from aspif.
 * Returns whether the sink took it all. */
bool explain_graph(Arena *arena, const Subject *subject, Sink sink);

#endif
