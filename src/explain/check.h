/* The steps of the definition for one candidate, kept so that they can be shown. */
#ifndef EXPLAIN_CHECK_H
#define EXPLAIN_CHECK_H

#include "explain/source_view.h"
#include "semantics/least_model.h"

typedef struct {
    AtomSet candidate; /* with its auxiliary atoms */
    bool is_stable;
    Indices violated; /* rules, one for each violated instance, in the order of the source */
    LeastModel least; /* of the reduct's definite rules */

    /* The candidate is `founded` plus `unfounded`, and the first satisfies every rule of the reduct
     * that the candidate does. It took a search if the least model does not. */
    AtomSet founded, unfounded;
    bool took_search;
} Check;

Check check_candidate(Arena *arena, const Exhibit *exhibit, const AtomSet *candidate);

/* What the reduct does with one written rule, with aggregates and choices taken as wholes. */
typedef struct {
    enum { FATE_KEPT, FATE_SHORTENED, FATE_DROPPED } kind;
    const char *text; /* what is left of a shortened rule, or why one is dropped */
} RuleFate;

RuleFate check_fate(Arena *arena, const Exhibit *exhibit, const Check *check, const Rule *rule);

/* Both show only the relevant part of a large program. The JSON is one object. */
const char *check_text(Arena *arena, const Exhibit *exhibit, const Check *check);
const char *check_json(Arena *arena, const Exhibit *exhibit, const Check *check);

#endif
