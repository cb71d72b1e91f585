/* The choice of engine, and the means to give one only so long. */
#ifndef REASON_ENGINE_H
#define REASON_ENGINE_H

#include "reason/setup.h"
#include "semantics/reference.h"

/* Answers the query with the inquiry's engine. The reply's memory is in the arena. */
void engine_answer(Arena *arena, const Setup *setup, const Query *query, Reply *reply);

/* The reference engine's list, or an error if the program is too large for it. */
AnswerSets engine_list_by_definition(Arena *arena, const Setup *setup, const Query *query);

/* Adds a reply's figures about its work to the findings. */
void engine_add_workload(const Setup *setup, const Reply *reply);

/* Runs work that can be done without, for at most that long and at most half the time that is left.
 * Returns FAILURE_TIME or FAILURE_MEMORY if it was given up. Other failures go on to the caller. */
Failure attempt_for(Task *task, double seconds, void (*work)(void *argument), void *argument);

/* Checks an answer set of the working program against the definition, in the original program, and
 * fails the task if it is none. */
void engine_verify(const Setup *setup, const bool *answer_set);

#endif
