/* A rule as one of its head atoms sees it.
 *
 * Without head cycles, a disjunction can be shifted: `a ; b :- body.` means `a :- body, not b.` and
 * `b :- body, not a.` That is quadratic in the head, so a long disjunction becomes instead a choice
 * of each atom while no two hold, and a clause that asks for one. */
#ifndef COUNT_SUPPORTS_H
#define COUNT_SUPPORTS_H

#include "count/gates.h"

typedef struct {
    Rule rule;
    uint32_t index;  /* of the rule */
    Span side;       /* literals that must hold beside the body */
    bool is_forcing; /* the atom must hold, not only may, when they all do */
} Support;

typedef struct {
    Gates *gates;
    const Program *program;
    Graph by_head;    /* by atom: its rules */
    Literal *bodies;  /* by rule: the body's name, once it has one */
    Literal *not_two; /* by rule: likewise, for "no two head atoms hold" */
    Literals side;
} Supports;

/* Its memory is in the gates' scratch arena. */
Supports supports_of(Gates *gates, const Program *program);

/* Valid until the next call. */
Support supports_read(Supports *supports, uint32_t rule, Atom head);

/* A literal that holds exactly when the support's body does. */
Literal supports_body(Supports *supports, const Support *support);

bool supports_are_forcing(const Rule *rule);

#endif
