/* The positive dependency graph of a ground program: each head atom of a rule depends on each atom
 * that its body has without `not`. Facts get no special treatment.
 *
 * A loop, here, is a strongly connected component with a cycle. Only atoms in loops can support
 * each other without being derivable, so a program without any is called tight. A loop has a head
 * cycle when two of its atoms share a disjunctive head; only there is minimality hard to check. */
#ifndef PROGRAM_DEPENDENCY_H
#define PROGRAM_DEPENDENCY_H

#include "base/graph.h"
#include "program/program.h"

#define NO_LOOP ((uint32_t)0)

/* Loops are numbered from 1 to loop_count, each after those that it depends on. */
typedef struct {
    uint32_t loop_count;
    uint32_t *loop_of;    /* by atom: its loop, or NO_LOOP */
    Graph members;        /* by loop: its atoms, ascending; under NO_LOOP, all the others */
    bool *has_head_cycle; /* by loop; false for NO_LOOP */
} Loops;

/* In time linear in the size of the program. */
Loops dependency_loops(Arena *arena, const Program *program);

static inline bool dependency_same_loop(const Loops *loops, Atom a, Atom b)
{
    return loops->loop_of[a] != NO_LOOP && loops->loop_of[a] == loops->loop_of[b];
}

/* By atom: whether it depends on itself when the atoms under `not` count too. */
bool *dependency_recursive_atoms(Arena *arena, const Program *program);

/* By atom: the rules with it in their head, ascending, once for each time that it stands there. */
Graph dependency_rules_by_head(Arena *arena, const Program *program);

#endif
