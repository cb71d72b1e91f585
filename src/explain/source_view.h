/* What explanations are about: a program grounded so that the user's rules can be seen in it. A
 * fact is a rule there, each instance of a rule has an origin with its text, and an aggregate is
 * one auxiliary atom with a description. This file turns them back into the user's words. */
#ifndef EXPLAIN_SOURCE_VIEW_H
#define EXPLAIN_SOURCE_VIEW_H

#include "ground/ground.h"
#include "semantics/atom_set.h"

typedef struct {
    Arena *arena; /* it has the view, and all that functions on the view return */
    const Program *program;
    const TermTable *terms;
    Sources *sources;
    Grounder *grounder; /* for ground_obstacles; null if the program was read from aspif */

    /* By atom: one more than the index of the choice or disjunction in whose head this auxiliary
     * atom stands in for the user's, or 0. Weights and conditions in a head need such stand-ins. */
    uint32_t *stands_in;
} SourceView;

SourceView view_of(Arena *arena, const GroundContext *context, const Program *program,
                   Grounder *grounder);

static inline bool view_is_users(const SourceView *view, Atom atom)
{
    return view->program->symbols.items[atom] != TERM_NONE;
}

/* What an auxiliary atom stands for, or null. */
const char *view_description(const SourceView *view, Atom atom);

/* A rule of the program. One that only passes a stand-in's truth on to the user's atom is replaced
 * by the choice or disjunction behind it, with the user's atom in the head. */
Rule view_rule(const SourceView *view, uint32_t index);

/* Whether the rule is an instance of what the user wrote, and not part of its translation. */
bool view_is_written(const SourceView *view, const Rule *rule);

bool view_is_fact(const SourceView *view, const Rule *rule);

/* The atoms that are written as facts. */
AtomSet view_facts(const SourceView *view);

/* A user's atom, or the description of an auxiliary one. */
const char *view_atom_text(const SourceView *view, Atom atom);

static inline Origin view_origin(const SourceView *view, const Rule *rule)
{
    return view->program->origins.items[rule->origin];
}

/* Whether the rule's instance, as the user wrote it, starts so. It is false without an origin. */
bool view_starts_with(const SourceView *view, const Rule *rule, const char *prefix);

/* Sorts indices of rules by their place in the source, and keeps the order within one place. */
void view_sort_rules(const SourceView *view, Indices *rules);

/* The user's atoms among these, in the order of terms. */
Atoms view_users_atoms(const SourceView *view, const AtomSet *set);

/* The user's atoms together with the auxiliary atoms that they make true. A hidden choice of a
 * weighted rule is taken to be made where it can derive one of the atoms. */
AtomSet view_complete(const SourceView *view, const AtomSet *users_atoms);

#endif
