/* Each sample is at all times a fair draw from the stream so far. Solutions wait in a batch. When
 * that is full, each sample draws a number below the total weight, and moves to the solution of the
 * batch on which the number falls, if there is one. A batch is as long as there are samples, so
 * this takes one draw for each solution however many samples are asked for. */
#include "search/enumerate/reservoir.h"

/* A solution is kept as a row with one of these for each variable. */
enum { CELL_FALSE, CELL_TRUE, CELL_FREE };

struct Reservoir {
    Arena *arena;
    const Problem *problem;
    const Query *query;
    Random random;
    uint8_t *samples;
    uint8_t *batch;
    uint32_t batch_count;
    Natural *totals; /* the stream's weight before each row of the batch, and after the last */
};

Reservoir *reservoir_new(Arena *arena, const Problem *problem, const Query *query)
{
    Reservoir *reservoir = NEW(arena, Reservoir);
    *reservoir = (Reservoir){
        .arena = arena,
        .problem = problem,
        .query = query,
        .random = {query->seed},
        .samples = arena_allocate(arena, query->sample_count, problem->variable_count),
        .batch = arena_allocate(arena, query->sample_count, problem->variable_count),
        .totals = NEW_ARRAY(arena, Natural, (size_t)query->sample_count + 1),
    };
    return reservoir;
}

static uint8_t *row_of(const Reservoir *reservoir, uint8_t *rows, uint32_t index)
{
    return rows + (size_t)index * reservoir->problem->variable_count;
}

/* The last row of the batch that starts at or before the number. */
static uint32_t row_at(const Reservoir *reservoir, const Natural *number)
{
    uint32_t low = 0, high = reservoir->batch_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (natural_compare(&reservoir->totals[middle], number) <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void draw_from_batch(Reservoir *reservoir)
{
    Natural *totals = reservoir->totals, *total = &totals[reservoir->batch_count];
    for (uint32_t index = 0; index < reservoir->query->sample_count; index++) {
        Natural number = natural_random_below(reservoir->arena, &reservoir->random, total);
        if (natural_compare(&number, &totals[0]) >= 0)
            memcpy(row_of(reservoir, reservoir->samples, index),
                   row_of(reservoir, reservoir->batch, row_at(reservoir, &number)),
                   reservoir->problem->variable_count);
        natural_release(reservoir->arena, &number);
        task_spend(arena_task(reservoir->arena), reservoir->problem->variable_count / 16 + 16);
    }
    for (uint32_t index = 0; index < reservoir->batch_count; index++)
        natural_release(reservoir->arena, &totals[index]);
    totals[0] = *total;
    *total = (Natural){0};
    reservoir->batch_count = 0;
}

void reservoir_offer(Reservoir *reservoir, Solver *solver, const Natural *weight)
{
    if (natural_is_zero(weight))
        return;
    uint8_t *row = row_of(reservoir, reservoir->batch, reservoir->batch_count);
    for (Variable variable = 0; variable < reservoir->problem->variable_count; variable++)
        row[variable] = solver_is_true(solver, literal_positive(variable)) ? CELL_TRUE : CELL_FALSE;
    for (uint32_t position = 0; position < solver->path_length; position++)
        if (solver->steps.items[position].kind == STEP_FREE)
            row[literal_atom(solver->steps.items[position].literal)] = CELL_FREE;
    solver_spend(solver, reservoir->problem->variable_count / 2 + 40);

    Natural *total = &reservoir->totals[++reservoir->batch_count];
    *total = natural_copy(reservoir->arena, total - 1);
    natural_add(reservoir->arena, total, weight);
    if (reservoir->batch_count == reservoir->query->sample_count)
        draw_from_batch(reservoir);
}

static void draw_the_rest(Reservoir *reservoir)
{
    if (reservoir->batch_count)
        draw_from_batch(reservoir);
    for (uint32_t index = 0; index < reservoir->query->sample_count; index++) {
        uint8_t *row = row_of(reservoir, reservoir->samples, index);
        task_spend(arena_task(reservoir->arena), reservoir->problem->variable_count);
        for (Variable variable = 0; variable < reservoir->problem->variable_count; variable++)
            if (row[variable] == CELL_FREE)
                row[variable] = random_word(&reservoir->random) & 1 ? CELL_TRUE : CELL_FALSE;
    }
}

void reservoir_reply(Arena *arena, Reservoir *reservoir, Reply *reply)
{
    const Problem *problem = reservoir->problem;
    const Query *query = reservoir->query;
    draw_the_rest(reservoir);
    if (natural_is_zero(&reservoir->totals[0]))
        return;
    bool *is_projected = NEW_ARRAY(arena, bool, problem->atom_count);
    VECTOR_EACH (const Atom, atom, &query->projection)
        is_projected[*atom] = true;
    for (uint32_t index = 0; index < query->sample_count; index++) {
        const uint8_t *row = row_of(reservoir, reservoir->samples, index);
        Atoms atoms = {0};
        task_spend(arena_task(arena), problem->atom_count);
        for (Atom atom = 1; atom < problem->atom_count; atom++) {
            Literal literal = problem->image[atom];
            bool holds = (row[literal_atom(literal)] == CELL_TRUE) != literal_is_negative(literal);
            if (holds && (!query->project || is_projected[atom]))
                vector_push(arena, &atoms, atom);
        }
        vector_push(arena, &reply->samples, atoms);
    }
    arena_release(arena, is_projected, problem->atom_count * sizeof *is_projected);
}
