#include "count/components/input.h"

#include "base/sort.h"
#include "count/strengthen.h"
#include "encode/completion.h"
#include "encode/definitions.h"
#include "encode/elimination.h"

/* In about nanoseconds. Most formulas are done with a fifth of the first. */
enum { ELIMINATION_PER_LITERAL = 2000, LONGEST_ELIMINATION = 50000000 };

static void mark(bool *marks, const Formula *formula, Atom atom)
{
    marks[literal_atom(formula->image[atom])] = true;
}

static void mark_variables(Arena *arena, ComponentInput *input, const Formula *formula)
{
    const Query *query = input->query;
    const Program *program = query->program;
    uint32_t variable_count = formula_variable_count(formula);
    input->is_counted = NEW_ARRAY(arena, bool, variable_count);
    input->is_noted = NEW_ARRAY(arena, bool, variable_count);
    memset(input->is_counted, !query->project, variable_count);
    for (uint32_t i = 0; query->project && i < query->projection.count; i++)
        mark(input->is_counted, formula, query->projection.items[i]);
    for (Atom atom = 0; query->sample_count && atom < program_atom_count(program); atom++)
        if (input->is_counted[literal_atom(formula->image[atom])])
            mark(input->is_noted, formula, atom);
    for (uint32_t i = 0; query->weighted && i < program->factors.count; i++)
        mark(input->is_noted, formula, literal_atom(program->factors.items[i].literal));
    for (uint32_t i = 0; query->optimal && i < program->costs.count; i++)
        mark(input->is_noted, formula, literal_atom(program->costs.items[i].literal));
    VECTOR_EACH (const Literal, literal, &query->watched)
        mark(input->is_noted, formula, literal_atom(*literal));
    input->needs_trace =
        query->watched.count || query->weighted || query->optimal || query->sample_count;
}

/* Loops over clauses of one length end predictably. */
static int by_length(const void *clauses, uint32_t a, uint32_t b)
{
    return COMPARE(graph_successors(clauses, a).count, graph_successors(clauses, b).count);
}

static void add_scope(Arena *arena, Lists *scopes, Span literals)
{
    lists_add(arena, scopes, literals.items, literals.count);
}

static void add_scope_of_node(Arena *arena, Lists *scopes, const Supports *supports, LoopNode node)
{
    vector_push(arena, &scopes->items, supports->node_literals.items[node]);
    Span indices = graph_successors(&supports->of_node, node);
    VECTOR_EACH (const uint32_t, index, &indices)
        vector_push(arena, &scopes->items, supports->all.items[*index].literal);
    lists_close(arena, scopes);
}

static void number_constraints(Arena *arena, ComponentInput *input)
{
    const Problem *problem = input->problem;
    Lists *scopes = &input->scopes;
    vector_reserve(arena, &scopes->items, 1); /* so that an empty clause has an address */
    for (Literal literal = 0; literal < 2 * problem->variable_count; literal++) {
        Span implied = graph_successors(&problem->implications, literal_complement(literal));
        VECTOR_EACH (const Literal, other, &implied)
            if (literal < *other)
                lists_add(arena, scopes, (Literal[]){literal, *other}, 2);
    }
    Indices order =
        sort_positions(arena, problem->clauses.vertex_count, by_length, &problem->clauses);
    VECTOR_EACH (const uint32_t, clause, &order)
        add_scope(arena, scopes, graph_successors(&problem->clauses, *clause));
    vector_release(arena, &order);
    input->first_group = lists_count(scopes);
    for (uint32_t group = 0; group < problem->groups.vertex_count; group++)
        add_scope(arena, scopes, graph_successors(&problem->groups, group));
    input->first_inequality = lists_count(scopes);
    for (uint32_t index = 0; index < problem->inequalities.count; index++) {
        AddendSpan addends = problem_addends(problem, index);
        VECTOR_EACH (const Addend, addend, &addends)
            vector_push(arena, &scopes->items, addend->literal);
        lists_close(arena, scopes);
    }
    input->first_node = lists_count(scopes);
    for (LoopNode node = 0; node < problem->supports.node_literals.count; node++)
        add_scope_of_node(arena, scopes, &problem->supports, node);
}

static Graph clauses_by_variable(Arena *arena, const ComponentInput *input)
{
    GraphBuilder builder = graph_builder(arena, input->problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t clause = 0; clause < input->first_group; clause++) {
            Span literals = lists_at(&input->scopes, clause);
            VECTOR_EACH (const Literal, literal, &literals)
                graph_add_edge(&builder, literal_atom(*literal), clause);
        }
    return builder.graph;
}

static void find_definitions(Arena *arena, ComponentInput *input)
{
    uint32_t variable_count = input->problem->variable_count;
    input->defined = NEW_ARRAY(arena, Variable, input->first_group);
    Arena *scratch = arena_child(arena);
    Graph clauses_of = clauses_by_variable(scratch, input);
    DefinitionFinder finder = definition_finder(scratch, variable_count, input->is_counted);
    for (Variable variable = 1; variable < variable_count; variable++) {
        uint32_t candidates[MOST_CANDIDATES], count = 0;
        Span clauses = graph_successors(&clauses_of, variable);
        VECTOR_EACH (const uint32_t, clause, &clauses)
            if (!input->is_noted[variable] && !input->defined[*clause] && count < MOST_CANDIDATES)
                candidates[count++] = *clause;
        uint64_t found =
            definition_among(&finder, &input->scopes, (Span){candidates, count}, variable);
        task_spend(arena_task(arena), finder.effort / 4 + clauses.count);
        if (definition_is_total(&finder, found))
            for (; found; found &= found - 1)
                input->defined[candidates[__builtin_ctzll(found)]] = variable;
    }
    arena_free(scratch);
    input->definitions = graph_group_by(arena, input->defined, input->first_group, variable_count);
}

ComponentInput *component_input_of(Arena *arena, const Query *query)
{
    Formula *formula = completion_of(arena, query, (EncodingOptions){.leaves_out_unread = true});
    VECTOR_EACH (const Loop, loop, &formula->supports.loops)
        if (loop->has_head_cycle)
            return NULL;
    ComponentInput *input = NEW(arena, ComponentInput);
    input->query = query;
    mark_variables(arena, input, formula);
    int64_t budget =
        MIN(ELIMINATION_PER_LITERAL * (int64_t)formula->clauses.items.count, LONGEST_ELIMINATION);
    input->simplifying = (int64_t)strengthen_clauses(formula, (uint64_t)budget);
    input->simplifying += eliminate_variables(formula, input->is_counted, input->is_noted, budget);

    Problem *problem = problem_of_formula(arena, formula);
    problem->atom_count = program_atom_count(query->program);
    problem->image = formula->image;
    problem->supports = formula->supports;
    supports_index(arena, &problem->supports, problem->variable_count);
    input->problem = problem;
    number_constraints(arena, input);
    find_definitions(arena, input);
    return input;
}
