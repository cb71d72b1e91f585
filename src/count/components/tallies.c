/* Going up, each sum gets its value: the number or the weight of its solutions. Going down, it gets
 * its flow: the same for all the solutions of the whole that pass through it. A literal's tally is
 * the flow of the branches that make it true. */
#include "count/components/tallies.h"

#include "base/sort.h"
#include "count/circuit/record.h"
#include "count/components/cheapest.h"

typedef struct {
    Arena *arena;
    const ComponentInput *input;
    Trace trace;
    const bool *is_dearer; /* by literal; null unless the query is optimal */
    Natural *factors;      /* by literal */
    Natural *values;       /* by sum */
    Natural *flows;        /* by sum */
    Natural *tallies;      /* by variable, for its positive literal */
} Evaluation;

static Natural *factors_by_literal(Arena *arena, const ComponentInput *input, bool by_weight)
{
    uint32_t count = 2 * input->problem->variable_count;
    Natural *factors = NEW_ARRAY(arena, Natural, count);
    for (Literal literal = 0; literal < count; literal++)
        factors[literal] = natural_of(1);
    for (uint32_t i = 0; by_weight && i < input->query->program->factors.count; i++) {
        const Factor *factor = &input->query->program->factors.items[i];
        natural_scale(arena, &factors[problem_literal(input->problem, factor->literal)],
                      &factor->factor);
    }
    return factors;
}

/* Of a literal whose variable is free. */
static const Natural *free_factor(const Evaluation *evaluation, Literal literal)
{
    static const Natural zero = {0};
    bool is_avoided = evaluation->is_dearer && evaluation->is_dearer[literal];
    return is_avoided ? &zero : &evaluation->factors[literal];
}

static Natural value_of_free(const Evaluation *evaluation, Variable variable)
{
    Arena *arena = evaluation->arena;
    Natural value = natural_copy(arena, free_factor(evaluation, literal_positive(variable)));
    natural_add(arena, &value, free_factor(evaluation, literal_negative(variable)));
    return value;
}

static Natural value_of_product(const Evaluation *evaluation, const TraceProduct *product)
{
    Arena *arena = evaluation->arena;
    Natural value = natural_of(product != NULL);
    if (!product)
        return value;
    task_spend(arena_task(arena), 8 + product->literals.count + product->free.count);
    VECTOR_EACH (const Literal, literal, &product->literals)
        natural_scale(arena, &value, &evaluation->factors[*literal]);
    VECTOR_EACH (const Variable, variable, &product->free) {
        Natural either = value_of_free(evaluation, *variable);
        natural_scale(arena, &value, &either);
        natural_release(arena, &either);
    }
    for (uint32_t i = 0; i < product->part_count; i++)
        natural_scale(arena, &value, &evaluation->values[product->parts[i]->number]);
    natural_shift_left(arena, &value, product->doublings);
    return value;
}

static void sum_up(Evaluation *evaluation)
{
    evaluation->values = NEW_ARRAY(evaluation->arena, Natural, evaluation->trace.sum_count);
    for (uint32_t number = 0; number < evaluation->trace.sum_count; number++)
        for (int side = 0; side < 2; side++) {
            Natural value =
                value_of_product(evaluation, evaluation->trace.sums[number].branches[side]);
            natural_add(evaluation->arena, &evaluation->values[number], &value);
            natural_release(evaluation->arena, &value);
        }
}

/* A flow is a multiple of the value of each thing that it passes through, so divisions are exact.
 */
static void flow_through(Evaluation *evaluation, const TraceProduct *product, const Natural *flow)
{
    Arena *arena = evaluation->arena;
    if (natural_is_zero(flow))
        return;
    VECTOR_EACH (const Literal, literal, &product->literals)
        if (!literal_is_negative(*literal))
            natural_add(arena, &evaluation->tallies[literal_atom(*literal)], flow);
    VECTOR_EACH (const Variable, variable, &product->free) {
        Natural either = value_of_free(evaluation, *variable);
        Natural rest = natural_divide(arena, flow, &either, NULL);
        natural_add_product(arena, &evaluation->tallies[*variable], &rest,
                            free_factor(evaluation, literal_positive(*variable)));
        natural_release(arena, &either);
        natural_release(arena, &rest);
    }
    for (uint32_t i = 0; i < product->part_count; i++)
        natural_add(arena, &evaluation->flows[product->parts[i]->number], flow);
}

static void flow_down(Evaluation *evaluation, const Natural *total)
{
    Arena *arena = evaluation->arena;
    evaluation->flows = NEW_ARRAY(arena, Natural, evaluation->trace.sum_count);
    evaluation->tallies = NEW_ARRAY(arena, Natural, evaluation->input->problem->variable_count);
    flow_through(evaluation, evaluation->trace.root, total);
    for (uint32_t number = evaluation->trace.sum_count; number-- > 0;) {
        Natural *flow = &evaluation->flows[number];
        if (natural_is_zero(flow))
            continue;
        Natural around = natural_divide(arena, flow, &evaluation->values[number], NULL);
        for (int side = 0; side < 2; side++) {
            const TraceProduct *branch = evaluation->trace.sums[number].branches[side];
            Natural share = value_of_product(evaluation, branch);
            natural_scale(arena, &share, &around);
            flow_through(evaluation, branch, &share);
            natural_release(arena, &share);
        }
        natural_release(arena, &around);
        natural_release(arena, flow);
    }
}

/* Whether a draw from the whole falls in the part. Both are used up. */
static bool draw_falls_in(Arena *arena, Random *random, Natural part, Natural whole)
{
    Natural draw = natural_random_below(arena, random, &whole);
    bool is_in = natural_compare(&draw, &part) < 0;
    natural_release(arena, &draw);
    natural_release(arena, &part);
    natural_release(arena, &whole);
    return is_in;
}

/* Sets `holds`, by variable, for all that are noted. */
static void draw_solution(const Evaluation *evaluation, Random *random, bool *holds)
{
    Arena *arena = evaluation->arena;
    VECTOR(const TraceProduct *) pending = {0};
    vector_push(arena, &pending, evaluation->trace.root);
    while (pending.count) {
        const TraceProduct *product = vector_pop(&pending);
        VECTOR_EACH (const Literal, literal, &product->literals)
            holds[literal_atom(*literal)] = !literal_is_negative(*literal);
        VECTOR_EACH (const Variable, variable, &product->free)
            holds[*variable] = draw_falls_in(
                arena, random,
                natural_copy(arena, free_factor(evaluation, literal_positive(*variable))),
                value_of_free(evaluation, *variable));
        for (uint32_t i = 0; i < product->part_count; i++) {
            const TraceSum *sum = &evaluation->trace.sums[product->parts[i]->number];
            bool is_second =
                draw_falls_in(arena, random, value_of_product(evaluation, sum->branches[1]),
                              natural_copy(arena, &evaluation->values[sum->number]));
            vector_push(arena, &pending, sum->branches[is_second]);
        }
    }
    vector_release(arena, &pending);
}

static void draw_samples(Arena *arena, const Evaluation *evaluation, Reply *reply)
{
    const Query *query = evaluation->input->query;
    const Problem *problem = evaluation->input->problem;
    bool *holds = NEW_ARRAY(evaluation->arena, bool, problem->variable_count);
    uint32_t shown_count = query->project ? query->projection.count : problem->atom_count;
    Random random = {query->seed};
    for (uint32_t sample = 0; sample < query->sample_count; sample++) {
        task_spend(arena_task(arena), (size_t)problem->variable_count + shown_count);
        draw_solution(evaluation, &random, holds);
        Atoms atoms = {0};
        for (uint32_t i = 0; i < shown_count; i++) {
            Atom atom = query->project ? query->projection.items[i] : i;
            if (literal_holds(problem->image[atom], holds))
                vector_push(arena, &atoms, atom);
        }
        atoms.count = sort_unique(arena, atoms.items, atoms.count);
        vector_push(arena, &reply->samples, atoms);
    }
}

static Natural *measure_of(Tally *tally, bool by_weight)
{
    return by_weight ? &tally->weight : &tally->count;
}

static void evaluate_measure(Arena *arena, Evaluation evaluation, bool by_weight, Reply *reply)
{
    const Query *query = evaluation.input->query;
    evaluation.arena = arena_child(arena);
    evaluation.factors = factors_by_literal(evaluation.arena, evaluation.input, by_weight);
    sum_up(&evaluation);
    Natural total = value_of_product(&evaluation, evaluation.trace.root);
    natural_scale(evaluation.arena, &total, &evaluation.factors[LITERAL_TRUE]);
    *measure_of(&reply->total, by_weight) = natural_copy(arena, &total);
    if (query->watched.count)
        flow_down(&evaluation, &total);
    for (uint32_t i = 0; i < query->watched.count; i++) {
        Literal literal = problem_literal(evaluation.input->problem, query->watched.items[i]);
        const Natural *positive = &evaluation.tallies[literal_atom(literal)];
        Natural *tally = measure_of(&reply->watched[i], by_weight);
        *tally = natural_copy(arena, literal_is_negative(literal) ? &total : positive);
        if (literal_is_negative(literal))
            natural_subtract(tally, positive);
    }
    if (by_weight == query->weighted && !natural_is_zero(&total))
        draw_samples(arena, &evaluation, reply);
    arena_free(evaluation.arena);
}

void tally_trace(Arena *arena, const ComponentInput *input, const TraceProduct *root,
                 uint32_t sum_count, Reply *reply)
{
    Arena *scratch = arena_child(arena);
    Evaluation evaluation = {.input = input, .trace = trace_below(scratch, root, sum_count)};
    if (input->query->optimal)
        evaluation.is_dearer =
            keep_cheapest(scratch, input, &evaluation.trace, arena, &reply->optimum);
    if (input->query->is_symbolic)
        record_trace(arena, input, &evaluation.trace, reply);
    else
        evaluate_measure(arena, evaluation, false, reply);
    if (input->query->weighted && !input->query->is_symbolic)
        evaluate_measure(arena, evaluation, true, reply);
    arena_free(scratch);
}
