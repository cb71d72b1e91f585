/* Each clause has a counter of one byte: the literals with no value in its low half, and the true
 * ones in its high half. So a small counter means a short open clause, and one subtraction looks
 * for those among eight clauses. The counters catch up with the trail only when a decision is asked
 * for, so the branches that end in a conflict cost nothing here. */
#include "search/branching/jeroslow_wang.h"

enum { LONGEST_CLAUSE = 15, ONE_TRUE = 16, COUNTERS_PER_WORD = 8 };

#define EACH_BYTE 0x0101010101010101U

struct JeroslowWang {
    Indices clauses;   /* the problem's that have counters */
    Graph counters_of; /* by literal */
    uint8_t *counters;
    Literal *applied; /* the trail that the counters reflect */
    uint32_t applied_count;
    uint32_t valid_count; /* how much of that is still the solver's */
    uint32_t *urgent;     /* room for the counters that are small */
    uint64_t *scores;     /* by literal */
};

JeroslowWang *jeroslow_wang_new(Arena *arena, const Problem *problem)
{
    Indices clauses = {0};
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        uint32_t length = graph_successors(&problem->clauses, index).count;
        if (length > 2 && length <= LONGEST_CLAUSE)
            vector_push(arena, &clauses, index);
    }
    if (!clauses.count)
        return NULL;

    JeroslowWang *heuristic = NEW(arena, JeroslowWang);
    *heuristic = (JeroslowWang){
        .clauses = clauses,
        .counters = NEW_ARRAY(arena, uint8_t, clauses.count + COUNTERS_PER_WORD),
        .applied = NEW_ARRAY(arena, Literal, problem->variable_count),
        .urgent = NEW_ARRAY(arena, uint32_t, clauses.count + COUNTERS_PER_WORD),
        .scores = NEW_ARRAY(arena, uint64_t, 2 * problem->variable_count),
    };
    memset(heuristic->counters + clauses.count, ONE_TRUE, COUNTERS_PER_WORD);
    GraphBuilder builder = graph_builder(arena, 2 * problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t counter = 0; counter < clauses.count; counter++) {
            Span clause = graph_successors(&problem->clauses, clauses.items[counter]);
            heuristic->counters[counter] = (uint8_t)clause.count;
            VECTOR_EACH (const Literal, literal, &clause)
                graph_add_edge(&builder, *literal, counter);
        }
    heuristic->counters_of = builder.graph;
    return heuristic;
}

void jeroslow_wang_backtrack(JeroslowWang *heuristic, uint32_t trail_count)
{
    heuristic->valid_count = MIN(heuristic->valid_count, trail_count);
}

/* The direction is 1 to make the literal true, and -1 to undo that. Returns the effort. */
static uint32_t move_counters(JeroslowWang *heuristic, Literal literal, int direction)
{
    uint8_t *counters = heuristic->counters;
    Span satisfied = graph_successors(&heuristic->counters_of, literal);
    Span shortened = graph_successors(&heuristic->counters_of, literal_complement(literal));
    for (uint32_t position = 0; position < satisfied.count; position++)
        counters[satisfied.items[position]] += (uint8_t)(direction * (ONE_TRUE - 1));
    for (uint32_t position = 0; position < shortened.count; position++)
        counters[shortened.items[position]] -= (uint8_t)direction;
    return 8 + (satisfied.count + shortened.count) / 3;
}

static void catch_up(JeroslowWang *heuristic, Solver *solver)
{
    uint64_t effort = 0;
    while (heuristic->applied_count > heuristic->valid_count)
        effort += move_counters(heuristic, heuristic->applied[--heuristic->applied_count], -1);
    while (heuristic->applied_count < solver->trail_count) {
        Literal literal = solver->trail[heuristic->applied_count];
        heuristic->applied[heuristic->applied_count++] = literal;
        effort += move_counters(heuristic, literal, 1);
    }
    heuristic->valid_count = heuristic->applied_count;
    solver_spend(solver, effort);
}

/* The counters that are below the limit. Subtracting it from a byte whose top bit is forced on
 * clears that bit exactly when the rest of the byte is smaller. */
static Span find_urgent(JeroslowWang *heuristic, uint32_t limit)
{
    const uint64_t top_bits = 0x80 * EACH_BYTE;
    uint32_t *urgent = heuristic->urgent, count = 0;
    for (uint32_t first = 0; first < heuristic->clauses.count; first += COUNTERS_PER_WORD) {
        uint64_t word;
        memcpy(&word, heuristic->counters + first, sizeof word);
        uint64_t small = ~(((word | top_bits) - limit * EACH_BYTE) | word) & top_bits;
        if (!small)
            continue;
        for (uint32_t counter = first; counter < first + COUNTERS_PER_WORD; counter++) {
            urgent[count] = counter;
            count += heuristic->counters[counter] < limit;
        }
    }
    return (Span){urgent, count};
}

/* A clause with one more literal left counts a third as much. Deep in the tree, where most of the
 * decisions are, those with two left are many enough to go by alone. */
static void score_literals(JeroslowWang *heuristic, Solver *solver)
{
    static const uint32_t WEIGHTS[] = {0, 0, 243, 81, 27, 9, 3, 1};
    const uint32_t lightest = sizeof WEIGHTS / sizeof *WEIGHTS - 1;
    Span urgent = find_urgent(heuristic, 3);
    if (urgent.count < (solver->problem->variable_count - solver->trail_count) * 2 / 5 + 1)
        urgent = find_urgent(heuristic, ONE_TRUE);
    uint64_t effort = heuristic->clauses.count / 4;
    VECTOR_EACH (const uint32_t, counter, &urgent) {
        Span clause =
            graph_successors(&solver->problem->clauses, heuristic->clauses.items[*counter]);
        uint64_t weight = WEIGHTS[MIN(heuristic->counters[*counter], lightest)];
        for (uint32_t position = 0; position < clause.count; position++)
            heuristic->scores[clause.items[position]] += weight;
        effort += clause.count / 2 + 1;
    }
    solver_spend(solver, effort);
}

Variable jeroslow_wang_choose(JeroslowWang *heuristic, Solver *solver, Variable first)
{
    uint32_t variable_count = solver->problem->variable_count;
    uint64_t *scores = heuristic->scores;
    memset(scores + literal_positive(first), 0, 2 * sizeof *scores * (variable_count - first));
    catch_up(heuristic, solver);
    score_literals(heuristic, solver);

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
