/* An inquiry in the engines' terms.
 *
 * The engines get a working program: the simplified one or, for the reference engine, a copy of the
 * original. Everything that is asked about becomes one literal of it, with the help of auxiliary
 * atoms, so that a single query can watch all the questions and marginals at once. */
#ifndef REASON_SETUP_H
#define REASON_SETUP_H

#include "reason/reason.h"
#include "search/enumerate/cubes.h"

/* A term that is printed when a literal of the working program holds. */
typedef struct {
    Term term;
    Literal literal;
    const char *name; /* null until it is first needed */
} Shown;

typedef struct {
    Arena *arena;
    const Inquiry *inquiry;
    Findings *findings;
    Program *program;
    const Literal *image; /* by original atom */
    Query query;          /* selects the answer sets in play, and asks nothing about them */
    Literals questions;
    VECTOR(Shown) shown; /* each term once; in term order if any is to be printed */
    Cubes cubes;         /* the parts of the shard, or else one empty cube */
} Setup;

/* `lists` says whether answer sets will be printed. */
Setup *setup_new(Arena *arena, const Inquiry *inquiry, Findings *findings, bool lists);

static inline Literal setup_literal(const Setup *setup, Literal original)
{
    return setup->image[literal_atom(original)] ^ literal_is_negative(original);
}

static inline bool literal_holds(Literal literal, const bool *answer_set)
{
    return answer_set[literal_atom(literal)] != literal_is_negative(literal);
}

/* Whether answer sets that count as one agree on the literal. Without projection they all do. */
bool setup_determines(const Setup *setup, Literal literal);
bool setup_determines_shown(const Setup *setup);

/* The query with some more assumptions. */
Query query_assuming(Arena *arena, const Query *query, const Literal *literals, uint32_t count);

/* A copy to which rules and atoms can be added. It shares all else with the original. */
Program *program_extensible_copy(Arena *arena, const Program *program);

/* These are in shown.c. */

/* Fills `shown`, in no particular order. */
void setup_collect_shown(Setup *setup);
void setup_sort_shown(Setup *setup);
const char *setup_shown_name(Setup *setup, uint32_t index);

/* Replaces the names, which are in the setup's arena, by those that an answer set shows. */
void setup_show(Setup *setup, const bool *answer_set, Names *names);

/* These are in auxiliary.c. The literals may be reordered. */

Literal setup_conjunction(Setup *setup, Literals *literals);
Literal setup_disjunction(Setup *setup, Literals *literals);

#endif
