/* The definition of an answer set (Gelfond and Lifschitz, 1988 and 1991): a set of atoms is an
 * answer set, or stable model, when it is a minimal model of the program's reduct by that set.
 *
 * The parts of that sentence are in model.h, reduct.h and minimal.h, and naive.c has all of it in
 * short. This folder judges the engines, so it shares no logic with them and reads programs as they
 * were grounded. */
#ifndef SEMANTICS_STABLE_H
#define SEMANTICS_STABLE_H

#include "semantics/atom_set.h"

typedef enum {
    VERDICT_STABLE,
    VERDICT_LACKS_FACT, /* the candidate is no model, as `missing_fact` is not in it */
    VERDICT_VIOLATES,   /* it is no model, as `violated_rule` has a true body and a false head */
    VERDICT_UNFOUNDED,  /* without the atoms of `unfounded` it is still a model of the reduct */
} VerdictKind;

typedef struct {
    VerdictKind kind;
    Atom missing_fact;
    uint32_t violated_rule;
    AtomSet unfounded;
} Verdict;

/* The Gelfond-Lifschitz test. The candidate names every true atom, facts and auxiliary atoms too.
 * It takes linear time unless a disjunction has several true atoms that depend on each other. Only
 * VERDICT_UNFOUNDED leaves memory in the arena. */
Verdict verify_stable(Arena *arena, const Program *program, const AtomSet *candidate);

#endif
