/* A part of the program that has no circuit, and is counted anew for each choice of the shares.
 * Any engine can do that. The derivatives come from the same count, as marginals. */
#ifndef FIT_CIRCUIT_RECOUNT_H
#define FIT_CIRCUIT_RECOUNT_H

#include "fit/circuit/inputs.h"
#include "fit/circuit/wide.h"
#include "reason/setup.h"

typedef struct {
    const Setup *setup; /* for its engine */
    const Parameters *parameters;
    const FactorInputs *inputs;
    Query query;  /* symbolic; its most_effort is heeded */
    double *uses; /* by factor, as of the last count: the plausibility of its literal */
} Recount;

/* Whether its value depends on the shares. */
bool recount_varies(const Recount *recount);

/* The value that a circuit would have, with each share rounded to a multiple of 2^-62 above 0. */
Wide recount_evaluate(Arena *arena, Recount *recount, const double *shares);

/* Passes its flow on to the outcomes, as arithmetic_differentiate would. */
void recount_differentiate(const Recount *recount, double flow, double *flows);

#endif
