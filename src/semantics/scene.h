/* What explanations are about: a program grounded so that the user's rules can be seen in it. A
 * fact is a rule there, each instance of a rule has an origin with its text, and an aggregate is
 * one auxiliary atom with a description. This file turns those things back into the user's words.
 */
#ifndef SEMANTICS_SCENE_H
#define SEMANTICS_SCENE_H

#include "semantics/atom_set.h"

typedef struct {
    const Program *program;
    const TermTable *terms;
    Sources *sources;

    /* Why the source rules that have no instance with the atom in their head have none. */
    Obstacles (*find_obstacles)(Arena *arena, void *grounder, Term atom);
    void *grounder;
} Scene;

static inline bool scene_is_users(const Scene *scene, Atom atom)
{
    return scene->program->symbols.items[atom] != TERM_NONE;
}

/* What an auxiliary atom stands for, or null. */
const char *scene_description(const Scene *scene, Atom atom);

/* Whether the rule is an instance of what the user wrote, and not part of its translation. */
bool scene_is_written(const Scene *scene, const Rule *rule);

bool scene_is_fact(const Scene *scene, const Rule *rule);

/* A user's atom, or the description of an auxiliary one. */
const char *scene_atom_text(Arena *arena, const Scene *scene, Atom atom);

/* The instance that a rule comes from, or the rule itself spelled out if it has no origin. */
Origin scene_origin(Arena *arena, const Scene *scene, const Rule *rule);

/* The user's atoms among these, in the order of terms. */
Atoms scene_users_atoms(Arena *arena, const Scene *scene, const AtomSet *set);

/* The user's atoms together with the auxiliary atoms that they make true. A hidden choice of a
 * weighted rule is taken to be made where it can account for one of the atoms. */
AtomSet scene_complete(Arena *arena, const Scene *scene, const AtomSet *users_atoms);

#endif
