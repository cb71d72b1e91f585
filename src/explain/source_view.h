/* What explanations are about: a program grounded so that the user's rules can be seen in it. A
 * fact is a rule there, each instance of a rule has an origin with its text, and an aggregate is
 * one auxiliary atom with a description. This file turns those things back into the user's words.
 */
#ifndef EXPLAIN_SOURCE_VIEW_H
#define EXPLAIN_SOURCE_VIEW_H

#include "semantics/atom_set.h"

typedef struct {
    const Program *program;
    const TermTable *terms;
    Sources *sources;

    /* Why the source rules that have no instance with the atom in their head have none. */
    Obstacles (*find_obstacles)(Arena *arena, void *grounder, Term atom);
    void *grounder;

    /* By atom: one more than the index of the choice or disjunction in whose head this auxiliary
     * atom stands in for the user's, or 0. Weights and conditions in a head need such stand-ins. */
    uint32_t *stands_in;
} Exhibit;

/* The caller adds `find_obstacles` and `grounder`, if it has them. */
Exhibit exhibit_of(Arena *arena, const Program *program, const TermTable *terms, Sources *sources);

static inline bool exhibit_is_users(const Exhibit *exhibit, Atom atom)
{
    return exhibit->program->symbols.items[atom] != TERM_NONE;
}

/* What an auxiliary atom stands for, or null. */
const char *exhibit_description(const Exhibit *exhibit, Atom atom);

/* A rule of the program. One that only passes a stand-in's truth on to the user's atom is replaced
 * by the choice or disjunction behind it, with the user's atom in the head. */
Rule exhibit_rule(Arena *arena, const Exhibit *exhibit, uint32_t index);

/* Whether the rule is an instance of what the user wrote, and not part of its translation. */
bool exhibit_is_written(const Exhibit *exhibit, const Rule *rule);

bool exhibit_is_fact(const Exhibit *exhibit, const Rule *rule);

/* The atoms that are written as facts. */
AtomSet exhibit_facts(Arena *arena, const Exhibit *exhibit);

/* A user's atom, or the description of an auxiliary one. */
const char *exhibit_atom_text(Arena *arena, const Exhibit *exhibit, Atom atom);

static inline Origin exhibit_origin(const Exhibit *exhibit, const Rule *rule)
{
    return exhibit->program->origins.items[rule->origin];
}

/* Whether the rule's instance, as the user wrote it, starts so. It is false without an origin. */
bool exhibit_starts_with(const Exhibit *exhibit, const Rule *rule, const char *prefix);

/* Sorts indices of rules by their place in the source, and keeps the order within one place. */
void exhibit_sort_rules(Arena *arena, const Exhibit *exhibit, Indices *rules);

/* The user's atoms among these, in the order of terms. */
Atoms exhibit_users_atoms(Arena *arena, const Exhibit *exhibit, const AtomSet *set);

/* The user's atoms together with the auxiliary atoms that they make true. A hidden choice of a
 * weighted rule is taken to be made where it can account for one of the atoms. */
AtomSet exhibit_complete(Arena *arena, const Exhibit *exhibit, const AtomSet *users_atoms);

#endif
