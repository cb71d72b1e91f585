/* What a fit may choose.
 *
 * A learned rule has an outcome for each t(...), and a last one for choosing none of its heads.
 * They divide among them what its fixed weights leave. The parameters are their shares of that, so
 * those of one rule sum to 1. The outcomes of all rules are numbered in one row. */
#ifndef FIT_PARAMETERS_H
#define FIT_PARAMETERS_H

#include "syntax/parse.h"

typedef struct {
    Location location;
    const Probabilities *written;
    uint32_t head_count;
    uint32_t first, count; /* its outcomes */
    Natural rest;          /* what the fixed weights leave of the denominator */
    double mass;           /* the same as a part of 1 */
} LearnedRule;

typedef struct {
    LearnedMark mark; /* nowhere for choosing none */
    double written;   /* its share, by the numbers in the program */
} LearnedOutcome;

typedef struct {
    VECTOR(LearnedRule) rules; /* by location */
    VECTOR(LearnedOutcome) outcomes;
} Parameters;

/* It is an error if there are none. */
Parameters parameters_of(const ParseContext *context, const SyntaxTree *tree);

/* The rule that starts there, or null. */
const LearnedRule *parameters_rule_at(const Parameters *parameters, Location location);

/* The tree with even shares, so that grounding rules out no outcome for having weight 0. */
SyntaxTree parameters_open_tree(Arena *arena, const SyntaxTree *tree);

/* The fit moves the square roots of the shares, which need no bounds: a share is the square of its
 * root, as a part of the sum of those of its rule. So 0 and 1 are ordinary points, where under a
 * logistic function they lie at infinity, and the curvature is about the same everywhere. */
void parameters_shares(const Parameters *parameters, const double *roots, double *shares);

/* From each share times the derivative by it, to the derivatives by the roots. */
void parameters_chain(const Parameters *parameters, const double *roots, const double *flows,
                      double *gradient);

#endif
