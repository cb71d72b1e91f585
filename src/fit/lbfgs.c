#include "fit/lbfgs.h"

#include "base/vector.h"

#include <math.h>

enum { MEMORY = 30, MOST_STEPS = 2000, MOST_TRIALS = 30 };

/* The two constants of Wolfe's conditions, and how far a coordinate is first moved at most. */
static const double ENOUGH_GAIN = 1e-4, FLAT_ENOUGH = 0.9, LONGEST_MOVE = 0.25;

typedef struct {
    double *point, *gradient;
    double value;
} Position;

/* A past step, and by how much the gradient fell along it. */
typedef struct {
    double *move, *fall;
    double curvature; /* their product */
} Correction;

typedef struct {
    const SmoothFunction *function;
    uint32_t size;
    Position here, trial;
    double *direction;
    Correction corrections[MEMORY]; /* the latest first */
    uint32_t remembered;
} Climber;

static double dot(uint32_t size, const double *a, const double *b)
{
    double sum = 0;
    for (uint32_t i = 0; i < size; i++)
        sum += a[i] * b[i];
    return sum;
}

static void add_multiple(uint32_t size, double *sum, double multiple, const double *addend)
{
    for (uint32_t i = 0; i < size; i++)
        sum[i] += multiple * addend[i];
}

static void evaluate(const Climber *climber, Position *position)
{
    const SmoothFunction *function = climber->function;
    position->value = function->evaluate(function->context, position->point, position->gradient);
}

/* The two-loop recursion. */
static void choose_direction(Climber *climber)
{
    const double *scales = climber->function->scales;
    uint32_t size = climber->size;
    double *direction = climber->direction, multiples[MEMORY], length = 1;
    memcpy(direction, climber->here.gradient, size * sizeof *direction);
    for (uint32_t age = 0; age < climber->remembered; age++) {
        const Correction *past = &climber->corrections[age];
        multiples[age] = dot(size, past->move, direction) / past->curvature;
        add_multiple(size, direction, -multiples[age], past->fall);
    }
    if (climber->remembered) {
        const Correction *last = climber->corrections;
        double square = 0;
        for (uint32_t i = 0; i < size; i++)
            square += last->fall[i] * last->fall[i] / scales[i];
        length = last->curvature / square;
    }
    for (uint32_t i = 0; i < size; i++)
        direction[i] *= length / scales[i];
    for (uint32_t age = climber->remembered; age--;) {
        const Correction *past = &climber->corrections[age];
        double excess = dot(size, past->fall, direction) / past->curvature;
        add_multiple(size, direction, multiples[age] - excess, past->move);
    }
}

/* Seeks a trial that meets the strong Wolfe conditions, by doubling and bisection. Near the top,
 * where gains drown in rounding errors, the slope still tells. */
static bool search_line(Climber *climber)
{
    uint32_t size = climber->size;
    Position *here = &climber->here, *trial = &climber->trial;
    double slope = dot(size, here->gradient, climber->direction), longest = LONGEST_MOVE;
    for (uint32_t i = 0; i < size; i++)
        longest = MAX(longest, fabs(climber->direction[i]));
    double step = LONGEST_MOVE / longest, too_short = 0, too_long = HUGE_VAL;
    for (uint32_t tried = 0; slope > 0 && tried < MOST_TRIALS; tried++) {
        memcpy(trial->point, here->point, size * sizeof(double));
        add_multiple(size, trial->point, step, climber->direction);
        evaluate(climber, trial);
        double gain = trial->value - here->value + climber->function->noise;
        double new_slope = dot(size, trial->gradient, climber->direction);
        if (!(gain >= ENOUGH_GAIN * step * slope) || new_slope < -FLAT_ENOUGH * slope)
            too_long = step;
        else if (new_slope > FLAT_ENOUGH * slope && step * longest < 1)
            too_short = step;
        else
            return true;
        step = too_long == HUGE_VAL ? 2 * step : (too_short + too_long) / 2;
    }
    return false;
}

static void take_step(Climber *climber)
{
    Position from = climber->here, to = climber->trial;
    Correction latest = climber->corrections[MEMORY - 1];
    for (uint32_t i = 0; i < climber->size; i++) {
        latest.move[i] = to.point[i] - from.point[i];
        latest.fall[i] = from.gradient[i] - to.gradient[i];
    }
    latest.curvature = dot(climber->size, latest.move, latest.fall);
    memmove(climber->corrections + 1, climber->corrections, (MEMORY - 1) * sizeof latest);
    climber->corrections[0] = latest;
    climber->remembered = latest.curvature > 0 ? MIN(climber->remembered + 1, MEMORY) : 0;
    climber->here = to;
    climber->trial = from;
}

static double steepness_of(const Climber *climber)
{
    double most = 0;
    for (uint32_t i = 0; i < climber->size; i++)
        most = MAX(most, fabs(climber->here.gradient[i]) / climber->function->scales[i]);
    return most;
}

Summit lbfgs_climb(Arena *arena, const SmoothFunction *function, double tolerance, double *point)
{
    Arena *scratch = arena_child(arena);
    uint32_t size = function->dimension;
    Climber climber = {
        .function = function,
        .size = size,
        .here = {arena_copy(scratch, point, size * sizeof *point), NEW_ARRAY(scratch, double, size),
                 0},
        .trial = {NEW_ARRAY(scratch, double, size), NEW_ARRAY(scratch, double, size), 0},
        .direction = NEW_ARRAY(scratch, double, size),
    };
    for (uint32_t age = 0; age < MEMORY; age++)
        climber.corrections[age] =
            (Correction){NEW_ARRAY(scratch, double, size), NEW_ARRAY(scratch, double, size), 0};
    evaluate(&climber, &climber.here);
    for (uint32_t step = 0; step < MOST_STEPS && steepness_of(&climber) > tolerance; step++) {
        task_spend(arena_task(arena), (size_t)size * MEMORY);
        choose_direction(&climber);
        if (search_line(&climber))
            take_step(&climber);
        else if (climber.remembered)
            climber.remembered = 0;
        else
            break;
    }
    memcpy(point, climber.here.point, size * sizeof *point);
    Summit summit = {climber.here.value, steepness_of(&climber)};
    arena_free(scratch);
    return summit;
}
