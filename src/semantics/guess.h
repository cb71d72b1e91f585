/* Guess and check: all the answer sets of a small program, by the definition. */
#ifndef SEMANTICS_GUESS_H
#define SEMANTICS_GUESS_H

#include "semantics/atom_set.h"

enum { REFERENCE_MOST_GUESSES = 64 };

typedef VECTOR(AtomSet) AnswerSets;

/* Adds the answer sets in which the assumptions hold, or returns false as reference.h describes. */
bool guess_answer_sets(Arena *arena, const Program *program, const Literals *assumptions,
                       AnswerSets *answer_sets);

#endif
