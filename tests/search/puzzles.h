/* Ground programs with well-known counts, large enough to make the search work for them, and the
 * few words in which the tests of the search write rules of their own. */
#ifndef TESTS_SEARCH_PUZZLES_H
#define TESTS_SEARCH_PUZZLES_H

#include "program/query.h"

/* A program with atoms 1 to count, and no rules. */
Program *program_with_atoms(Arena *arena, uint32_t count);

/* Likewise, with a choice rule for each atom. */
Program *program_of_choices(Arena *arena, uint32_t count);

/* The head is 0 for a constraint. */
void add_normal_rule(Program *program, Atom head, const Literal *body, uint32_t body_count);

/* Forbids that so many of the literals, or more, hold. */
void forbid_at_least(Program *program, Weight bound, const Literals *literals);

Program *puzzle_queens(Arena *arena, uint32_t size);

/* Each pigeon sits in one hole, and no two in the same. */
Program *puzzle_pigeons(Arena *arena, uint32_t pigeons, uint32_t holes);

/* The directed Hamiltonian cycles of a complete graph, by reachability: (vertices - 1)! of them. */
Program *puzzle_cycles(Arena *arena, uint32_t vertices);

/* The graphs on numbered vertices that cannot be coloured, by saturation. */
Program *puzzle_uncolourable(Arena *arena, uint32_t vertices, uint32_t colours);

/* Random constraints of three literals over free atoms. */
Program *puzzle_random_clauses(Arena *arena, uint64_t seed, uint32_t atoms, uint32_t constraints);

/* The count of a query by reply_by_search, which must fit in a word. */
uint64_t count_by_search(Arena *arena, const Query *query);

uint64_t word_of(const Natural *number);

#endif
