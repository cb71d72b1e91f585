#include "fit/parameters.h"

#include "base/sort.h"
#include "syntax/probabilities.h"

static bool is_learned(const Statement *statement)
{
    return statement->kind == STATEMENT_WEIGHTED_RULE && statement->probabilities->marks;
}

static void add_rule(const ParseContext *context, Parameters *parameters,
                     const Statement *statement)
{
    Arena *arena = context->arena;
    const Probabilities *written = statement->probabilities;
    LearnedRule rule = {statement->location, written, statement->disjuncts.count,
                        parameters->outcomes.count,
                        .rest = natural_copy(arena, &written->denominator)};
    for (uint32_t head = 0; head < rule.head_count; head++)
        if (!written->marks[head].weight.start)
            natural_subtract(&rule.rest, &written->numerators[head]);
    rule.mass = natural_ratio(arena, &rule.rest, &written->denominator);
    if (rule.mass == 0) {
        diagnostics_report(context->diagnostics, SEVERITY_ERROR, rule.location,
                           "the fixed weights of this rule sum to 1, which leaves nothing to fit");
        task_fail(arena_task(arena), FAILURE_INPUT);
    }
    Natural none = natural_copy(arena, &rule.rest);
    for (uint32_t head = 0; head < rule.head_count; head++) {
        if (!written->marks[head].weight.start)
            continue;
        double share = natural_ratio(arena, &written->numerators[head], &rule.rest);
        vector_push(arena, &parameters->outcomes, (LearnedOutcome){written->marks[head], share});
        natural_subtract(&none, &written->numerators[head]);
    }
    vector_push(arena, &parameters->outcomes,
                (LearnedOutcome){.written = natural_ratio(arena, &none, &rule.rest)});
    rule.count = parameters->outcomes.count - rule.first;
    vector_push(arena, &parameters->rules, rule);
}

static int by_location(const void *statements, uint32_t a, uint32_t b)
{
    const Statement *all = statements;
    return COMPARE(all[a].location.start, all[b].location.start);
}

/* ProbLog's front end makes a statement of each instance. */
Parameters parameters_of(const ParseContext *context, const SyntaxTree *tree)
{
    Indices learned = {0};
    for (uint32_t index = 0; index < tree->statements.count; index++)
        if (is_learned(&tree->statements.items[index]))
            vector_push(context->arena, &learned, index);
    if (!learned.count) {
        diagnostics_report(context->diagnostics, SEVERITY_ERROR, NOWHERE,
                           "the program has no weight to fit");
        diagnostics_help(context->diagnostics,
                         "write 't(_)::a.' for one, or 't(0.3)::a.' to give it a start; --predict "
                         "tests a program as it stands");
        task_fail(arena_task(context->arena), FAILURE_INPUT);
    }
    sort_by(context->arena, learned.items, learned.count, by_location, tree->statements.items);
    Parameters parameters = {0};
    VECTOR_EACH (const uint32_t, index, &learned)
        if (!parameters_rule_at(&parameters, tree->statements.items[*index].location))
            add_rule(context, &parameters, &tree->statements.items[*index]);
    return parameters;
}

const LearnedRule *parameters_rule_at(const Parameters *parameters, Location location)
{
    for (uint32_t low = 0, high = parameters->rules.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        const LearnedRule *rule = &parameters->rules.items[middle];
        if (rule->location.start == location.start)
            return rule;
        if (rule->location.start < location.start)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

SyntaxTree parameters_open_tree(Arena *arena, const SyntaxTree *tree)
{
    SyntaxTree open = {.facts = tree->facts};
    vector_append(arena, &open.statements, tree->statements.items, tree->statements.count);
    VECTOR_EACH (Statement, statement, &open.statements) {
        if (!is_learned(statement))
            continue;
        uint32_t count = statement->disjuncts.count;
        bool *is_open = NEW_ARRAY(arena, bool, count);
        for (uint32_t head = 0; head < count; head++)
            is_open[head] = statement->probabilities->marks[head].weight.start;
        statement->probabilities =
            probabilities_evened(arena, statement->probabilities, is_open, count);
    }
    return open;
}

static double sum_of_squares(const LearnedRule *rule, const double *roots)
{
    double sum = 0;
    for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
        sum += roots[i] * roots[i];
    return sum;
}

void parameters_shares(const Parameters *parameters, const double *roots, double *shares)
{
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules) {
        double whole = sum_of_squares(rule, roots);
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
            shares[i] = roots[i] * roots[i] / whole;
    }
}

void parameters_chain(const Parameters *parameters, const double *roots, const double *flows,
                      double *gradient)
{
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules) {
        double whole = sum_of_squares(rule, roots), all_flows = 0;
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
            all_flows += flows[i];
        for (uint32_t i = rule->first; i < rule->first + rule->count; i++)
            gradient[i] =
                roots[i] == 0 ? 0 : 2 * (flows[i] / roots[i] - roots[i] * all_flows / whole);
    }
}
