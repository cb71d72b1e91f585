/* A split finds the constraints that could still be broken, drops the unread definitions among
 * them, and joins the vertices of each other one by union-find. Dealing the lists out to the
 * components then keeps them in order, so keys need no sorting. */
#include "count/components/split.h"

#include "base/union_find.h"

#define NO_VERTEX 0 /* variable 0 always has a value */
#define NO_NUMBER UINT32_MAX

enum { EFFORT_SPLIT = 100, EFFORT_VARIABLE = 10, EFFORT_CONSTRAINT = 8, EFFORT_LITERAL = 3 };

Splitter *splitter_new(Arena *arena, const ComponentInput *input, Solver *solver)
{
    uint32_t variable_count = input->problem->variable_count;
    uint32_t node_count = input->problem->supports.node_literals.count;
    uint32_t vertex_count = variable_count + node_count;
    Splitter *splitter = NEW(arena, Splitter);
    *splitter = (Splitter){
        .input = input,
        .solver = solver,
        .unsettled.has = NEW_ARRAY(arena, bool, node_count),
        .states = NEW_ARRAY(arena, uint8_t, input->first_group),
        .parents = NEW_ARRAY(arena, uint32_t, vertex_count),
        .numbers = NEW_ARRAY(arena, uint32_t, vertex_count),
        .defining = NEW_ARRAY(arena, uint32_t, vertex_count),
        .occurrences = NEW_ARRAY(arena, uint32_t, vertex_count),
    };
    splitter->numbers[NO_VERTEX] = NO_NUMBER;
    return splitter;
}

/* Clauses. They are most of the work, and are joined last, as definitions may drop out. */

/* Takes the clauses off the front of the list. */
static void find_open_clauses(Splitter *splitter, Span *constraints)
{
    const ComponentInput *input = splitter->input;
    const Lists scopes = input->scopes;
    const Value *values = splitter->solver->values;
    Tie *ties = splitter->ties.items;
    uint32_t *occurrences = splitter->occurrences, *defining = splitter->defining;
    uint32_t position = 0, count = 0, first_group = input->first_group;
    uint64_t literal_count = 0;
    for (; position < constraints->count && constraints->items[position] < first_group;
         position++) {
        uint32_t clause = constraints->items[position];
        Span literals = lists_at(&scopes, clause);
        bool has_true = false, has_false = false;
        for (uint32_t i = 0; i < literals.count; i++) {
            has_true |= values[literals.items[i]] > 0;
            has_false |= values[literals.items[i]] < 0;
        }
        literal_count += literals.count;
        splitter->states[clause] = has_true ? CLAUSE_GONE : CLAUSE_WHOLE + has_false;
        if (has_true)
            continue;
        for (uint32_t i = 0; i < literals.count; i++)
            occurrences[literal_atom(literals.items[i])]++;
        defining[input->defined[clause]]++;
        ties[count++] = (Tie){clause, NO_VERTEX};
    }
    splitter->ties.count = count;
    *constraints = (Span){constraints->items + position, constraints->count - position};
    splitter->solver->effort += EFFORT_LITERAL * literal_count;
}

static void note_if_unread(Splitter *splitter, Variable variable)
{
    if (splitter->defining[variable] == splitter->occurrences[variable] &&
        splitter->defining[variable] &&
        solver_is_unset(splitter->solver, literal_positive(variable)))
        vector_push(splitter->solver->arena, &splitter->unread, variable);
}

static bool is_satisfied(const Solver *solver, Span clause)
{
    VECTOR_EACH (const Literal, literal, &clause)
        if (solver_is_true(solver, *literal))
            return true;
    return false;
}

/* An unread variable is left with no occurrences, but keeps its number of defining ones. Satisfied
 * clauses of its definition may be outside what is split, so their states mean nothing. */
static void drop_unread_definitions(Splitter *splitter, Span variables)
{
    const ComponentInput *input = splitter->input;
    VECTOR_EACH (const Variable, variable, &variables)
        note_if_unread(splitter, *variable);
    while (splitter->unread.count) {
        Span clauses = graph_successors(&input->definitions, vector_pop(&splitter->unread));
        VECTOR_EACH (const uint32_t, clause, &clauses) {
            Span literals = lists_at(&input->scopes, *clause);
            if (is_satisfied(splitter->solver, literals))
                continue;
            splitter->states[*clause] = CLAUSE_GONE;
            VECTOR_EACH (const Literal, literal, &literals) {
                splitter->occurrences[literal_atom(*literal)]--;
                note_if_unread(splitter, literal_atom(*literal));
            }
        }
    }
}

/* Joins a vertex to the set with this root, if there is one, and returns the root of both. */
static inline uint32_t unite(uint32_t *parents, uint32_t root, uint32_t vertex)
{
    uint32_t other = union_find_root(parents, vertex);
    if (root == NO_VERTEX || root == other)
        return other;
    return parents[MAX(root, other)] = MIN(root, other);
}

static void tie_clauses(Splitter *splitter, uint32_t count)
{
    const Lists scopes = splitter->input->scopes;
    const Value *values = splitter->solver->values;
    uint32_t *parents = splitter->parents;
    for (Tie *tie = splitter->ties.items; tie < splitter->ties.items + count; tie++) {
        if (splitter->states[tie->constraint] == CLAUSE_GONE)
            continue;
        Span literals = lists_at(&scopes, tie->constraint);
        uint32_t root = NO_VERTEX;
        for (uint32_t i = 0; i < literals.count; i++)
            if (values[literals.items[i]] == VALUE_UNSET)
                root = unite(parents, root, literal_atom(literals.items[i]));
        tie->vertex = root;
    }
}

/* Other constraints. Each function returns one of the vertices that it has joined, or NO_VERTEX. */

static uint32_t vertex_of_node(const Splitter *splitter, LoopNode node)
{
    return splitter->input->problem->variable_count + node;
}

static uint32_t join(Splitter *splitter, uint32_t root, uint32_t vertex)
{
    splitter->occurrences[vertex]++;
    return unite(splitter->parents, root, vertex);
}

static uint32_t join_if_unset(Splitter *splitter, uint32_t root, Literal literal)
{
    bool is_unset = solver_is_unset(splitter->solver, literal);
    return is_unset ? join(splitter, root, literal_atom(literal)) : root;
}

static uint32_t tie_scope(Splitter *splitter, uint32_t constraint)
{
    uint32_t root = NO_VERTEX;
    Span literals = lists_at(&splitter->input->scopes, constraint);
    VECTOR_EACH (const Literal, literal, &literals)
        root = join_if_unset(splitter, root, *literal);
    splitter->solver->effort += EFFORT_LITERAL * (uint64_t)literals.count;
    return root;
}

static uint32_t tie_group(Splitter *splitter, uint32_t constraint)
{
    Span literals = lists_at(&splitter->input->scopes, constraint);
    uint32_t unset = 0;
    for (uint32_t i = 0; i < literals.count && unset < 2; i++)
        unset += solver_is_unset(splitter->solver, literals.items[i]);
    return unset < 2 ? NO_VERTEX : tie_scope(splitter, constraint);
}

Weight splitter_missing_weight(const Splitter *splitter, uint32_t constraint)
{
    const Problem *problem = splitter->input->problem;
    uint32_t inequality = constraint - splitter->input->first_inequality;
    Weight missing = problem->inequalities.items[inequality].bound;
    AddendSpan addends = problem_addends(problem, inequality);
    VECTOR_EACH (const Addend, addend, &addends)
        missing -= solver_is_true(splitter->solver, addend->literal) ? addend->weight : 0;
    splitter->solver->effort += EFFORT_LITERAL * (uint64_t)addends.count;
    return missing;
}

static uint32_t tie_inequality(Splitter *splitter, uint32_t constraint)
{
    bool is_met = splitter_missing_weight(splitter, constraint) <= 0;
    return is_met ? NO_VERTEX : tie_scope(splitter, constraint);
}

/* A plain support's literal implies its premises, so it need not be tied to the settled ones. */
static uint32_t tie_support(Splitter *splitter, uint32_t root, const Support *support)
{
    if (solver_is_false(splitter->solver, support->literal))
        return root;
    Premises premises = supports_premises(&splitter->input->problem->supports, support);
    VECTOR_EACH (const Premise, premise, &premises) {
        if (unsettled_has_premise(&splitter->unsettled, premise))
            root = join(splitter, root, vertex_of_node(splitter, premise->node));
        else if (support->is_weighted)
            root = join_if_unset(splitter, root, premise->literal);
    }
    splitter->solver->effort += EFFORT_CONSTRAINT + EFFORT_LITERAL * (uint64_t)premises.count;
    return join_if_unset(splitter, root, support->literal);
}

static uint32_t tie_node(Splitter *splitter, LoopNode node)
{
    if (!splitter->unsettled.has[node])
        return NO_VERTEX;
    const Supports *supports = &splitter->input->problem->supports;
    uint32_t root = join(splitter, NO_VERTEX, vertex_of_node(splitter, node));
    Span indices = graph_successors(&supports->of_node, node);
    VECTOR_EACH (const uint32_t, index, &indices)
        root = tie_support(splitter, root, &supports->all.items[*index]);
    return join_if_unset(splitter, root, supports->node_literals.items[node]);
}

static void tie_others(Splitter *splitter, Span constraints)
{
    const ComponentInput *input = splitter->input;
    VECTOR_EACH (const uint32_t, constraint, &constraints) {
        uint32_t vertex;
        if (*constraint < input->first_inequality)
            vertex = tie_group(splitter, *constraint);
        else if (*constraint < input->first_node)
            vertex = tie_inequality(splitter, *constraint);
        else
            vertex = tie_node(splitter, *constraint - input->first_node);
        if (vertex != NO_VERTEX)
            splitter->ties.items[splitter->ties.count++] = (Tie){*constraint, vertex};
    }
}

/* Splitting */

static void reset_vertex(Splitter *splitter, uint32_t vertex)
{
    splitter->parents[vertex] = vertex;
    splitter->numbers[vertex] = NO_NUMBER;
    splitter->occurrences[vertex] = splitter->defining[vertex] = 0;
}

static void find_unsettled(Splitter *splitter, Span constraints)
{
    uint32_t first_node = splitter->input->first_node;
    unsettled_clear(&splitter->unsettled);
    for (uint32_t i = constraints.count; i-- > 0 && constraints.items[i] >= first_node;) {
        LoopNode node = constraints.items[i] - first_node;
        reset_vertex(splitter, vertex_of_node(splitter, node));
        unsettled_add(&splitter->unsettled, splitter->solver, node);
    }
    unsettled_narrow(&splitter->unsettled, splitter->solver);
}

/* A set's root is its least vertex, so it comes before the others. A set with no variable has only
 * true nodes, which propagation has found to be founded, and it gets no number. */
static void number_components(Splitter *splitter, Span variables)
{
    Solver *solver = splitter->solver;
    VECTOR_EACH (const Variable, variable, &variables) {
        if (!solver_is_unset(solver, literal_positive(*variable))) {
            vector_push(solver->arena, &splitter->assigned, solver_true_literal(solver, *variable));
        } else if (!splitter->occurrences[*variable]) {
            if (!splitter->defining[*variable])
                vector_push(solver->arena, &splitter->free, *variable);
        } else if (splitter->parents[*variable] == *variable) {
            splitter->numbers[*variable] = splitter->components.count;
            vector_push(solver->arena, &splitter->components, (Component){.variables.count = 1});
        } else {
            splitter->numbers[*variable] = splitter->numbers[splitter->parents[*variable]];
            splitter->components.items[splitter->numbers[*variable]].variables.count++;
        }
    }
    VECTOR_EACH (Tie, tie, &splitter->ties) {
        if (tie->vertex >= splitter->input->problem->variable_count)
            tie->vertex = union_find_root(splitter->parents, tie->vertex);
        if (splitter->numbers[tie->vertex] != NO_NUMBER)
            splitter->components.items[splitter->numbers[tie->vertex]].constraints.count++;
    }
}

/* Gives an empty list the room that its count asked for. */
static void place(Splitter *splitter, Span *list)
{
    list->items = splitter->words.items + splitter->words.count;
    splitter->words.count += list->count;
    list->count = 0;
}

static void deal(Splitter *splitter, Span *list, uint32_t item)
{
    splitter->words.items[(size_t)(list->items - splitter->words.items) + list->count++] = item;
}

static void deal_out(Splitter *splitter, Span variables)
{
    Component *components = splitter->components.items;
    const uint32_t *numbers = splitter->numbers;
    vector_reserve(splitter->solver->arena, &splitter->words,
                   (size_t)variables.count + splitter->ties.count);
    VECTOR_EACH (Component, component, &splitter->components) {
        place(splitter, &component->variables);
        place(splitter, &component->constraints);
    }
    VECTOR_EACH (const Variable, variable, &variables)
        if (numbers[*variable] != NO_NUMBER)
            deal(splitter, &components[numbers[*variable]].variables, *variable);
    VECTOR_EACH (const Tie, tie, &splitter->ties)
        if (numbers[tie->vertex] != NO_NUMBER)
            deal(splitter, &components[numbers[tie->vertex]].constraints, tie->constraint);
}

void splitter_split(Splitter *splitter, Component whole)
{
    splitter->components.count = splitter->assigned.count = splitter->free.count = 0;
    splitter->words.count = 0;
    VECTOR_EACH (const Variable, variable, &whole.variables)
        reset_vertex(splitter, *variable);
    find_unsettled(splitter, whole.constraints);
    vector_reserve(splitter->solver->arena, &splitter->ties, whole.constraints.count);
    Span others = whole.constraints;
    find_open_clauses(splitter, &others);
    uint32_t clause_count = splitter->ties.count;
    tie_others(splitter, others);
    drop_unread_definitions(splitter, whole.variables);
    tie_clauses(splitter, clause_count);
    number_components(splitter, whole.variables);
    deal_out(splitter, whole.variables);
    solver_spend(splitter->solver, EFFORT_SPLIT +
                                       EFFORT_VARIABLE * (uint64_t)whole.variables.count +
                                       EFFORT_CONSTRAINT * (uint64_t)whole.constraints.count);
}
