/* Compilation runs in a straight line: completion, preprocessing, the objectives, and then sorting
 * the constraints by kind and indexing each kind by literal. */
#include "search/cdcl/problem.h"

#include "search/completion.h"
#include "search/idle.h"
#include "search/preprocess.h"
#include "search/propagators/minimality.h"

/* One literal can be missed, but not even the lightest two. */
static bool is_at_most_one(const Formula *formula, const Inequality *inequality)
{
    const Addend *addends = formula->addends.items + inequality->first;
    uint32_t count = inequality->count;
    Weight slack = -inequality->bound;
    for (uint32_t position = 0; position < count; position++)
        slack += addends[position].weight;
    return count >= 2 && addends[0].weight <= slack &&
           addends[count - 1].weight + addends[count - 2].weight > slack;
}

static Graph transposed(Arena *arena, const Graph *graph, uint32_t target_count)
{
    GraphBuilder builder = graph_builder(arena, target_count);
    while (graph_next_pass(&builder))
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
            Span targets = graph_successors(graph, vertex);
            VECTOR_EACH (const uint32_t, target, &targets)
                graph_add_edge(&builder, *target, vertex);
        }
    return builder.graph;
}

static void add_inequality(Arena *arena, Problem *problem, AddendSpan addends, Weight bound)
{
    Inequality inequality = {problem->addends.count, addends.count, bound};
    VECTOR_EACH (const Addend, addend, &addends)
        vector_push(arena, &problem->addends,
                    (Addend){addend->weight, addend->literal, problem->inequalities.count});
    vector_push(arena, &problem->inequalities, inequality);
}

static void take_inequalities(Arena *arena, Problem *problem, const Formula *formula)
{
    Indices starts = {0}, members = {0};
    vector_push(arena, &starts, 0);
    vector_reserve(arena, &problem->addends, 1); /* so that an empty list has an address */
    VECTOR_EACH (const Inequality, inequality, &formula->inequalities) {
        AddendSpan addends = {formula->addends.items + inequality->first, inequality->count};
        task_spend(arena_task(arena), addends.count);
        if (!is_at_most_one(formula, inequality)) {
            add_inequality(arena, problem, addends, inequality->bound);
            continue;
        }
        VECTOR_EACH (const Addend, addend, &addends)
            vector_push(arena, &members, literal_complement(addend->literal));
        vector_push(arena, &starts, members.count);
    }
    problem->groups = (Graph){starts.count - 1, starts.items, members.items};
    problem->groups_of = transposed(arena, &problem->groups, 2 * problem->variable_count);
}

static void take_clauses(Arena *arena, Problem *problem, const Formula *formula)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < formula_clause_count(formula); index++)
        count += formula_clause(formula, index).count != 2;
    GraphBuilder builder = graph_builder(arena, count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0, taken = 0; taken < count; index++) {
            Span clause = formula_clause(formula, index);
            if (clause.count == 2)
                continue;
            VECTOR_EACH (const Literal, literal, &clause)
                graph_add_edge(&builder, taken, *literal);
            taken++;
        }
    problem->clauses = builder.graph;
    problem->implications = formula_implications(arena, formula);
}

static void index_addends(Arena *arena, Problem *problem)
{
    GraphBuilder builder = graph_builder(arena, 2 * problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < problem->addends.count; index++)
            graph_add_edge(&builder, problem->addends.items[index].literal, index);
    problem->addends_of = builder.graph;
}

static void take_formula(Arena *arena, Arena *scratch, Problem *problem, Formula *formula)
{
    problem->image = preprocess_formula(arena, scratch, formula);
    problem->variable_count = formula->variable_count;
    take_clauses(arena, problem, formula);
    take_inequalities(arena, problem, formula);
    arena_free(formula->arena);
}

/* A positive cost is saved when its literal is false, and a negative one when it is true. */
static void take_costs(Arena *arena, Arena *scratch, Problem *problem, const Program *program)
{
    const Cost *costs = program->costs.items;
    uint32_t count = program->costs.count;
    const uint32_t *order = program_costs_by_priority(scratch, program).items;

    Addends savings = {0};
    Weight worst_cost = 0;
    for (uint32_t position = 0; position < count; position++) {
        const Cost *cost = &costs[order[position]];
        Addend saving = {.weight = cost->weight < 0 ? -cost->weight : cost->weight,
                         .literal = problem_literal(problem, cost->literal) ^ (cost->weight > 0)};
        if (saving.weight && saving.literal != LITERAL_FALSE)
            vector_push(scratch, &savings, saving);
        worst_cost += MAX(cost->weight, 0);
        if (position + 1 < count && costs[order[position + 1]].priority == cost->priority)
            continue;
        preprocess_sort_addends(savings.items, savings.count);
        vector_push(arena, &problem->objectives,
                    (Objective){problem->inequalities.count, worst_cost});
        add_inequality(arena, problem, (AddendSpan){savings.items, savings.count}, 0);
        savings.count = 0;
        worst_cost = 0;
    }
}

static void take_projection(Arena *arena, Problem *problem, const Atoms *projection)
{
    problem->is_projected = NEW_ARRAY(arena, bool, problem->variable_count);
    VECTOR_EACH (const Atom, atom, projection)
        problem->is_projected[literal_atom(problem->image[*atom])] = true;
}

Problem *problem_of_formula(Arena *arena, Arena *scratch, Formula *formula)
{
    Problem *problem = NEW(arena, Problem);
    take_formula(arena, scratch, problem, formula);
    index_addends(arena, problem);
    return problem;
}

static Problem *compile(Arena *arena, const Query *query, bool needs_every_atom)
{
    Arena *scratch = arena_child(arena);
    Problem *problem = NEW(arena, Problem);
    problem->atom_count = program_atom_count(query->program);
    Formula formula = formula_new(arena_child(scratch), problem->atom_count);
    completion_translate(arena, query->program,
                         needs_every_atom ? NULL : idle_rules(scratch, query), &formula,
                         &problem->supports);
    VECTOR_EACH (const Literal, assumption, &query->assumptions)
        formula_add_unit(&formula, *assumption);

    take_formula(arena, scratch, problem, &formula);
    if (query->optimal)
        take_costs(arena, scratch, problem, query->program);
    if (query->project)
        take_projection(arena, problem, &query->projection);
    index_addends(arena, problem);
    supports_index(arena, &problem->supports, problem->image, problem->variable_count);
    VECTOR_EACH (const Loop, loop, &problem->supports.loops)
        if (loop->has_head_cycle) {
            HeadCycle cycle = minimality_compile(arena, &problem->supports, loop);
            vector_push(arena, &problem->head_cycles, cycle);
        }
    arena_free(scratch);
    return problem;
}

Problem *problem_of_query(Arena *arena, const Query *query)
{
    return compile(arena, query, true);
}

Problem *problem_for_counting(Arena *arena, const Query *query)
{
    return compile(arena, query, false);
}
