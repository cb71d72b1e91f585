/* The engines count in whole numbers, so every factor of a learned rule is scaled up by the same
 * power of two. All the answer sets of a part have equally many of these, one for each instance,
 * and so the total can be scaled down again. */
#include "fit/circuit/recount.h"

#include "reason/engine.h"

enum { SHARE_BITS = 62 };

static const uint64_t WHOLE = (uint64_t)1 << SHARE_BITS;

static const FactorInput *input_of(const Recount *recount, uint32_t factor)
{
    return &recount->inputs->items[input_number(&recount->query.program->factors.items[factor])];
}

bool recount_varies(const Recount *recount)
{
    for (uint32_t factor = 0; factor < recount->query.program->factors.count; factor++)
        if (input_of(recount, factor)->outcome != NO_OUTCOME)
            return true;
    return false;
}

/* Those of a rule sum to the whole exactly, which the tables method makes use of. */
static uint64_t *scaled_shares(Arena *arena, const Parameters *parameters, const double *shares)
{
    uint64_t *scaled = NEW_ARRAY(arena, uint64_t, parameters->outcomes.count);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules) {
        uint64_t sum = 0, *largest = &scaled[rule->first];
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++) {
            sum += scaled[i] = MAX((uint64_t)(shares[i] * (double)WHOLE), 1);
            largest = scaled[i] > *largest ? &scaled[i] : largest;
        }
        *largest += WHOLE - sum;
    }
    return scaled;
}

/* It watches the factors of learned rules, in order. No factor may be 0, so the outcome of such a
 * share is ruled out. */
static Query numeric_query(Arena *arena, const Recount *recount, const double *shares)
{
    const uint64_t *scaled = scaled_shares(arena, recount->parameters, shares);
    Query query = recount->query;
    Program *program = arena_copy(arena, query.program, sizeof *program);
    program->factors.items = NEW_ARRAY(arena, Factor, program->factors.count);
    for (uint32_t index = 0; index < program->factors.count; index++) {
        const FactorInput *input = input_of(recount, index);
        Factor *factor = &program->factors.items[index];
        *factor = (Factor){query.program->factors.items[index].literal, input->multiple};
        if (!input->is_of_learned_rule)
            continue;
        Natural share = natural_of(input->outcome == NO_OUTCOME ? WHOLE : scaled[input->outcome]);
        factor->factor = natural_multiply(arena, &input->multiple, &share);
        vector_push(arena, &query.watched, factor->literal);
        if (input->outcome != NO_OUTCOME && shares[input->outcome] == 0)
            vector_push(arena, &query.assumptions, literal_complement(factor->literal));
    }
    query.program = program;
    query.is_symbolic = false;
    return query;
}

Wide recount_evaluate(Arena *arena, Recount *recount, const double *shares)
{
    Arena *scratch = arena_child(arena);
    Query query = numeric_query(scratch, recount, shares);
    Reply reply = {0};
    engine_answer(scratch, recount->setup, &query, &reply);
    Wide total = wide_of_natural(&reply.total.weight, 0);
    double instances = 0;
    for (uint32_t factor = 0, watched = 0; factor < query.program->factors.count; factor++) {
        if (total.digits == 0 || !input_of(recount, factor)->is_of_learned_rule)
            continue;
        Wide part = wide_of_natural(&reply.watched[watched++].weight, 0);
        instances += recount->uses[factor] = wide_to_double(wide_quotient(part, total));
    }
    total = wide_of_natural(&reply.total.weight, -SHARE_BITS * (int64_t)(instances + 0.5));
    arena_free(scratch);
    return total;
}

void recount_differentiate(const Recount *recount, double flow, double *flows)
{
    for (uint32_t factor = 0; factor < recount->query.program->factors.count; factor++)
        if (input_of(recount, factor)->outcome != NO_OUTCOME)
            flows[input_of(recount, factor)->outcome] += flow * recount->uses[factor];
}
