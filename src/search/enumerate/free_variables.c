/* The test looks at each constraint on the variable and stops at the first that is still open,
 * which for most variables is the very first. */
#include "search/enumerate/free_variables.h"

#include "search/propagators/inequality.h"
#include "search/propagators/minimality.h"

/* Reading a longer constraint in full for each of its variables would take quadratic time. */
enum { LONGEST_CONSTRAINT = 256 };

typedef enum {
    FREEDOM_PLAIN,
    FREEDOM_IN_HEAD_CYCLE, /* free only while minimality is certain */
    FREEDOM_NEVER,
} Freedom;

struct FreeVariables {
    uint8_t *freedoms; /* by variable */
    Graph clauses_of;  /* by variable */
};

static void restrict_freedom(FreeVariables *free_variables, Literal literal, Freedom freedom)
{
    uint8_t *current = &free_variables->freedoms[literal_atom(literal)];
    *current = (uint8_t)MAX(*current, freedom);
}

static void note_loop(FreeVariables *free_variables, const Supports *supports, const Loop *loop)
{
    Freedom freedom = loop->has_head_cycle ? FREEDOM_IN_HEAD_CYCLE : FREEDOM_NEVER;
    for (LoopNode node = loop->first_node; node < loop->end_node; node++) {
        restrict_freedom(free_variables, supports->node_literals.items[node], freedom);
        Span indices = graph_successors(&supports->of_node, node);
        VECTOR_EACH (const uint32_t, index, &indices) {
            const Support *support = &supports->all.items[*index];
            if (supports_heads(supports, support).items[0] != node)
                continue;
            restrict_freedom(free_variables, support->literal, freedom);
            Premises premises = supports_premises(supports, support);
            VECTOR_EACH (const Premise, premise, &premises)
                restrict_freedom(free_variables, premise->literal, freedom);
        }
    }
}

const FreeVariables *free_variables_new(Arena *arena, const Problem *problem, const Query *query)
{
    FreeVariables *free_variables = NEW(arena, FreeVariables);
    free_variables->freedoms = NEW_ARRAY(arena, uint8_t, problem->variable_count);
    VECTOR_EACH (const Loop, loop, &problem->supports.loops)
        note_loop(free_variables, &problem->supports, loop);
    for (uint32_t index = 0; query->weighted && index < query->program->factors.count; index++)
        restrict_freedom(free_variables,
                         problem_literal(problem, query->program->factors.items[index].literal),
                         FREEDOM_NEVER);
    for (Variable variable = 0; query->project && variable < problem->variable_count; variable++)
        if (!problem->is_projected[variable])
            free_variables->freedoms[variable] = FREEDOM_NEVER;

    GraphBuilder builder = graph_builder(arena, problem->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
            Span clause = graph_successors(&problem->clauses, index);
            VECTOR_EACH (const Literal, literal, &clause)
                graph_add_edge(&builder, literal_atom(*literal), index);
        }
    free_variables->clauses_of = builder.graph;
    return free_variables;
}

/* The variables of a long clause tend to come up in a row, and the hint saves each its reading. */
static bool clause_is_satisfied(Solver *solver, uint32_t index)
{
    Span clause = graph_successors(&solver->problem->clauses, index);
    uint32_t position = solver->satisfied_hint;
    solver->effort += 4;
    if (position < clause.count && solver_is_true(solver, clause.items[position]))
        return true;
    position = 0;
    while (position < clause.count && !solver_is_true(solver, clause.items[position]))
        position++;
    solver_spend(solver, position);
    if (position < clause.count && clause.count > LONGEST_CONSTRAINT)
        solver->satisfied_hint = position;
    return position < clause.count;
}

static bool is_alone_in_group(Solver *solver, Literal literal, uint32_t group)
{
    Span members = graph_successors(&solver->problem->groups, group);
    if (members.count > LONGEST_CONSTRAINT)
        return false;
    VECTOR_EACH (const Literal, member, &members)
        if (*member != literal && !solver_is_false(solver, *member))
            return false;
    return true;
}

static bool inequality_is_satisfied(Solver *solver, uint32_t inequality)
{
    AddendSpan addends = problem_addends(solver->problem, inequality);
    if (addends.count > LONGEST_CONSTRAINT)
        return false;
    Weight undecided = 0;
    VECTOR_EACH (const Addend, addend, &addends)
        undecided += solver_is_unset(solver, addend->literal) ? addend->weight : 0;
    solver->effort += addends.count;
    return solver->slacks[inequality].left >= undecided;
}

static bool implies_nothing(Solver *solver, Literal literal)
{
    const Problem *problem = solver->problem;
    Span implied = graph_successors(&problem->implications, literal);
    VECTOR_EACH (const Literal, other, &implied)
        if (!solver_is_true(solver, *other))
            return false;
    Span groups = graph_successors(&problem->groups_of, literal);
    VECTOR_EACH (const uint32_t, group, &groups)
        if (!is_alone_in_group(solver, literal, *group))
            return false;
    return true;
}

static bool inequalities_are_satisfied(Solver *solver, Literal literal)
{
    Span addends = graph_successors(&solver->problem->addends_of, literal);
    VECTOR_EACH (const uint32_t, index, &addends)
        if (!inequality_is_satisfied(solver, solver->problem->addends.items[*index].inequality))
            return false;
    return true;
}

bool variable_is_free(Solver *solver, Variable variable)
{
    Freedom freedom = solver->free_variables->freedoms[variable];
    Literal positive = literal_positive(variable), negative = literal_negative(variable);
    if (freedom == FREEDOM_NEVER || !implies_nothing(solver, positive) ||
        !implies_nothing(solver, negative))
        return false;
    Span clauses = graph_successors(&solver->free_variables->clauses_of, variable);
    VECTOR_EACH (const uint32_t, clause, &clauses)
        if (!clause_is_satisfied(solver, *clause))
            return false;
    return inequalities_are_satisfied(solver, positive) &&
           inequalities_are_satisfied(solver, negative) &&
           (freedom == FREEDOM_PLAIN || minimality_is_certain(solver));
}
