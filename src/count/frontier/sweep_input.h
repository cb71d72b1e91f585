/* What a query wants from the sweeps of its formula. */
#ifndef COUNT_FRONTIER_SWEEP_INPUT_H
#define COUNT_FRONTIER_SWEEP_INPUT_H

#include "count/occurrences.h"

typedef enum {
    NOTE_WATCHED = 1,
    NOTE_WEIGHTED = 2, /* it ends its stage, so that a stage has just two multipliers */
    NOTE_OTHER = 4,    /* it has a cost, or is projected or sampled */
} Note;

typedef struct {
    const Query *query;
    const Formula *formula;
    const Occurrences *occurrences;
    uint8_t *notes;         /* by variable: why the arcs must tell its value, if they must */
    bool needs_circuit;     /* more than a count is asked */
    uint32_t fewest_shared; /* a layer with fewer entries does not repay the starting of threads */
} SweepInput;

SweepInput sweep_input_of(Arena *arena, const Query *query, const Formula *formula);

#endif
