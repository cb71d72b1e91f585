/* The totalizer of Bailleux and Boufkhad (2003): a tree whose nodes count in unary how many of the
 * inputs below them hold. It is built only as far as it is asked (Martins and others 2014). */
#ifndef SEARCH_OPTIMISE_TOTALIZER_H
#define SEARCH_OPTIMISE_TOTALIZER_H

#include "search/optimise/extension.h"

typedef struct Totalizer Totalizer;

/* The inputs must be of distinct variables, and at least one. */
Totalizer *totalizer_new(Arena *arena, Span inputs);

/* A literal that is implied when at least `count` inputs hold, and may be false otherwise. */
Literal totalizer_at_least(Extension *extension, Totalizer *totalizer, uint32_t count);

#endif
