/* Why an atom holds or fails in an answer set.
 *
 * A justification, after Pontelli, Son and El-Khatib (2009), is a list of steps. Each step is about
 * one atom or aggregate, and its reasons point to other steps. A true atom has one reason: the rule
 * that derives it. A false atom has one for each rule that could have derived it.
 *
 * The derivation of a true atom is complete, down to facts and choices, and has no circle. What it
 * assumes through `not` is explained too, and so is what blocks a false atom, but only for a
 * limited number of steps. Those parts may go round in a circle, as in `a :- not b. b :- not a.` */
#ifndef EXPLAIN_WHY_H
#define EXPLAIN_WHY_H

#include "explain/source_view.h"

typedef enum {
    /* For a true atom. The premises are the body's literals. */
    REASON_FACT,
    REASON_DERIVED,
    REASON_CHOSEN,
    REASON_DISJUNCT,

    /* For a false atom. */
    REASON_BLOCKED,        /* the premise makes the body false */
    REASON_NOT_CHOSEN,     /* the body of the choice holds */
    REASON_OTHER_DISJUNCT, /* the body holds, but the premise satisfies the head */
    REASON_NO_INSTANCE,    /* `obstacle` can never hold */

    /* For an aggregate, true or false. The premises are enough to settle it. */
    REASON_ELEMENTS,
} WhyKind;

typedef struct {
    uint32_t step;
    bool is_support; /* the step is derived before this one; otherwise it is only looked up */
} WhyPremise;

typedef struct {
    WhyKind kind;
    Origin origin; /* nowhere for REASON_ELEMENTS */
    const char *obstacle;
    VECTOR(WhyPremise) premises;
} WhyReason;

typedef struct {
    Term symbol; /* TERM_NONE for an aggregate */
    Atom atom;   /* 0 if the ground program lacks it */
    bool holds, is_explained;
    uint32_t omitted_reasons;
    VECTOR(WhyReason) reasons;
} WhyStep;

typedef struct {
    AtomSet answer_set;
    VECTOR(WhyStep) steps; /* the first is about the atom that was asked for */
} Justification;

/* The set has its auxiliary atoms, and must be an answer set. */
Justification why_justify(const SourceView *view, const AtomSet *answer_set, Term atom);

/* A tree of limited length. */
const char *why_text(Arena *arena, const SourceView *view, const Justification *justification);

/* One object, from which nothing is left out. */
const char *why_json(Arena *arena, const SourceView *view, const Justification *justification);

/* The steps nearest to the first, as a graph. */
const char *why_dot(Arena *arena, const SourceView *view, const Justification *justification);

#endif
