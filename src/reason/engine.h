/* The choice of engine. */
#ifndef REASON_ENGINE_H
#define REASON_ENGINE_H

#include "reason/setup.h"
#include "semantics/reference.h"

/* Answers the query with the inquiry's engine. The reply's memory lasts as long as the arena.
 * The findings get the workload, even if the task fails. */
void engine_answer(Arena *arena, const Setup *setup, const Query *query, Reply *reply);

/* The same, whichever engine the inquiry asks for. */
void engine_answer_by(Arena *arena, const Setup *setup, Engine engine, const Query *query,
                      Reply *reply);

/* By atom of the program that was asked about, or null if there is none. */
const bool *reply_first_sample(Arena *arena, const Program *program, const Reply *reply);

/* The reference engine's list, or an error if the program is too large for it. */
AnswerSets engine_list_by_definition(Arena *arena, const Setup *setup, const Query *query);

_Noreturn void engine_refuse_as_too_large(const Setup *setup);

/* Checks an answer set of the working program against the definition, in the original program, and
 * fails the task if it is none. */
void engine_verify(const Setup *setup, const bool *answer_set);

#endif
