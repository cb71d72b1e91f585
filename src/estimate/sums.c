#include "estimate/sums.h"

#include "estimate/real.h"

#include <string.h>

/* A weight may be e to this power times the unit, which leaves room for its fourth power. */
enum { HEADROOM = 50 };

Sums sums_new(Arena *arena, uint32_t watched_count)
{
    return (Sums){.watched_count = watched_count,
                  .watched = NEW_ARRAY(arena, Moments, watched_count)};
}

static void scale(Moments *moments, double factor)
{
    moments->weights *= factor;
    moments->squares *= factor * factor;
}

/* To a larger one, unless there is no weight yet. */
static void change_unit(Sums *sums, double unit)
{
    if (sums->all.weights > 0 && unit != sums->unit) {
        double factor = real_exp(sums->unit - unit);
        scale(&sums->all, factor);
        sums->fourth_powers *= factor * factor * factor * factor;
        for (uint32_t index = 0; index < sums->watched_count; index++)
            scale(&sums->watched[index], factor);
    }
    sums->unit = unit;
}

Moments sums_add(Sums *sums, double weight)
{
    if (sums->all.weights == 0 || weight > sums->unit + HEADROOM)
        change_unit(sums, weight);
    double scaled = real_exp(weight - sums->unit);
    Moments added = {scaled, scaled * scaled};
    moments_add(&sums->all, added);
    sums->fourth_powers += added.squares * added.squares;
    return added;
}

static void empty(Sums *sums)
{
    memset(sums->watched, 0, sums->watched_count * sizeof *sums->watched);
    *sums = (Sums){.watched_count = sums->watched_count, .watched = sums->watched};
}

void sums_move(Sums *into, Sums *from)
{
    if (into->all.weights == 0 || (from->all.weights > 0 && from->unit > into->unit))
        change_unit(into, from->unit);
    change_unit(from, into->unit);
    into->draws += from->draws;
    moments_add(&into->all, from->all);
    into->fourth_powers += from->fourth_powers;
    for (uint32_t index = 0; index < into->watched_count; index++)
        moments_add(&into->watched[index], from->watched[index]);
    empty(from);
}

void sums_move_as_one(Sums *into, Sums *from)
{
    into->draws++;
    if (from->all.weights == 0)
        return;
    Moments added = sums_add(into, from->unit + real_log(from->all.weights));
    for (uint32_t index = 0; index < into->watched_count; index++) {
        double share = from->watched[index].weights / from->all.weights;
        moments_add(&into->watched[index], (Moments){share * added.weights, share * added.squares});
    }
    empty(from);
}
