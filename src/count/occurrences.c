#include "count/occurrences.h"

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
                        (SumUse){index, threshold->reached, 0, threshold->bound});
    }
    GraphBuilder builder = graph_builder(arena, formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t use = 0; use < occurrences->sum_uses.count; use++)
            graph_add_edge(&builder, literal_atom(occurrences->sum_uses.items[use].literal), use);
    occurrences->sums = builder.graph;
}

static Graph index_loop_events(Arena *arena, const Formula *formula)
{
    const HornAtom *members = formula->horn.members.items;
    const HornRule *rules = formula->horn.rules.items;
    GraphBuilder builder = graph_builder(arena, formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t loop = 0, rule = 0, member = 0; loop < formula->horn.loop_count; loop++) {
            for (; rule < formula->horn.rules.count && members[rules[rule].head].loop == loop;
                 rule++)
                graph_add_edge(&builder, literal_atom(rules[rule].guard), 2 * rule);
            for (; member < formula->horn.members.count && members[member].loop == loop; member++)
                if (literal_is_open(members[member].literal))
                    graph_add_edge(&builder, literal_atom(members[member].literal), 2 * member + 1);
        }
    return builder.graph;
}

static Graph index_horn_rules(Arena *arena, const Formula *formula, bool by_head)
{
    GraphBuilder builder = graph_builder(arena, formula->horn.members.count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < formula->horn.rules.count; index++) {
            const HornRule *rule = &formula->horn.rules.items[index];
            Span members = by_head ? (Span){&rule->head, 1} : rule->body;
            VECTOR_EACH (const HornMember, member, &members)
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
        .groups = lists_index(arena, &formula->groups, literal_count),
        .loop_events = index_loop_events(arena, formula),
        .deriving = index_horn_rules(arena, formula, true),
        .reading = index_horn_rules(arena, formula, false),
    };
    if (formula->sums.count || formula->horn.loop_count)
        occurrences->implications = formula_implications(arena, formula);
    index_sums(arena, occurrences);
    return occurrences;
}
