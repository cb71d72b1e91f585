/* Fitting weights to a table of observations, by maximum likelihood (docs/fitting.md). Read the
 * files in this order:
 *
 *     table/observations.h   the table             parameters.h    the weights to learn
 *     circuit/compile.h      one circuit for both  likelihood.h    its value and its gradient
 *     starts.h, lbfgs.h      the maximum           information.h   what the table cannot tell
 *     rounding.h             the printed numbers   program_text.h  the printed program */
#ifndef FIT_FIT_H
#define FIT_FIT_H

#include "fit/information.h"
#include "fit/model.h"

/* How well some predictions match the table. */
typedef struct {
    double *predicted; /* by row */
    double log_likelihood, rmse;
} FitScore;

typedef struct {
    ProgramSize ground_size;
    const CompiledTable *table;
    const char *program;    /* null until there are weights, and then the rest is there too */
    const double *weights;  /* by outcome, as printed */
    Certainty *certainties; /* of those; null if they were not examined */
    const double *observed; /* by row */
    FitScore score;
    bool has_converged;
    uint32_t starts, agreeing_starts;
    FitScore held_out; /* has no predictions until every fold is done */
} Fit;

/* Fills a zeroed fit, in the context's arena. If the task is stopped it has the best so far. If
 * the request keeps the weights, it gets only the table, the observed shares and the score. */
void fit_weights(const ParseContext *context, const FitRequest *request, Findings *findings,
                 Fit *fit);

#endif
