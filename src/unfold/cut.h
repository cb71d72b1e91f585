/* A loop is cut when its rules read its atoms under double negation. That leaves it its supported
 * models, and constraints must then rule out those that are not minimal. */
#ifndef UNFOLD_CUT_H
#define UNFOLD_CUT_H

#include "program/dependency.h"
#include "program/simplify/simplify.h"

/* A program on its way to a new one, which has the same atoms and some more. */
typedef struct {
    const Program *program;
    Loops loops;
    Graph rules_of;    /* by atom */
    bool *is_required; /* by atom: it is known to hold in every answer set */
    Program *result;   /* starts with no rules */
} Cutting;

/* Null if the program, which has no facts, has no head cycle. */
Cutting *cutting_new(Arena *arena, const Program *program);

/* The same for a program with any loops, which are given. */
Cutting *cutting_of_loops(Arena *arena, const Program *program, Loops loops);

/* The atoms of all the loops that have a head cycle. */
Span cutting_head_cycles(Arena *arena, const Cutting *cutting);

/* Gives the result all the program's rules, with the loops of these atoms cut. */
void cutting_add_rules(Cutting *cutting, Span atoms);

/* The result, without the definitions of new atoms that nothing reads. */
Simplified cutting_finish(Arena *arena, const Cutting *cutting);

/* A copy without the rules that are marked. */
Program *program_without(Arena *arena, const Program *program, const bool *is_dropped);

#endif
