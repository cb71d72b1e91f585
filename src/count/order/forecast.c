/* The states of a layer are about exponential in its cut, the weight of the unfinished edges. The
 * base is the unknown, and the layers so far give it. Early on that is rough, so the forecast never
 * strays far from the assumption that the layers stay as they are. */
#include "count/order/forecast.h"

#include "base/rough.h"
#include "count/circuit/column.h"

enum { FEW_STATES = 16, MOST_WIDENING = 24, MOST_TREE_WIDENING = 4, SAMPLED_CUTS = 64 };

static double states_at(double bits)
{
    return rough_exp2(MIN(bits, 60));
}

static void reckon_widening(Forecast *forecast, uint32_t position)
{
    const Decomposition *decomposition = forecast->decomposition;
    uint32_t left = decomposition->order.count - position, peak = forecast->peak;
    double bits_per_cut = rough_log2(MAX(peak, 1)) / MAX(forecast->widest_cut, 1), sum = 0;
    for (uint64_t sample = 0; sample < SAMPLED_CUTS; sample++) {
        int32_t cut = decomposition->cuts[position + sample * left / SAMPLED_CUTS];
        sum += states_at(bits_per_cut * cut);
    }
    forecast->widening = MIN(MAX(sum / SAMPLED_CUTS / peak, 0.125), MOST_WIDENING);
    forecast->reckoned_at = position;
    forecast->reckoned_peak = peak;
}

/* The layers of a tree rise and fall with each branch, so the last few say little. Instead the
 * effort so far is scaled from the states that the cuts so far foretell to those that the rest do.
 */
static void reckon_tree(Forecast *forecast, uint32_t position)
{
    const Decomposition *decomposition = forecast->decomposition;
    double bits_per_cut = rough_log2(MAX(forecast->peak, 1)) / MAX(forecast->widest_cut, 1),
           states[2] = {0};
    for (uint32_t place = 1; place <= decomposition->order.count; place++)
        states[place > position] += MIN(states_at(bits_per_cut * decomposition->cuts[place]),
                                        (double)MOST_TREE_WIDENING * forecast->peak);
    forecast->effort_at_end = forecast->effort * (1 + states[1] / states[0]);
    forecast->reckoned_at = position;
    forecast->reckoned_peak = forecast->peak;
}

static void step_tree(Forecast *forecast, uint64_t effort)
{
    uint32_t position = forecast->position, total = forecast->decomposition->order.count;
    forecast->effort += (double)effort;
    if (forecast->peak > forecast->reckoned_peak + forecast->reckoned_peak / 2 ||
        position > forecast->reckoned_at + total / 32)
        reckon_tree(forecast, position);
    forecast->left = (double)STEP_EFFORT * (total - position) +
                     MAX(forecast->effort_at_end - forecast->effort, 0);
}

void forecast_step(Forecast *forecast, uint64_t effort, uint32_t states)
{
    uint32_t position = ++forecast->position, total = forecast->decomposition->order.count;
    uint32_t peak = forecast->peak = MAX(MAX(forecast->peak, FEW_STATES), states);
    forecast->widest_cut = MAX(forecast->widest_cut, forecast->decomposition->cuts[position]);
    if (forecast->decomposition->has_joins) {
        step_tree(forecast, effort);
        return;
    }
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
