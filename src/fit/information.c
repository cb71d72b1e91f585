/* The information comes from central differences of the exact gradient, in units of the scales.
 * Cholesky's method with pivoting factors it as far as its rank goes. Solving with that factor
 * gives a share's variance, and leaves a remainder exactly if the share is not determined. */
#include "fit/information.h"

/* A curvature below this part of what complete data would give is none. */
static const double FLAT = 1e-7;

/* A direction counts as curved if no more than this part of its square is left over. */
static const double LEFT_OVER = 1e-5;

typedef struct {
    Arena *arena;
    uint32_t size, rank;
    const double *scales;
    double *roots; /* of length 1 for each rule */
    double *cells; /* by row and column; a pivot's row becomes its column of the factor */
    uint32_t *pivots;
    bool *is_pivot;
} Information;

static double *row_of(const Information *information, uint32_t row)
{
    return information->cells + (size_t)row * information->size;
}

static void measure(Information *information, Likelihood *likelihood)
{
    uint32_t size = information->size;
    double *gradient = NEW_ARRAY(information->arena, double, size), *roots = information->roots;
    for (uint32_t moved = 0; moved < size; moved++) {
        double middle = roots[moved], step = 1e-5 * MAX(middle, 0.01);
        task_report(arena_task(information->arena),
                    (Progress){.phase = "examining the fit", .share_done = (double)moved / size});
        for (int side = -1; side <= 1; side += 2) {
            roots[moved] = middle + side * step;
            likelihood_of_roots(likelihood, roots, gradient);
            for (uint32_t i = 0; i < size; i++) {
                double unit = real_sqrt(information->scales[moved] * information->scales[i]);
                double half = -side * gradient[i] / (4 * step * unit);
                row_of(information, moved)[i] += half;
                row_of(information, i)[moved] += half;
            }
        }
        roots[moved] = middle;
    }
}

static void factorise(Information *information)
{
    uint32_t size = information->size;
    for (;;) {
        uint32_t pivot = size;
        double largest = FLAT;
        for (uint32_t i = 0; i < size; i++)
            if (!information->is_pivot[i] && row_of(information, i)[i] > largest)
                largest = row_of(information, pivot = i)[i];
        if (pivot == size)
            return;
        double *column = row_of(information, pivot), root = real_sqrt(largest);
        for (uint32_t i = 0; i < size; i++)
            column[i] = information->is_pivot[i] ? 0 : column[i] / root;
        information->is_pivot[pivot] = true;
        information->pivots[information->rank++] = pivot;
        for (uint32_t row = 0; row < size; row++) {
            double *cells = row_of(information, row);
            task_spend(arena_task(information->arena), size);
            for (uint32_t i = 0; !information->is_pivot[row] && i < size; i++)
                cells[i] -= column[row] * column[i];
        }
    }
}

static double square_of(const double *vector, uint32_t size)
{
    double sum = 0;
    for (uint32_t i = 0; i < size; i++)
        sum += vector[i] * vector[i];
    return sum;
}

/* The gradient of the share is twice its root times `direction`, which stays a direction at 0. */
static Certainty examine(const Information *information, const LearnedRule *rule, uint32_t outcome)
{
    uint32_t size = information->size;
    const double *roots = information->roots;
    double *direction = NEW_ARRAY(information->arena, double, size);
    for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
        direction[i] = (i == outcome) - roots[outcome] * roots[i];
    double square = square_of(direction, size), variance = 0;
    for (uint32_t step = 0; step < information->rank; step++) {
        uint32_t pivot = information->pivots[step];
        const double *column = row_of(information, pivot);
        double multiple = direction[pivot] / column[pivot];
        task_spend(arena_task(information->arena), size);
        for (uint32_t i = 0; i < size; i++)
            direction[i] -= multiple * column[i];
        variance += multiple * multiple / information->scales[outcome];
    }
    Certainty certainty = {square_of(direction, size) <= LEFT_OVER * square,
                           2 * roots[outcome] * real_sqrt(variance)};
    arena_release(information->arena, direction, size * sizeof *direction);
    return certainty;
}

/* A share of 1 has no direction of its own. It is determined if the others are. */
static void examine_rule(const Information *information, const LearnedRule *rule,
                         Certainty *certainties)
{
    Certainty *whole = NULL;
    bool is_determined = true;
    for (uint32_t i = rule->first; i < rule->first + rule->count; i++) {
        if (information->roots[i] > 1 - 1e-9) {
            whole = &certainties[i];
        } else {
            certainties[i] = examine(information, rule, i);
            is_determined &= certainties[i].is_determined;
        }
    }
    if (whole)
        whole->is_determined = is_determined;
}

Certainty *information_examine(Arena *arena, Likelihood *likelihood, const double *scales,
                               const double *roots)
{
    const Parameters *parameters = likelihood->table->parameters;
    uint32_t size = parameters->outcomes.count;
    Certainty *certainties = NEW_ARRAY(arena, Certainty, size);
    Arena *scratch = arena_child(arena);
    Information information = {
        .arena = scratch,
        .size = size,
        .scales = scales,
        .roots = NEW_ARRAY(scratch, double, size),
        .cells = NEW_ARRAY(scratch, double, (size_t)size *size),
        .pivots = NEW_ARRAY(scratch, uint32_t, size),
        .is_pivot = NEW_ARRAY(scratch, bool, size),
    };
    parameters_shares(parameters, roots, information.roots);
    for (uint32_t outcome = 0; outcome < size; outcome++)
        information.roots[outcome] = real_sqrt(information.roots[outcome]);
    measure(&information, likelihood);
    factorise(&information);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules)
        examine_rule(&information, rule, certainties);
    arena_free(scratch);
    return certainties;
}
