/* Each clause has a gauge of one byte: the literals with no value in its low half, and the true
 * ones in its high half. So a small gauge means a short open clause, and one subtraction looks for
 * those among eight clauses. The gauges catch up with the trail only when a decision is asked for,
 * so the branches that end in a conflict cost nothing here. */
#include "search/pressure.h"

enum { LONGEST_CLAUSE = 15, ONE_TRUE = 16, GAUGES_PER_WORD = 8 };

#define EACH_BYTE 0x0101010101010101U

struct Pressure {
    Indices clauses; /* the problem's that have gauges */
    Graph gauges_of; /* by literal */
    uint8_t *gauges;
    Literal *applied; /* the trail that the gauges reflect */
    uint32_t applied_count;
    uint32_t valid_count; /* how much of that is still the solver's */
    uint32_t *urgent;     /* room for the gauges that are small */
    uint64_t *scores;     /* by literal */
};

Pressure *pressure_new(Arena *arena, const Problem *problem)
{
    Indices clauses = {0};
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        uint32_t length = graph_successors(&problem->clauses, index).count;
        if (length > 2 && length <= LONGEST_CLAUSE)
            vector_push(arena, &clauses, index);
    }
    if (!clauses.count)
        return NULL;

    Pressure *pressure = NEW(arena, Pressure);
    *pressure = (Pressure){
        .clauses = clauses,
        .gauges = NEW_ARRAY(arena, uint8_t, clauses.count + GAUGES_PER_WORD),
        .applied = NEW_ARRAY(arena, Literal, problem->variable_count),
        .urgent = NEW_ARRAY(arena, uint32_t, clauses.count + GAUGES_PER_WORD),
        .scores = NEW_ARRAY(arena, uint64_t, 2 * problem->variable_count),
    };
    memset(pressure->gauges + clauses.count, ONE_TRUE, GAUGES_PER_WORD);
    GraphBuilder builder = graph_builder(arena, 2 * problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t gauge = 0; gauge < clauses.count; gauge++) {
            Span clause = graph_successors(&problem->clauses, clauses.items[gauge]);
            pressure->gauges[gauge] = (uint8_t)clause.count;
            VECTOR_EACH (const Literal, literal, &clause)
                graph_add_edge(&builder, *literal, gauge);
        }
    pressure->gauges_of = builder.graph;
    return pressure;
}

void pressure_backtrack(Pressure *pressure, uint32_t trail_count)
{
    pressure->valid_count = MIN(pressure->valid_count, trail_count);
}

/* The direction is 1 to make the literal true, and -1 to undo that. Returns the effort. */
static uint32_t move_gauges(Pressure *pressure, Literal literal, int direction)
{
    uint8_t *gauges = pressure->gauges;
    Span satisfied = graph_successors(&pressure->gauges_of, literal);
    Span shortened = graph_successors(&pressure->gauges_of, literal_complement(literal));
    for (uint32_t position = 0; position < satisfied.count; position++)
        gauges[satisfied.items[position]] += (uint8_t)(direction * (ONE_TRUE - 1));
    for (uint32_t position = 0; position < shortened.count; position++)
        gauges[shortened.items[position]] -= (uint8_t)direction;
    return 8 + (satisfied.count + shortened.count) / 3;
}

static void catch_up(Pressure *pressure, Solver *solver)
{
    uint64_t effort = 0;
    while (pressure->applied_count > pressure->valid_count)
        effort += move_gauges(pressure, pressure->applied[--pressure->applied_count], -1);
    while (pressure->applied_count < solver->trail_count) {
        Literal literal = solver->trail[pressure->applied_count];
        pressure->applied[pressure->applied_count++] = literal;
        effort += move_gauges(pressure, literal, 1);
    }
    pressure->valid_count = pressure->applied_count;
    solver_spend(solver, effort);
}

/* The gauges that are below the limit. Subtracting it from a byte whose top bit is forced on clears
 * that bit exactly when the rest of the byte is smaller. */
static Span find_urgent(Pressure *pressure, uint32_t limit)
{
    const uint64_t top_bits = 0x80 * EACH_BYTE;
    uint32_t *urgent = pressure->urgent, count = 0;
    for (uint32_t first = 0; first < pressure->clauses.count; first += GAUGES_PER_WORD) {
        uint64_t word;
        memcpy(&word, pressure->gauges + first, sizeof word);
        uint64_t small = ~(((word | top_bits) - limit * EACH_BYTE) | word) & top_bits;
        if (!small)
            continue;
        for (uint32_t gauge = first; gauge < first + GAUGES_PER_WORD; gauge++) {
            urgent[count] = gauge;
            count += pressure->gauges[gauge] < limit;
        }
    }
    return (Span){urgent, count};
}

/* A clause with one more literal left counts a third as much. Deep in the tree, where most of the
 * decisions are, those with two left are many enough to go by alone. */
static void score_literals(Pressure *pressure, Solver *solver)
{
    static const uint32_t WEIGHTS[] = {0, 0, 243, 81, 27, 9, 3, 1};
    const uint32_t lightest = sizeof WEIGHTS / sizeof *WEIGHTS - 1;
    Span urgent = find_urgent(pressure, 3);
    if (urgent.count < (solver->problem->variable_count - solver->trail_count) * 2 / 5 + 1)
        urgent = find_urgent(pressure, ONE_TRUE);
    uint64_t effort = pressure->clauses.count / 4;
    VECTOR_EACH (const uint32_t, gauge, &urgent) {
        Span clause = graph_successors(&solver->problem->clauses, pressure->clauses.items[*gauge]);
        uint64_t weight = WEIGHTS[MIN(pressure->gauges[*gauge], lightest)];
        for (uint32_t position = 0; position < clause.count; position++)
            pressure->scores[clause.items[position]] += weight;
        effort += clause.count / 2 + 1;
    }
    solver_spend(solver, effort);
}

Variable pressure_choose(Pressure *pressure, Solver *solver, Variable first)
{
    uint32_t variable_count = solver->problem->variable_count;
    uint64_t *scores = pressure->scores;
    memset(scores + literal_positive(first), 0, 2 * sizeof *scores * (variable_count - first));
    catch_up(pressure, solver);
    score_literals(pressure, solver);

    Variable best = first;
    uint64_t highest = 0;
    for (Variable variable = first; variable < variable_count; variable++) {
        uint64_t score = (scores[literal_positive(variable)] + 1) *
                         (scores[literal_negative(variable)] + 1) *
                         solver_is_unset(solver, literal_positive(variable));
        if (score > highest) {
            highest = score;
            best = variable;
        }
    }
    solver_spend(solver, variable_count - first);
    return best;
}
