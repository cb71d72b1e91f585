/* A sum becomes one inequality for each end of its range, and two for each threshold, or two
 * ladders for them all. Those that are just clauses or groups go back into the formula, and then
 * each kind is indexed by literal. */
#include "search/cdcl/problem.h"

#include "base/sort.h"
#include "encode/completion.h"
#include "search/propagators/minimality.h"

#include <stdlib.h>

/* With fewer thresholds, an inequality for each is as fast. */
enum { FEWEST_RUNGS = INTERVAL(4, 2) };

static int by_falling_weight(const void *left, const void *right)
{
    const Addend *a = left, *b = right;
    return a->weight != b->weight ? COMPARE(b->weight, a->weight) : COMPARE(a->literal, b->literal);
}

static void add_addend(Arena *arena, Problem *problem, Weight weight, Literal literal)
{
    vector_push(arena, &problem->addends, (Addend){weight, literal, problem->inequalities.count});
}

/* Makes an inequality of the addends from `first` on. */
static void end_inequality(Arena *arena, Problem *problem, uint32_t first, Weight bound)
{
    Addend *addends = problem->addends.items + first;
    uint32_t count = problem->addends.count - first, sorted = 1;
    task_spend(arena_task(arena), count + 1);
    while (sorted < count && by_falling_weight(&addends[sorted - 1], &addends[sorted]) <= 0)
        sorted++;
    if (sorted < count)
        qsort(addends, count, sizeof *addends, by_falling_weight);
    vector_push(arena, &problem->inequalities,
                (Inequality){.first = first, .count = count, .bound = bound});
}

/* Unless the escape holds, the true summands, or else the false ones, weigh at least the bound. */
static void require_weight(Arena *arena, Problem *problem, Formula *formula, const Sum *sum,
                           bool of_false, Weight bound, Literal escape)
{
    if (bound <= 0)
        return;
    uint32_t first = problem->addends.count;
    if (escape != LITERAL_FALSE)
        add_addend(arena, problem, bound, escape);
    Weight slack = -bound, lightest = bound, heaviest = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands) {
        Weight weight = MIN(summand->weight, bound);
        add_addend(arena, problem, weight, summand->literal ^ of_false);
        slack += weight;
        lightest = MIN(lightest, weight);
        heaviest = MAX(heaviest, weight);
    }
    bool is_group = escape == LITERAL_FALSE && heaviest <= slack && slack < 2 * lightest;
    if (lightest < bound && !is_group) {
        end_inequality(arena, problem, first, bound);
        return;
    }
    Literals literals = {0};
    for (uint32_t index = first; index < problem->addends.count; index++)
        vector_push(formula->arena, &literals, problem->addends.items[index].literal ^ is_group);
    if (is_group)
        formula_add_group(formula, &literals, false);
    else
        formula_add_clause(formula, (Span){literals.items, literals.count});
    vector_release(formula->arena, &literals);
    problem->addends.count = first;
}

static int by_rising_bound(const void *left, const void *right)
{
    return COMPARE(((const Threshold *)left)->bound, ((const Threshold *)right)->bound);
}

/* Whether the thresholds are many, and differ from each other and the summands. It sorts them. */
static bool suits_ladders(Arena *scratch, Sum *sum)
{
    Threshold *thresholds = sum->thresholds.items;
    if (sum->thresholds.count < FEWEST_RUNGS)
        return false;
    qsort(thresholds, sum->thresholds.count, sizeof *thresholds, by_rising_bound);
    Indices variables = {0};
    bool are_distinct = true;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        vector_push(scratch, &variables, literal_atom(summand->literal));
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds) {
        vector_push(scratch, &variables, literal_atom(threshold->reached));
        are_distinct &= literal_is_open(threshold->reached) &&
                        (threshold == thresholds || threshold[-1].bound < threshold->bound);
    }
    are_distinct &= sort_unique(scratch, variables.items, variables.count) == variables.count;
    vector_release(scratch, &variables);
    return are_distinct;
}

/* The ladder of the true summands, or else of the false ones, which meets the thresholds in the
 * reverse order. */
static void add_ladder(Arena *arena, Problem *problem, const Sum *sum, bool of_false)
{
    uint32_t first = problem->addends.count, count = sum->thresholds.count;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        add_addend(arena, problem, summand->weight, summand->literal ^ of_false);
    end_inequality(arena, problem, first, 0);
    Inequality *ladder = &vector_last(&problem->inequalities);
    Weight *heights = NEW_ARRAY(arena, Weight, count), total = sum_total(sum);
    for (uint32_t rung = 0; rung < count; rung++) {
        Threshold threshold = sum->thresholds.items[of_false ? count - 1 - rung : rung];
        heights[rung] = of_false ? total - threshold.bound + 1 : threshold.bound;
        vector_push(arena, &problem->addends,
                    (Addend){heights[rung] - ladder->bound, threshold.reached ^ !of_false,
                             problem->inequalities.count - 1});
        ladder->bound = heights[rung];
    }
    *ladder = (Inequality){first, ladder->count + count, ladder->bound, count, heights};
}

static void take_as_ladders(Arena *arena, Problem *problem, Formula *formula, const Sum *sum)
{
    const Threshold *thresholds = sum->thresholds.items;
    for (uint32_t index = 1; index < sum->thresholds.count; index++)
        formula_add_implication(formula, thresholds[index].reached, thresholds[index - 1].reached);
    add_ladder(arena, problem, sum, false);
    add_ladder(arena, problem, sum, true);
}

/* A sum misses a bound exactly when its false summands weigh more than the total less the bound. */
static void take_sums(Arena *arena, Problem *problem, Formula *formula)
{
    vector_reserve(arena, &problem->addends, 1); /* so that an empty list has an address */
    VECTOR_EACH (Sum, sum, &formula->sums) {
        Weight total = sum_total(sum);
        require_weight(arena, problem, formula, sum, false, sum->least, LITERAL_FALSE);
        require_weight(arena, problem, formula, sum, true, total - sum->most, LITERAL_FALSE);
        if (suits_ladders(formula->arena, sum)) {
            take_as_ladders(arena, problem, formula, sum);
            continue;
        }
        VECTOR_EACH (const Threshold, threshold, &sum->thresholds) {
            require_weight(arena, problem, formula, sum, false, threshold->bound,
                           literal_complement(threshold->reached));
            require_weight(arena, problem, formula, sum, true, total - threshold->bound + 1,
                           threshold->reached);
        }
    }
}

/* The lists that have not `skipped_length` items, and then so many empty ones. */
static Graph graph_of_lists(Arena *arena, const Lists *lists, uint32_t skipped_length,
                            uint32_t empty_count)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < lists_count(lists); index++)
        count += lists_at(lists, index).count != skipped_length;
    GraphBuilder builder = graph_builder(arena, count + empty_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0, taken = 0; taken < count; index++) {
            Span list = lists_at(lists, index);
            if (list.count == skipped_length)
                continue;
            VECTOR_EACH (const uint32_t, item, &list)
                graph_add_edge(&builder, taken, *item);
            taken++;
        }
    return builder.graph;
}

static Graph index_ternaries(Arena *arena, const Problem *problem)
{
    GraphBuilder builder = graph_builder(arena, 2 * problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
            Span clause = graph_successors(&problem->clauses, index);
            for (uint32_t own = 0; clause.count == 3 && own < 3; own++) {
                graph_add_edge(&builder, clause.items[own], clause.items[(own + 1) % 3]);
                graph_add_edge(&builder, clause.items[own], clause.items[(own + 2) % 3]);
            }
        }
    return builder.graph;
}

static void take_formula(Arena *arena, Problem *problem, Formula *formula)
{
    take_sums(arena, problem, formula);
    for (uint32_t group = 0; group < lists_count(&formula->groups); group++)
        if (formula->is_exact.items[group])
            formula_add_clause(formula, lists_at(&formula->groups, group));
    formula_finish(formula);
    problem->variable_count = formula_variable_count(formula);
    problem->implications = formula_implications(arena, formula);
    problem->clauses = graph_of_lists(arena, &formula->clauses, 2, formula->is_contradictory);
    problem->ternaries = index_ternaries(arena, problem);
    problem->groups = graph_of_lists(arena, &formula->groups, 0, 0);
    problem->groups_of = lists_index(arena, &formula->groups, 2 * problem->variable_count);
}

void problem_replace_clauses(Arena *arena, Problem *problem, const Lists *clauses)
{
    graph_release(arena, &problem->implications);
    graph_release(arena, &problem->clauses);
    graph_release(arena, &problem->ternaries);
    GraphBuilder builder = graph_builder(arena, 2 * problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < lists_count(clauses); index++) {
            Span clause = lists_at(clauses, index);
            for (uint32_t own = 0; clause.count == 2 && own < 2; own++)
                graph_add_edge(&builder, literal_complement(clause.items[own]), clause.items[!own]);
        }
    problem->implications = builder.graph;
    problem->clauses = graph_of_lists(arena, clauses, 2, 0);
    problem->ternaries = index_ternaries(arena, problem);
}

static void take_supports(Arena *arena, Problem *problem, const Supports *given)
{
    Supports *supports = &problem->supports;
    vector_append(arena, &supports->loops, given->loops.items, given->loops.count);
    vector_append(arena, &supports->node_literals, given->node_literals.items,
                  given->node_literals.count);
    vector_append(arena, &supports->all, given->all.items, given->all.count);
    vector_append(arena, &supports->heads, given->heads.items, given->heads.count);
    vector_append(arena, &supports->premises, given->premises.items, given->premises.count);
}

static void index_addends(Arena *arena, Problem *problem)
{
    GraphBuilder builder = graph_builder(arena, 2 * problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < problem->addends.count; index++)
            graph_add_edge(&builder, problem->addends.items[index].literal, index);
    problem->addends_of = builder.graph;
}

/* A positive cost is saved when its literal is false, and a negative one when it is true. */
static void take_costs(Arena *arena, Arena *scratch, Problem *problem, const Program *program)
{
    const Cost *costs = program->costs.items;
    uint32_t count = program->costs.count;
    const uint32_t *order = program_costs_by_priority(scratch, program).items;

    uint32_t first = problem->addends.count;
    Weight worst_cost = 0;
    for (uint32_t position = 0; position < count; position++) {
        const Cost *cost = &costs[order[position]];
        Literal saves = problem_literal(problem, cost->literal) ^ (cost->weight > 0);
        if (cost->weight && saves != LITERAL_FALSE)
            add_addend(arena, problem, MAX(cost->weight, -cost->weight), saves);
        worst_cost += MAX(cost->weight, 0);
        if (position + 1 < count && costs[order[position + 1]].priority == cost->priority)
            continue;
        vector_push(arena, &problem->objectives,
                    (Objective){problem->inequalities.count, worst_cost});
        end_inequality(arena, problem, first, 0);
        first = problem->addends.count;
        worst_cost = 0;
    }
}

static void take_projection(Arena *arena, Problem *problem, const Atoms *projection)
{
    problem->is_projected = NEW_ARRAY(arena, bool, problem->variable_count);
    VECTOR_EACH (const Atom, atom, projection)
        problem->is_projected[literal_atom(problem->image[*atom])] = true;
}

Problem *problem_of_formula(Arena *arena, Formula *formula)
{
    Problem *problem = NEW(arena, Problem);
    take_formula(arena, problem, formula);
    index_addends(arena, problem);
    return problem;
}

static Problem *compile(Arena *arena, const Query *query, bool leaves_out_unread)
{
    Arena *scratch = arena_child(arena);
    Problem *problem = NEW(arena, Problem);
    problem->atom_count = program_atom_count(query->program);
    Formula *formula =
        completion_of(scratch, query, (EncodingOptions){.leaves_out_unread = leaves_out_unread});
    problem->image = arena_copy(arena, formula->image, problem->atom_count * sizeof(Literal));
    take_formula(arena, problem, formula);
    take_supports(arena, problem, &formula->supports);
    if (query->optimal)
        take_costs(arena, scratch, problem, query->program);
    arena_free(scratch);
    if (query->project)
        take_projection(arena, problem, &query->projection);
    index_addends(arena, problem);
    supports_index(arena, &problem->supports, problem->variable_count);
    VECTOR_EACH (const Loop, loop, &problem->supports.loops)
        if (loop->has_head_cycle) {
            HeadCycle cycle = minimality_compile(arena, &problem->supports, loop);
            vector_push(arena, &problem->head_cycles, cycle);
        }
    return problem;
}

Problem *problem_of_query(Arena *arena, const Query *query)
{
    return compile(arena, query, false);
}

Problem *problem_for_counting(Arena *arena, const Query *query)
{
    return compile(arena, query, true);
}

/* Every index by literal must come through here. */
static void pad_index(Arena *arena, Graph *index, uint32_t literal_count)
{
    if (!index->starts)
        return;
    uint32_t *starts = NEW_ARRAY(arena, uint32_t, (size_t)literal_count + 1);
    for (Literal literal = 0; literal <= literal_count; literal++)
        starts[literal] = index->starts[MIN(literal, index->vertex_count)];
    *index = (Graph){literal_count, starts, index->targets};
}

Problem *problem_extended(Arena *arena, const Problem *original, uint32_t variable_count)
{
    Problem *problem = arena_copy(arena, original, sizeof *original);
    problem->variable_count = variable_count;
    pad_index(arena, &problem->implications, 2 * variable_count);
    pad_index(arena, &problem->ternaries, 2 * variable_count);
    pad_index(arena, &problem->groups_of, 2 * variable_count);
    pad_index(arena, &problem->supports.with_literal, 2 * variable_count);
    pad_index(arena, &problem->supports.weighted_premises, 2 * variable_count);
    pad_index(arena, &problem->addends_of, 2 * variable_count);
    return problem;
}

void problem_add_inequalities(Arena *arena, Problem *problem, const Summands *lists, uint32_t count)
{
    if (!count)
        return;
    Problem shared = *problem;
    memset(&problem->addends, 0, sizeof problem->addends);
    memset(&problem->inequalities, 0, sizeof problem->inequalities);
    vector_append(arena, &problem->addends, shared.addends.items, shared.addends.count);
    vector_append(arena, &problem->inequalities, shared.inequalities.items,
                  shared.inequalities.count);
    for (const Summands *list = lists; list < lists + count; list++) {
        uint32_t first = problem->addends.count;
        VECTOR_EACH (const Summand, summand, list)
            add_addend(arena, problem, summand->weight, summand->literal);
        end_inequality(arena, problem, first, 0);
    }
    index_addends(arena, problem);
}
