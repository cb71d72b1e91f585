/* From statements to schemas. rewrite.c takes statements apart, with literals.h for their literals,
 * rewriter.h for their terms and safety.h for their variables. */
#ifndef GROUND_REWRITE_REWRITE_H
#define GROUND_REWRITE_REWRITE_H

#include "ground/grounder.h"

/* Enters the facts into the domain, and makes the schemas. Fails after reporting all faults. */
void rewrite_program(Grounder *grounder, const SyntaxTree *tree);

#endif
