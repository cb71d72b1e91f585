/* A weight rule for each threshold repeats the whole sum, and that is the best form for one that a
 * constraint or a cost depends on. But most thresholds of a long sum only report its value. Those
 * share its binary digits, so that all together take about the room of a few weight rules. */
#include "ground/aggregates/thresholds.h"

/* Digits are harder to count over than thresholds, so they must save at least so many literals. */
enum { LEAST_SAVING = 1 << 20 };

static void mark_body(const Rule *rule, bool *marks)
{
    for (uint32_t i = 0; i < rule->body_count; i++)
        marks[literal_atom(rule->body[i])] = true;
}

/* By atom: whether it can affect which answer sets there are, or their costs. An atom that is read
 * before its last rule may be recursive, so it counts as one that can. */
static bool *influential_atoms(Arena *arena, const Program *program)
{
    bool *is_influential = NEW_ARRAY(arena, bool, program_atom_count(program));
    bool *was_read = NEW_ARRAY(arena, bool, program_atom_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 2 + 2 * (size_t)rule.body_count);
        mark_body(&rule, was_read);
        if (rule.head_count == 1)
            is_influential[rule.head[0]] |= was_read[rule.head[0]];
    }
    VECTOR_EACH (const Cost, cost, &program->costs)
        is_influential[literal_atom(cost->literal)] = true;
    for (uint32_t index = program_rule_count(program); index--;) {
        Rule rule = program_rule(program, index);
        if (rule.kind == HEAD_CHOICE || rule.head_count != 1 || is_influential[rule.head[0]])
            mark_body(&rule, is_influential);
    }
    return is_influential;
}

static uint32_t digit_count(WeightedSum sum)
{
    return 64 - (uint32_t)__builtin_clzll((uint64_t)sum.total);
}

/* By place. A digit is 1 if the sum, less the higher digits, reaches its worth. */
static Literal *define_digits(Arena *arena, Backend *backend, WeightedSum sum)
{
    Literal *digits = NEW_ARRAY(arena, Literal, digit_count(sum));
    WeightedTerms summands = backend_summands(arena, backend, sum);
    Weight bound = 0;
    for (uint32_t place = digit_count(sum); place--;) {
        Weight worth = (Weight)1 << place;
        bound += worth;
        digits[place] = literal_positive(backend_new_atom(backend));
        backend_weight_rule(backend, literal_atom(digits[place]), backend_sum(backend, &summands),
                            bound);
        vector_push(arena, &summands, (WeightedTerm){literal_complement(digits[place]), worth});
    }
    return digits;
}

/* A binary search for the bound. The sum reaches the middle of an interval if it reaches the end,
 * or else if it reaches the start and has the next digit. */
static Literal compare_digits(Backend *backend, const Literal *digits, uint32_t count, Weight bound)
{
    Literal reaches_start = LITERAL_TRUE, reaches_end = LITERAL_FALSE;
    for (uint32_t place = count; place-- && bound % ((Weight)2 << place);) {
        uint32_t either[] = {1, reaches_end, 2, reaches_start, digits[place]};
        *(bound >> place & 1 ? &reaches_start : &reaches_end) =
            backend_any(backend, &(Dnf){either, 5, 5});
    }
    return reaches_start;
}

/* The weight rules of the digits weigh up to three times the sum. */
static bool is_worth_digits(const Backend *backend, WeightedSum sum, uint32_t threshold_count)
{
    int64_t length = backend_sum_length(backend, sum), digits = digit_count(sum);
    return digits < 60 && length > 4 * digits && (threshold_count - digits) * length > LEAST_SAVING;
}

void thresholds_define(Backend *backend, bool is_plain_use)
{
    bool has_waiting = false;
    VECTOR_EACH (const SumBound, threshold, &backend->thresholds)
        has_waiting |= threshold->is_waiting;
    if (!has_waiting)
        return;
    Arena *scratch = arena_child(backend->arena);
    const bool *is_influential = influential_atoms(scratch, backend->program);
    uint32_t *reporting = NEW_ARRAY(scratch, uint32_t, backend->shared_sums.count);
    Literal **digits = NEW_ARRAY(scratch, Literal *, backend->shared_sums.count);
    VECTOR_EACH (const SumBound, threshold, &backend->thresholds)
        reporting[threshold->sum] +=
            is_plain_use && threshold->is_waiting && !is_influential[threshold->atom];

    VECTOR_EACH (const SumBound, threshold, &backend->thresholds) {
        if (!threshold->is_waiting)
            continue;
        WeightedSum sum = backend->shared_sums.items[threshold->sum].sum;
        backend->origin = threshold->origin;
        if (is_influential[threshold->atom] ||
            !is_worth_digits(backend, sum, reporting[sum.number])) {
            backend_weight_rule(backend, threshold->atom, sum, threshold->bound);
            continue;
        }
        if (!digits[sum.number])
            digits[sum.number] = define_digits(scratch, backend, sum);
        Literal reaches =
            compare_digits(backend, digits[sum.number], digit_count(sum), threshold->bound);
        backend_rule(backend, threshold->atom, &reaches, 1);
    }
    arena_free(scratch);
}
