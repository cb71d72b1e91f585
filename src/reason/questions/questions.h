/* What is asked: by the user's options, and by the program's `question` and `query` facts. */
#ifndef REASON_QUESTIONS_QUESTIONS_H
#define REASON_QUESTIONS_QUESTIONS_H

#include "reason/questions/resolver.h"
#include "reason/reason.h"

/* The joint question of `asked` and the `question` facts, if it is not empty, then each `query`. */
Questions resolve_questions(AtomResolver *resolver, const GroundLiterals *asked);

/* Warns if a program with weights has ProbLog's `evidence` facts. It is in evidence.c. */
void warn_of_idle_evidence(const AtomResolver *resolver);

#endif
