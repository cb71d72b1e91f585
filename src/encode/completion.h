/* From a query to its formula, by completion (Clark 1978): an atom holds exactly when one of its
 * rules supports it. Disjunctions are shifted (Gelfond, Lifschitz, Przymusinska and Truszczynski
 * 1991). Every auxiliary variable is a function of the atoms, so it multiplies no count. */
#ifndef ENCODE_COMPLETION_H
#define ENCODE_COMPLETION_H

#include "encode/formula.h"
#include "program/query.h"

typedef struct {
    bool leaves_out_unread; /* the unread atoms (unread.h) are false, whatever their rules say */
    bool unfolds_loops;     /* see supports.h; a loop that nothing reads is then left out */
    bool has_inputs;        /* otherwise roles and inputs mean nothing */
} EncodingOptions;

/* The preprocessed formula under the query's assumptions, with its cliques as groups. The caller
 * may add to it, and then calls formula_finish. */
Formula *completion_of(Arena *arena, const Query *query, EncodingOptions options);

#endif
