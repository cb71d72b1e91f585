/* The states of a layer are about exponential in its cut, the weight of the unfinished edges. The
 * base is the unknown, and the layers so far give it. Early on that is rough, so the forecast never
 * strays far from the assumption that the layers stay as they are. */
#include "count/frontier/forecast.h"

#include "count/circuit/column.h"

enum { FEW_STATES = 16, MOST_WIDENING = 24, SAMPLED_CUTS = 64 };

/* Within 7%, which is plenty here, and spares the maths library. */
static double rough_log2(uint32_t value)
{
    size_t whole = bit_length(value / 2);
    return (double)whole + (double)value / (double)((uint64_t)1 << whole) - 1;
}

static double rough_exp2(double power)
{
    power = MIN(power, 60);
    return (double)((uint64_t)1 << (int)power) * (1 + power - (int)power);
}

static void reckon_widening(Forecast *forecast, uint32_t position)
{
    const Decomposition *decomposition = forecast->decomposition;
    uint32_t left = decomposition->order.count - position, peak = forecast->peak;
    double bits_per_cut = rough_log2(peak) / MAX(forecast->widest_cut, 1), sum = 0;
    for (uint64_t sample = 0; sample < SAMPLED_CUTS; sample++) {
        int32_t cut = decomposition->cuts[position + sample * left / SAMPLED_CUTS];
        sum += rough_exp2(bits_per_cut * cut);
    }
    forecast->widening = MIN(MAX(sum / SAMPLED_CUTS / peak, 0.125), MOST_WIDENING);
    forecast->reckoned_at = position;
    forecast->reckoned_peak = peak;
}

void forecast_step(Forecast *forecast, uint64_t effort, uint32_t states)
{
    uint32_t position = ++forecast->position, total = forecast->decomposition->order.count;
    uint32_t peak = forecast->peak = MAX(MAX(forecast->peak, FEW_STATES), states);
    forecast->widest_cut = MAX(forecast->widest_cut, forecast->decomposition->cuts[position]);
    if (peak == FEW_STATES)
        forecast->widening = 1;
    else if (peak > forecast->reckoned_peak || position > forecast->reckoned_at + total / 32)
        reckon_widening(forecast, position);

    /* Single steps vary widely, so this is an average over a stretch of the decomposition. It lags,
     * and the states themselves are the other bound. */
    forecast->recent_effort += ((double)effort - forecast->recent_effort) / (3 + total / 40.0);
    double per_step = MAX(forecast->recent_effort, 4.0 * states), steps = total - position;
    forecast->left = (STEP_EFFORT + per_step * forecast->widening) * steps;
}
