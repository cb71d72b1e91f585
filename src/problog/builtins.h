/* The built-in predicates that compute or test, and the names of those that are refused. Nothing
 * here has an effect outside the proof. */
#ifndef PROBLOG_BUILTINS_H
#define PROBLOG_BUILTINS_H

#include "problog/prolog_terms.h"

typedef struct Builtin Builtin;

/* The built-in that the goal calls, or null. */
const Builtin *builtin_of(const Prolog *prolog, Term goal);

/* Whether its outcome could change if the goal's variables were bound first, as that of `==` can.
 */
bool builtin_is_extralogical(const Builtin *builtin);

/* Appends terms with each of which the goal is to be unified. They share its variables. */
void builtin_solve(Arena *arena, Prolog *prolog, const Builtin *builtin, Term goal,
                   Indices *solutions);

/* Fails the task if the goal calls something of ProbLog's that aspcount does not have. */
void builtin_refuse_if_missing(Prolog *prolog, Term goal);

#endif
