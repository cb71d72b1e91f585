/* The states of a layer are about exponential in its cut, the weight of the unfinished edges. The
 * base is the unknown, and the layers so far give it. Early on that is rough, so the forecast never
 * strays far from the assumption that the layers stay as they are. */
#include "count/frontier/forecast.h"

#include "count/circuit/column.h"

enum { FEW_STATES = 16, MOST_WIDENING = 24, MOST_FEARED_GROWTH = 1000, SAMPLED_CUTS = 64 };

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
    uint32_t left = decomposition->order.count - position, peak = vector_last(&forecast->peaks);
    double bits_per_cut = rough_log2(peak) / MAX(forecast->widest_cut, 1), sum = 0;
    for (uint64_t sample = 0; sample < SAMPLED_CUTS; sample++) {
        int32_t cut = decomposition->cuts[position + sample * left / SAMPLED_CUTS];
        sum += rough_exp2(bits_per_cut * cut);
    }
    forecast->widening = MIN(MAX(sum / SAMPLED_CUTS / peak, 0.125), MOST_WIDENING);
    forecast->reckoned_at = position;
    forecast->reckoned_peak = peak;
}

/* How much wider the layers would get if they grew as much with each doubling of the position as
 * they did with the last, and more slowly near the middle of the decomposition, where the
 * widest layer mostly is. */
static double growth_to_come(const Forecast *forecast, uint32_t position)
{
    uint32_t total = forecast->decomposition->order.count;
    uint32_t earlier = forecast->peaks.items[position / 2];
    double growth = (double)vector_last(&forecast->peaks) / earlier;
    double to_come = 1;
    for (uint64_t at = position; at < total && growth > 1 && to_come < MOST_FEARED_GROWTH; at *= 2)
        to_come *= 4 * at < total ? growth : MIN(growth, 1.5 + growth / 16);
    double doubt = total / (2.0 * position);
    return MIN(MIN(to_come, 1 + doubt * doubt * doubt * doubt), MOST_FEARED_GROWTH);
}

void forecast_step(Forecast *forecast, uint64_t effort, uint32_t states)
{
    if (forecast->peaks.count == 0)
        vector_push(forecast->arena, &forecast->peaks, FEW_STATES);
    uint32_t position = forecast->peaks.count, total = forecast->decomposition->order.count;
    uint32_t peak = MAX(vector_last(&forecast->peaks), states);
    vector_push(forecast->arena, &forecast->peaks, peak);
    forecast->widest_cut = MAX(forecast->widest_cut, forecast->decomposition->cuts[position]);
    if (peak == FEW_STATES)
        forecast->widening = 1;
    else if (peak > forecast->reckoned_peak || position > forecast->reckoned_at + total / 32)
        reckon_widening(forecast, position);

    /* Single steps vary widely, so this is an average over a stretch of the decomposition. It lags,
     * and the states themselves are the other bound. */
    forecast->recent_effort += ((double)effort - forecast->recent_effort) / (3 + total / 40.0);
    double per_step = MAX(forecast->recent_effort, 4.0 * states), steps = total - position;
    forecast->likely = (STEP_EFFORT + per_step * forecast->widening) * steps;
    forecast->feared = MAX(forecast->likely,
                           (STEP_EFFORT + per_step * growth_to_come(forecast, position)) * steps);
}
