#include "count/frontier/occurrences.h"

static Graph index_implications(Arena *arena, const Formula *formula)
{
    GraphBuilder builder = graph_builder(arena, 2 * formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
            Span clause = lists_at(&formula->clauses, index);
            for (uint32_t i = 0; clause.count == 2 && i < 2; i++)
                graph_add_edge(&builder, literal_complement(clause.items[i]), clause.items[1 - i]);
        }
    return builder.graph;
}

static void index_sums(Arena *arena, Occurrences *occurrences)
{
    const Formula *formula = occurrences->formula;
    for (uint32_t index = 0; index < formula->sums.count; index++) {
        const Sum *sum = &formula->sums.items[index];
        VECTOR_EACH (const Summand, summand, &sum->summands)
            vector_push(arena, &occurrences->sum_uses,
                        (SumUse){index, summand->literal, summand->weight, 0});
        VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
            vector_push(arena, &occurrences->sum_uses,
                        (SumUse){index, literal_positive(threshold->reached), 0, threshold->bound});
    }
    GraphBuilder builder = graph_builder(arena, formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t use = 0; use < occurrences->sum_uses.count; use++)
            graph_add_edge(&builder, literal_atom(occurrences->sum_uses.items[use].literal), use);
    occurrences->sums = builder.graph;
}

static Graph index_loop_events(Arena *arena, const Formula *formula)
{
    const LoopAtom *members = formula->members.items;
    const HornRule *rules = formula->rules.items;
    GraphBuilder builder = graph_builder(arena, formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t loop = 0, rule = 0, member = 0; loop < formula->loop_count; loop++) {
            for (; rule < formula->rules.count && members[rules[rule].head].loop == loop; rule++)
                graph_add_edge(&builder, literal_atom(rules[rule].guard), 2 * rule);
            for (; member < formula->members.count && members[member].loop == loop; member++)
                if (formula_is_open(formula, members[member].variable))
                    graph_add_edge(&builder, members[member].variable, 2 * member + 1);
        }
    return builder.graph;
}

static Graph index_horn_rules(Arena *arena, const Formula *formula, bool by_head)
{
    GraphBuilder builder = graph_builder(arena, formula->members.count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < formula->rules.count; index++) {
            const HornRule *rule = &formula->rules.items[index];
            Span members = by_head ? (Span){&rule->head, 1} : rule->body;
            VECTOR_EACH (const Member, member, &members)
                graph_add_edge(&builder, *member, index);
        }
    return builder.graph;
}

Occurrences *occurrences_of(Arena *arena, const Formula *formula)
{
    uint32_t literal_count = 2 * formula_variable_count(formula);
    Occurrences *occurrences = NEW(arena, Occurrences);
    *occurrences = (Occurrences){
        .formula = formula,
        .clauses = lists_index(arena, &formula->clauses, literal_count),
        .exclusions = lists_index(arena, &formula->exclusions, literal_count),
        .loop_events = index_loop_events(arena, formula),
        .deriving = index_horn_rules(arena, formula, true),
        .reading = index_horn_rules(arena, formula, false),
    };
    if (formula->sums.count || formula->loop_count)
        occurrences->implications = index_implications(arena, formula);
    index_sums(arena, occurrences);
    return occurrences;
}
