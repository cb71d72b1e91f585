/* Ground programs written out in a test, without the parser and the grounder:
 *
 *     "{a;b}. c;d:-a,~b. :-2{a,c,~d}."
 *
 * An atom is one letter, `~` is `not`, and a body `2{...}` counts its literals. */
#ifndef SUPPORT_TINY_PROGRAM_H
#define SUPPORT_TINY_PROGRAM_H

#include "program/program.h"

static inline Atom tiny_atom(char letter)
{
    return (Atom)(letter - 'a' + 1);
}

Program *tiny_program(Arena *arena, const char *text);

#endif
