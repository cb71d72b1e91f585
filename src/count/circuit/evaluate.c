/* Going up, a node's value is the number of ways to finish from it. Going down, it is the number of
 * ways to get to it. Their product across an arc counts the solutions that use the arc, and an
 * atom's tally is the sum of that over the arcs that make it true. With weights it is the same,
 * with the factors as multipliers. */
#include "count/circuit/evaluate.h"

#include "base/natural/limbs.h"
#include "count/circuit/min_sum.h"
#include "count/circuit/record.h"
#include "count/circuit/sample.h"
#include "count/circuit/sum_product.h"

#include <assert.h>

typedef struct {
    Arena *arena;
    const SweepInput *input;
    const Natural *factors; /* by literal; null when counting */
    bool is_for_sampling;
    Natural *tallies; /* by variable */
} Evaluation;

static uint32_t watched_labels(const SweepInput *input, const Stage *stage)
{
    uint32_t labels = 0;
    for (uint32_t i = 0; i < stage->noted.count; i++)
        labels |= (uint32_t)((input->notes[stage->noted.items[i]] & NOTE_WATCHED) != 0) << i;
    return labels;
}

static void weigh_stage(const Evaluation *evaluation, Stage *stage)
{
    if (!evaluation->factors || stage->noted.count == 0)
        return;
    Variable last = stage->noted.items[stage->noted.count - 1];
    if (evaluation->input->notes[last] & NOTE_WEIGHTED) {
        Natural by_value[] = {evaluation->factors[literal_negative(last)],
                              evaluation->factors[literal_positive(last)]};
        stage->multipliers = column_of_naturals(evaluation->arena, by_value, 2);
        stage->label_shift = stage->noted.count - 1;
    }
}

/* The values of the circuit's entries. */
static Column sum_up(const Evaluation *evaluation, Circuit *circuit)
{
    const SweepInput *input = evaluation->input;
    Arena *scratch = arena_child(evaluation->arena);
    SumProduct pass = sum_product_from_one(scratch, HEADING_UP, circuit->end_count);
    for (uint32_t index = circuit->stages.count; index-- > 0;) {
        Stage *stage = &circuit->stages.items[index];
        if (stage->branch)
            stage->multipliers = sum_up(evaluation, stage->branch);
        weigh_stage(evaluation, stage);
        if (evaluation->is_for_sampling || watched_labels(input, stage) ||
            (stage->branch && input->query->watched.count))
            stage->below = column_copy(evaluation->arena, &pass.values);
        sum_product_through(&pass, stage);
    }
    Column values = column_copy(evaluation->arena, &pass.values);
    arena_free(scratch);
    return values;
}

/* By label, as far as `labels` picks its bits: the solutions through the arcs with that label. In a
 * run they are summed for each bit, and in a branch, with all bits picked, for each whole label.
 */
static Column sum_across(Arena *arena, const Stage *stage, const Column *above, uint32_t labels)
{
    uint32_t count = stage->branch ? stage->multipliers.count : stage->noted.count;
    size_t bits = above->bits + stage->below.bits + bit_length(stage->arcs.count);
    Column sums = column_of_zeros(arena, count, bits);
    VECTOR_EACH (const Arc, arc, &stage->arcs) {
        uint32_t picked = stage->branch ? 1 : arc->label & labels;
        if (!picked)
            continue;
        Natural a = column_view(above, arc->from), b = column_view(&stage->below, arc->to);
        for (; picked; picked &= picked - 1) {
            uint32_t index = stage->branch ? arc->label : (uint32_t)__builtin_ctz(picked);
            task_spend(arena_task(arena), sums.width);
            limbs_add_product(arena, column_at(&sums, index), sums.width, a.limbs, a.length,
                              b.limbs, b.length);
        }
    }
    column_measure(&sums);
    return sums;
}

/* A weighted stage's arcs have one of two multipliers, so each kind is summed and then scaled. */
static void tally_run(Evaluation *evaluation, Arena *scratch, const Stage *stage,
                      const Column *above, uint32_t labels)
{
    for (uint32_t kind = 0; kind < MAX(stage->multipliers.count, 1); kind++) {
        Stage some = *stage;
        Natural multiplier = natural_of(1);
        if (stage->multipliers.count) {
            multiplier = column_view(&stage->multipliers, kind);
            some.arcs = (Arcs){0};
            VECTOR_EACH (const Arc, arc, &stage->arcs)
                if (arc->label >> stage->label_shift == kind)
                    vector_push(scratch, &some.arcs, *arc);
        }
        Column sums = sum_across(scratch, &some, above, labels);
        for (uint32_t i = 0; i < sums.count; i++) {
            Natural sum = column_view(&sums, i);
            natural_add_product(evaluation->arena, &evaluation->tallies[stage->noted.items[i]],
                                &sum, &multiplier);
        }
    }
}

static void tally_down(Evaluation *evaluation, const Circuit *circuit, const Column *entries)
{
    Arena *arena = arena_child(evaluation->arena);
    SumProduct pass = sum_product_from(arena, HEADING_DOWN, entries);
    VECTOR_EACH (const Stage, stage, &circuit->stages) {
        uint32_t labels = watched_labels(evaluation->input, stage);
        if (stage->branch || labels) {
            Arena *scratch = arena_child(arena);
            if (stage->branch) {
                Column around = sum_across(scratch, stage, &pass.values, UINT32_MAX);
                tally_down(evaluation, stage->branch, &around);
            } else {
                tally_run(evaluation, scratch, stage, &pass.values, labels);
            }
            arena_free(scratch);
        }
        sum_product_through(&pass, stage);
    }
    arena_free(arena);
}

/* By literal of the formula: the product of its factors. */
static Natural *collect_factors(Arena *arena, const SweepInput *input)
{
    const Program *program = input->query->program;
    uint32_t count = 2 * formula_variable_count(input->formula);
    Natural *factors = NEW_ARRAY(arena, Natural, count);
    GraphBuilder builder = graph_builder(arena, count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program->factors.count; index++)
            graph_add_edge(&builder,
                           formula_literal(input->formula, program->factors.items[index].literal),
                           index);
    VECTOR(Natural) same = {0};
    for (Literal literal = LITERAL_TRUE; literal < count; literal++) {
        Span indices = graph_successors(&builder.graph, literal);
        same.count = 0;
        VECTOR_EACH (const uint32_t, index, &indices)
            vector_push(arena, &same, program->factors.items[*index].factor);
        factors[literal] = natural_product(arena, same.items, same.count);
    }
    return factors;
}

static Natural *measure_of(Tally *tally, bool by_weight)
{
    return by_weight ? &tally->weight : &tally->count;
}

static void evaluate_measure(Arena *arena, const SweepInput *input, Circuit *circuit,
                             bool by_weight, Reply *reply)
{
    const Query *query = input->query;
    Evaluation evaluation = {
        .arena = arena_child(arena),
        .input = input,
        .is_for_sampling = query->sample_count && by_weight == query->weighted,
    };
    Natural constant = natural_of(1), one = natural_of(1);
    if (by_weight) {
        evaluation.factors = collect_factors(evaluation.arena, input);
        constant = evaluation.factors[LITERAL_TRUE];
    }
    Column root = sum_up(&evaluation, circuit);
    Natural value = column_view(&root, 0), *total = measure_of(&reply->total, by_weight);
    *total = natural_multiply(arena, &value, &constant);

    if (query->watched.count) {
        evaluation.tallies =
            NEW_ARRAY(evaluation.arena, Natural, formula_variable_count(input->formula));
        Column start = column_of_naturals(evaluation.arena, &one, 1);
        tally_down(&evaluation, circuit, &start);
    }
    for (uint32_t i = 0; i < query->watched.count; i++) {
        Literal literal = formula_literal(input->formula, query->watched.items[i]);
        Natural tally = evaluation.tallies[literal_atom(literal)];
        assert(natural_compare(&tally, &value) <= 0);
        if (literal_is_negative(literal)) {
            tally = natural_copy(evaluation.arena, &value);
            natural_subtract(&tally, &evaluation.tallies[literal_atom(literal)]);
        }
        *measure_of(&reply->watched[i], by_weight) = natural_multiply(arena, &tally, &constant);
    }
    if (evaluation.is_for_sampling && !natural_is_zero(total))
        sample_circuit(arena, input, circuit, &value, reply);
    arena_free(evaluation.arena);
}

void evaluate_circuit(Arena *arena, const SweepInput *input, Circuit *circuit, Reply *reply)
{
    if (input->query->is_symbolic) {
        record_circuit(arena, input, circuit, reply);
        return;
    }
    if (input->query->optimal)
        min_sum_restrict(arena, input, circuit, reply);
    evaluate_measure(arena, input, circuit, false, reply);
    if (input->query->weighted)
        evaluate_measure(arena, input, circuit, true, reply);
}
