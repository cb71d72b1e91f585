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
} CandidateCheck;

CandidateCheck check_candidate(const SourceView *view, const AtomSet *candidate);

/* What the reduct does with one written rule, with aggregates and choices taken as wholes. */
typedef struct {
    enum { FORM_KEPT, FORM_SHORTENED, FORM_DROPPED } kind;
    const char *text; /* what is left of a shortened rule, or why one is dropped */
} ReducedForm;

ReducedForm check_reduced_form(const SourceView *view, const CandidateCheck *check,
                               const Rule *rule);

/* Both show only the relevant part of a large program. The JSON is one object. */
const char *check_text(Arena *arena, const SourceView *view, const CandidateCheck *check);
const char *check_json(Arena *arena, const SourceView *view, const CandidateCheck *check);

#endif
