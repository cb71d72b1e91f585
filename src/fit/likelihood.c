/* A row's plausibility is its weight over that of its `given`. So the log-likelihood is a sum of
 * multiples of logarithms of nodes: each row's count, and minus the total of each `given`. */
#include "fit/likelihood.h"

Likelihood likelihood_new(Arena *arena, const CompiledTable *table, const bool *is_held_out)
{
    uint32_t node_count = arithmetic_node_count(&table->circuit);
    return (Likelihood){
        .arena = arena,
        .table = table,
        .is_held_out = is_held_out,
        .values = NEW_ARRAY(arena, Wide, node_count),
        .flows = NEW_ARRAY(arena, double, node_count),
        .shares = NEW_ARRAY(arena, double, table->parameters->outcomes.count),
        .predicted = NEW_ARRAY(arena, double, table->observations->rows.count),
    };
}

static bool counts(const Likelihood *likelihood, uint32_t given)
{
    return !likelihood->is_held_out || !likelihood->is_held_out[given];
}

double likelihood_of_shares(Likelihood *likelihood, const double *shares)
{
    const CompiledTable *table = likelihood->table;
    Task *task = arena_task(likelihood->arena);
    Wide *values = likelihood->values, *variable = values;
    for (uint32_t outcome = 0; outcome < table->parameters->outcomes.count; outcome++)
        *variable++ = wide_of(shares[outcome]);
    VECTOR_EACH (Recount, recount, &table->recounts)
        *variable++ = recount_evaluate(likelihood->arena, recount, shares);
    arithmetic_evaluate(task, &table->circuit, values);

    double sum = likelihood->of_held_out = 0;
    task_spend(task,
               16 * ((size_t)table->observations->rows.count + table->circuit.variable_count));
    for (uint32_t index = 0; index < table->observations->rows.count; index++) {
        const Observation *row = &table->observations->rows.items[index];
        Wide whole = values[table->given_nodes[row->given]];
        Wide share =
            whole.digits == 0 ? whole : wide_quotient(values[table->row_nodes[index]], whole);
        likelihood->predicted[index] = MIN(wide_to_double(share), 1);
        if (row->count > 0)
            *(counts(likelihood, row->given) ? &sum : &likelihood->of_held_out) +=
                row->count * MIN(wide_log(share), 0);
    }
    return sum;
}

/* Leaves the flows of the outcomes. The totals of the givens are multiplied by the sign. */
static void differentiate(Likelihood *likelihood, double sign)
{
    const CompiledTable *table = likelihood->table;
    const Observations *observations = table->observations;
    double *flows = likelihood->flows;
    memset(flows, 0, arithmetic_node_count(&table->circuit) * sizeof *flows);
    for (uint32_t index = 0; index < observations->rows.count; index++) {
        const Observation *row = &observations->rows.items[index];
        if (!counts(likelihood, row->given))
            continue;
        flows[table->row_nodes[index]] += row->count;
        flows[table->given_nodes[row->given]] += sign * row->count;
    }
    arithmetic_differentiate(arena_task(likelihood->arena), &table->circuit, likelihood->values,
                             flows);
    const double *flow = flows + table->parameters->outcomes.count;
    VECTOR_EACH (const Recount, recount, &table->recounts)
        recount_differentiate(recount, *flow++, flows);
}

double likelihood_of_roots(Likelihood *likelihood, const double *roots, double *gradient)
{
    const Parameters *parameters = likelihood->table->parameters;
    parameters_shares(parameters, roots, likelihood->shares);
    double value = likelihood_of_shares(likelihood, likelihood->shares);
    if (gradient && value > LOG_OF_0) {
        differentiate(likelihood, -1);
        parameters_chain(parameters, roots, likelihood->flows, gradient);
    }
    return value;
}

double likelihood_total(const Likelihood *likelihood)
{
    double total = 0;
    VECTOR_EACH (const Observation, row, &likelihood->table->observations->rows)
        total += counts(likelihood, row->given) ? row->count : 0;
    return total;
}

/* The flow of an outcome is how often it is expected to be chosen, here with even shares. */
double *likelihood_scales(Arena *arena, Likelihood *likelihood)
{
    const Parameters *parameters = likelihood->table->parameters;
    double *scales = NEW_ARRAY(arena, double, parameters->outcomes.count);
    for (uint32_t outcome = 0; outcome < parameters->outcomes.count; outcome++)
        scales[outcome] = 1;
    likelihood_of_roots(likelihood, scales, NULL);
    differentiate(likelihood, 1);
    double total = likelihood_total(likelihood);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules) {
        double uses = 0;
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
            uses += likelihood->flows[i];
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
            scales[i] = MAX(MIN(uses, total), 1e-12 * total);
    }
    return scales;
}
