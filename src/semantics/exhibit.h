/* What explanations are about: a program grounded so that the user's rules can be seen in it. A
 * fact is a rule there, each instance of a rule has an origin with its text, and an aggregate is
 * one auxiliary atom with a description. This file turns those things back into the user's words.
 */
#ifndef SEMANTICS_EXHIBIT_H
#define SEMANTICS_EXHIBIT_H

#include "semantics/atom_set.h"

typedef struct {
    const Program *program;
    const TermTable *terms;
    Sources *sources;

    /* Why the source rules that have no instance with the atom in their head have none. */
    Obstacles (*find_obstacles)(Arena *arena, void *grounder, Term atom);
    void *grounder;
} Exhibit;

static inline bool exhibit_is_users(const Exhibit *exhibit, Atom atom)
{
    return exhibit->program->symbols.items[atom] != TERM_NONE;
}

/* What an auxiliary atom stands for, or null. */
const char *exhibit_description(const Exhibit *exhibit, Atom atom);

/* Whether the rule is an instance of what the user wrote, and not part of its translation. */
bool exhibit_is_written(const Exhibit *exhibit, const Rule *rule);

bool exhibit_is_fact(const Exhibit *exhibit, const Rule *rule);

/* A user's atom, or the description of an auxiliary one. */
const char *exhibit_atom_text(Arena *arena, const Exhibit *exhibit, Atom atom);

/* The instance that a rule comes from, or the rule itself spelled out if it has no origin. */
Origin exhibit_origin(Arena *arena, const Exhibit *exhibit, const Rule *rule);

/* The user's atoms among these, in the order of terms. */
Atoms exhibit_users_atoms(Arena *arena, const Exhibit *exhibit, const AtomSet *set);

/* The user's atoms together with the auxiliary atoms that they make true. A hidden choice of a
 * weighted rule is taken to be made where it can account for one of the atoms. */
AtomSet exhibit_complete(Arena *arena, const Exhibit *exhibit, const AtomSet *users_atoms);

#endif
