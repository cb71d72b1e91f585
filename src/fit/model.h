/* A program with weights to learn, grounded and compiled against a table. */
#ifndef FIT_MODEL_H
#define FIT_MODEL_H

#include "fit/circuit/compile.h"
#include "ground/ground.h"

typedef struct {
    const SyntaxTree *tree;
    const Observations *observations;
    const GroundLiterals *assumptions; /* that join every `given` */

    /* Without a program. Its engine, threads, seed, modes and preference count. */
    Inquiry inquiry;
    uint32_t folds;     /* 0, or from 2 to the number of givens */
    bool keeps_weights; /* as they are written: there are no parameters, and only a prediction */
} FitRequest;

/* Everything is in the context's arena. The last two get the size of the work, even if it fails. */
const CompiledTable *model_compile(const ParseContext *context, const FitRequest *request,
                                   Findings *findings, ProgramSize *ground_size);

#endif
