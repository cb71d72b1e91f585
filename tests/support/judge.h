/* Holds an engine's reply against the reference engine's. */
#ifndef SUPPORT_JUDGE_H
#define SUPPORT_JUDGE_H

#include "program/query.h"

/* Compares the total, the watched tallies and the optimum, and checks that each sample is one that
 * could be drawn. On a difference it prints what differs, the query and the program, and returns
 * false. So it does too if the reference engine refuses the program. */
bool reply_matches_reference(Arena *arena, const Query *query, const Reply *reply);

/* Prints the program in the syntax that clingo reads, on standard error. */
void print_program(Arena *arena, const Program *program);

#endif
