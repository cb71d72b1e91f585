/* Weights bring people from ProbLog, some of whose programs are valid here with another meaning. */
#ifndef SYNTAX_HINTS_PROBLOG_HABITS_H
#define SYNTAX_HINTS_PROBLOG_HABITS_H

#include "syntax/parse.h"

/* If the program has weights, warns at the first place of each such habit, and names --problog. */
void hint_warn_of_problog_habits(const ParseContext *context, const SyntaxTree *tree);

#endif
