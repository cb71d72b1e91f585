/* The ways in which one choice can turn out, under the rules that read nothing else. */
#ifndef COUNT_TABULATION_OUTCOMES_H
#define COUNT_TABULATION_OUTCOMES_H

#include "base/lists.h"
#include "program/program.h"

/* The atoms of such a local program: one for the choice's body, then those of its head, and then
 * the derived ones. Its rules are normal rules and constraints, with no cycle and no empty body. */
enum { LOCAL_GUARD = 1, FIRST_LOCAL_CHOICE };

/* Each list has the true atoms of one answer set, the guard aside. */
typedef struct {
    Lists applied; /* where the body holds */
    Lists idle;    /* where it does not: one, or none */
} LocalOutcomes;

/* Fails, in about quadratic time, if there are more than a choice of at most one atom has. */
bool outcomes_list(Arena *arena, const Program *local, uint32_t choice_count,
                   LocalOutcomes *outcomes);

#endif
