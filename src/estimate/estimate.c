#include "estimate/estimate.h"

Estimate estimate_new(Arena *arena, uint32_t share_count)
{
    return (Estimate){.share_count = share_count,
                      .shares = NEW_ARRAY(arena, Interval, share_count)};
}

void estimate_copy(Estimate *copy, const Estimate *estimate)
{
    Interval *shares = copy->shares;
    memcpy(shares, estimate->shares, estimate->share_count * sizeof *shares);
    *copy = *estimate;
    copy->shares = shares;
}

static Interval exact_weight(const Tally *tally, bool is_weighted)
{
    return interval_point(real_log_of_natural(is_weighted ? &tally->weight : &tally->count));
}

void estimate_set_exact(Estimate *estimate, const Tally *total, const Tally *watched,
                        bool is_weighted)
{
    *estimate = (Estimate){.is_known = true,
                           .count = exact_weight(total, false),
                           .weight = exact_weight(total, is_weighted),
                           .share_count = estimate->share_count,
                           .shares = estimate->shares};
    for (uint32_t index = 0; index < estimate->share_count; index++)
        estimate->shares[index] =
            watched ? interval_share(exact_weight(&watched[index], is_weighted), estimate->weight)
                    : interval_point(0);
}

void estimate_rely_on(Estimate *estimate, const Estimate *other)
{
    if (!estimate->method || (other->is_empirical && !estimate->is_empirical))
        estimate->method = other->method;
    estimate->is_empirical |= other->is_empirical;
}

static double quotient(double part, double whole)
{
    return part == LOG_OF_0 ? 0 : real_exp(MIN(part - whole, 0));
}

Interval interval_share(Interval part, Interval whole)
{
    return (Interval){quotient(part.value, whole.value), quotient(part.low, whole.high),
                      quotient(part.high, whole.low)};
}

static void add_magnitudes(Interval *sum, Interval addend)
{
    *sum = (Interval){real_log_sum(sum->value, addend.value), real_log_sum(sum->low, addend.low),
                      real_log_sum(sum->high, addend.high)};
}

/* The share of the whole is a mean of the parts' shares. To find its upper end, the parts whose
 * shares are above the mean get their greatest weights and the others their least, until the mean
 * stops rising (Dinkelbach 1967). A `sign` of -1 finds the lower end. */
static double extreme_mean(const Estimate *parts, const Interval *weights, uint32_t count,
                           uint32_t index, double sign)
{
    for (double mean = -2;;) {
        double sum = 0, total = 0;
        for (uint32_t part = 0; part < count; part++) {
            Interval share = parts[part].shares[index];
            double end = sign > 0 ? share.high : -share.low;
            double weight = end >= mean ? weights[part].high : weights[part].low;
            sum += weight * end;
            total += weight;
        }
        if (!(total > 0))
            return mean == -2 ? 0 : sign * mean;
        if (!(sum / total > mean))
            return sign * mean;
        mean = sum / total;
    }
}

Estimate estimate_sum(Arena *arena, const Estimate *parts, uint32_t count)
{
    Estimate sum = estimate_new(arena, parts->share_count);
    sum.is_known = true;
    sum.count = sum.weight = interval_point(LOG_OF_0);
    for (uint32_t part = 0; part < count; part++) {
        estimate_rely_on(&sum, &parts[part]);
        add_magnitudes(&sum.count, parts[part].count);
        add_magnitudes(&sum.weight, parts[part].weight);
    }
    Interval *weights = NEW_ARRAY(arena, Interval, count);
    for (uint32_t part = 0; part < count; part++) {
        Interval weight = parts[part].weight;
        weights[part] = (Interval){quotient(weight.value, sum.weight.value),
                                   quotient(weight.low, sum.weight.high),
                                   quotient(weight.high, sum.weight.high)};
    }
    for (uint32_t index = 0; index < sum.share_count; index++) {
        task_spend(arena_task(arena), 8 * (size_t)count);
        Interval share = {0, extreme_mean(parts, weights, count, index, -1),
                          extreme_mean(parts, weights, count, index, 1)};
        for (uint32_t part = 0; part < count; part++)
            share.value += weights[part].value * parts[part].shares[index].value;
        share.value = MAX(share.low, MIN(share.value, share.high));
        sum.shares[index] = sum.weight.high < HUGE_VAL ? share : ANY_SHARE;
    }
    return sum;
}
