/* How much a sweep still has to do, judged from what it has done and from its decomposition. */
#ifndef COUNT_ORDER_FORECAST_H
#define COUNT_ORDER_FORECAST_H

#include "count/order/decomposition.h"

/* The effort of a step whatever its layer holds, in units of about a nanosecond. */
enum { STEP_EFFORT = 250 };

/* Start it as (Forecast){decomposition}. */
typedef struct {
    const Decomposition *decomposition;
    double left; /* the effort */

    uint32_t position;
    uint32_t peak;        /* the most states of a layer so far */
    int32_t widest_cut;   /* so far */
    double recent_effort; /* of a step */
    double widening;      /* how many times as large the layers to come are, on average */
    uint32_t reckoned_at, reckoned_peak;
    double effort, effort_at_end; /* in a tree */
} Forecast;

/* Takes in the next step: its effort beyond STEP_EFFORT, and the states that it left. */
void forecast_step(Forecast *forecast, uint64_t effort, uint32_t states);

#endif
