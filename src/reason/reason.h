/* Reasoning: from what the user wants to know about a ground program, to queries for the engines,
 * and from their replies back to findings. */
#ifndef REASON_REASON_H
#define REASON_REASON_H

#include "base/text/diagnostics.h"
#include "reason/findings.h"

typedef enum {
    ENGINE_AUTO,
    ENGINE_ENUMERATE,
    ENGINE_DECOMPOSE,
    ENGINE_REFERENCE,
    ENGINE_REJECTION,
    ENGINE_HASHING,
    ENGINE_IMPORTANCE,
} Engine;

/* Whether it is one of the estimators alone. */
static inline bool engine_estimates(Engine engine)
{
    return engine > ENGINE_REFERENCE;
}

/* Literals of the ground program that are to hold together, and their text. */
typedef struct {
    Literals literals;
    Names names;
} Question;

typedef VECTOR(Question) Questions;

typedef struct {
    const Program *program; /* as it was grounded */
    const TermTable *terms;
    Diagnostics *diagnostics;
    Literals assumptions;
    Questions questions;
    ReasoningModes modes;
    const Literals
        *restriction;        /* for `project`, or null for the #project atoms or what is shown */
    bool stands_in;          /* it shows as clingo does (aspcount.h) */
    bool prints_answer_sets; /* by listing or by sampling */
    bool minimal;            /* only with `project` */
    bool most_probable;
    bool credal; /* with neither of those, and not optimal, estimated or for a shard */
    Engine engine;
    bool verify;
    uint32_t threads, sample_count;
    uint64_t seed;
    uint32_t shard_index, shard_parts; /* the index is from 1; both are 0 for the whole */
    double effort;                     /* the seconds after which a count is left, or 0 */
    double tolerance, confidence;      /* if the first is not 0, an estimate will do */
    const char *release;               /* for a shard's fingerprint */
} Inquiry;

/* Where listed answer sets go. `visit` returns false to end the whole inquiry. */
typedef struct {
    bool (*visit)(void *context, const Names *atoms);
    void *context;
    uint64_t most;                                      /* 0 for all */
    bool (*improve)(void *context, const Names *atoms); /* or null; for those before the optimum */
} AnswerVisitor;

/* Fills zeroed findings, with memory from the arena. There is a visitor, or are samples, only if
 * the inquiry prints answer sets. A shard of the optimal answer sets cannot be listed or verified,
 * and no shard can be sampled. */
void reason_inquire(Arena *arena, const Inquiry *inquiry, const AnswerVisitor *visitor,
                    Findings *findings);

#endif
