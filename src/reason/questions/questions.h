/* What is asked: by the user's options, and by the program's `question` and `query` facts. */
#ifndef REASON_QUESTIONS_QUESTIONS_H
#define REASON_QUESTIONS_QUESTIONS_H

#include "reason/questions/resolver.h"
#include "reason/reason.h"

/* The joint question of `asked` and the `question` facts, if it is not empty, then each `query`. */
Questions resolve_questions(AtomResolver *resolver, const GroundLiterals *asked);

#endif
