#include "count/components/input.h"

#include "encode/completion.h"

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
    VECTOR_EACH (const Literal, literal, &query->watched)
        mark(input->is_noted, formula, literal_atom(*literal));
    input->needs_trace = query->watched.count || query->weighted || query->sample_count;
}

static void add_scopes(Arena *arena, Lists *scopes, const Graph *literals)
{
    for (uint32_t index = 0; index < literals->vertex_count; index++) {
        Span scope = graph_successors(literals, index);
        lists_add(arena, scopes, scope.items, scope.count);
    }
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
    add_scopes(arena, scopes, &problem->clauses);
    input->first_group = lists_count(scopes);
    add_scopes(arena, scopes, &problem->groups);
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

ComponentInput *component_input_of(Arena *arena, const Query *query)
{
    Formula *formula = completion_of(arena, query, (EncodingOptions){.leaves_out_unread = true});
    VECTOR_EACH (const Loop, loop, &formula->supports.loops)
        if (loop->has_head_cycle)
            return NULL;
    ComponentInput *input = NEW(arena, ComponentInput);
    input->query = query;
    mark_variables(arena, input, formula);

    Problem *problem = problem_of_formula(arena, formula);
    problem->atom_count = program_atom_count(query->program);
    problem->image = formula->image;
    problem->supports = formula->supports;
    supports_index(arena, &problem->supports, problem->variable_count);
    input->problem = problem;
    number_constraints(arena, input);
    return input;
}
