/* One pass over the constraints drops those that can no longer be broken, and joins the vertices of
 * each other one by union-find. Dealing the lists out to the components then keeps them in order,
 * so keys need no sorting. */
#include "count/components/split.h"

#include "base/union_find.h"

#define NO_VERTEX 0 /* variable 0 always has a value */
#define NO_NUMBER UINT32_MAX

enum { EFFORT_SPLIT = 100, EFFORT_VARIABLE = 10, EFFORT_CONSTRAINT = 8, EFFORT_LITERAL = 3 };

Splitter *splitter_new(Arena *arena, const ComponentInput *input, Solver *solver)
{
    uint32_t variable_count = input->problem->variable_count;
    uint32_t node_count = input->problem->supports.node_literals.count;
    Splitter *splitter = NEW(arena, Splitter);
    *splitter = (Splitter){
        .input = input,
        .solver = solver,
        .unsettled.has = NEW_ARRAY(arena, bool, node_count),
        .parents = NEW_ARRAY(arena, uint32_t, variable_count + node_count),
        .numbers = NEW_ARRAY(arena, uint32_t, variable_count + node_count),
        .open = NEW_ARRAY(arena, uint32_t, variable_count + 1),
        .is_shortened = NEW_ARRAY(arena, bool, input->first_group),
        .occurrences = NEW_ARRAY(arena, uint32_t, variable_count + node_count),
    };
    return splitter;
}

/* Tying. Each function returns one of the vertices that it has joined, or NO_VERTEX. */

static uint32_t vertex_of_node(const Splitter *splitter, LoopNode node)
{
    return splitter->input->problem->variable_count + node;
}

/* Joins a vertex to the set with this root, if there is one, and returns the root of both. */
static inline uint32_t join(Splitter *splitter, uint32_t root, uint32_t vertex)
{
    splitter->occurrences[vertex]++;
    uint32_t other = union_find_root(splitter->parents, vertex);
    if (root == NO_VERTEX)
        return other;
    return splitter->parents[MAX(root, other)] = MIN(root, other);
}

static uint32_t join_if_unset(Splitter *splitter, uint32_t root, Literal literal)
{
    bool is_unset = solver_is_unset(splitter->solver, literal);
    return is_unset ? join(splitter, root, literal_atom(literal)) : root;
}

/* A clause or a group is done with once a literal is true, and also when only one is left. */
static inline uint32_t tie_literals(Splitter *splitter, uint32_t constraint)
{
    Span literals = lists_at(&splitter->input->scopes, constraint);
    const Value *values = splitter->solver->values;
    uint32_t *open = splitter->open, count = 0, root = NO_VERTEX;
    for (uint32_t i = 0; i < literals.count; i++) {
        Value value = values[literals.items[i]];
        if (value == VALUE_TRUE)
            return NO_VERTEX;
        open[count] = literal_atom(literals.items[i]);
        count += value == VALUE_UNSET;
    }
    splitter->solver->effort += EFFORT_LITERAL * (uint64_t)literals.count;
    if (constraint < splitter->input->first_group)
        splitter->is_shortened[constraint] = count < literals.count;
    for (uint32_t i = 0; count > 1 && i < count; i++)
        root = join(splitter, root, open[i]);
    return root;
}

static Weight missing_from_inequality(const Splitter *splitter, uint32_t constraint)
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
    if (missing_from_inequality(splitter, constraint) <= 0)
        return NO_VERTEX;
    uint32_t root = NO_VERTEX;
    Span literals = lists_at(&splitter->input->scopes, constraint);
    VECTOR_EACH (const Literal, literal, &literals)
        root = join_if_unset(splitter, root, *literal);
    return root;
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

static void tie_constraints(Splitter *splitter, Span constraints)
{
    const ComponentInput *input = splitter->input;
    vector_reserve(splitter->solver->arena, &splitter->ties, constraints.count);
    Tie *next = splitter->ties.items;
    for (uint32_t i = 0; i < constraints.count; i++) {
        uint32_t constraint = constraints.items[i];
        next->constraint = constraint;
        if (constraint < input->first_inequality)
            next->vertex = tie_literals(splitter, constraint);
        else if (constraint < input->first_node)
            next->vertex = tie_inequality(splitter, constraint);
        else
            next->vertex = tie_node(splitter, constraint - input->first_node);
        next += next->vertex != NO_VERTEX;
    }
    splitter->ties.count = (uint32_t)(next - splitter->ties.items);
}

/* Splitting */

static void reset_vertex(Splitter *splitter, uint32_t vertex)
{
    splitter->parents[vertex] = vertex;
    splitter->numbers[vertex] = NO_NUMBER;
    splitter->occurrences[vertex] = 0;
}

static void find_unsettled(Splitter *splitter, Span constraints)
{
    uint32_t first_node = splitter->input->first_node;
    VECTOR_EACH (const LoopNode, node, &splitter->nodes)
        splitter->unsettled.has[*node] = false;
    splitter->nodes.count = 0;
    for (uint32_t i = constraints.count; i-- > 0 && constraints.items[i] >= first_node;) {
        LoopNode node = constraints.items[i] - first_node;
        vector_push(splitter->solver->arena, &splitter->nodes, node);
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
    splitter->words.items[list->items - splitter->words.items + list->count++] = item;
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
    tie_constraints(splitter, whole.constraints);
    number_components(splitter, whole.variables);
    deal_out(splitter, whole.variables);
    solver_spend(splitter->solver, EFFORT_SPLIT +
                                       EFFORT_VARIABLE * (uint64_t)whole.variables.count +
                                       EFFORT_CONSTRAINT * (uint64_t)whole.constraints.count);
}

/* Keys */

/* Seven bits to a byte, and the eighth says that more follow. */
static inline void write_number(Splitter *splitter, uint64_t number)
{
    KeyBytes *key = &splitter->key;
    vector_reserve(splitter->solver->arena, key, (size_t)key->count + 11);
    for (; number >= 128; number >>= 7)
        key->items[key->count++] = (uint8_t)(number | 128);
    key->items[key->count++] = (uint8_t)number;
}

/* A set is written as the bytes of its bitmap that are not 0, each after its distance from the one
 * before. A distance of 0 ends it. `block` is the number of the last byte, from 1. */
static inline void write_member(Splitter *splitter, uint32_t *block, uint32_t member)
{
    KeyBytes *key = &splitter->key;
    if (member / 8 + 1 != *block) {
        write_number(splitter, member / 8 + 1 - *block);
        key->items[key->count++] = 0;
        *block = member / 8 + 1;
    }
    vector_last(key) |= (uint8_t)(1 << member % 8);
}

/* For each support: 0 if it is false, or else 1 more than the weight that it still needs. */
static void write_node(Splitter *splitter, LoopNode node)
{
    const Supports *supports = &splitter->input->problem->supports;
    Span indices = graph_successors(&supports->of_node, node);
    VECTOR_EACH (const uint32_t, index, &indices) {
        const Support *support = &supports->all.items[*index];
        Weight missing = support->is_weighted ? support->bound : 0;
        Premises premises = supports_premises(supports, support);
        for (const Premise *premise = premises.items;
             missing > 0 && premise < premises.items + premises.count; premise++)
            if (solver_is_true(splitter->solver, premise->literal) &&
                !unsettled_has_premise(&splitter->unsettled, premise))
                missing -= premise->weight;
        bool is_false = solver_is_false(splitter->solver, support->literal);
        write_number(splitter, is_false ? 0 : 1 + (uint64_t)MAX(missing, 0));
    }
}

/* The variables alone tell which groups the component has, and which clauses with no false literal.
 */
void splitter_write_key(Splitter *splitter, Component component)
{
    const ComponentInput *input = splitter->input;
    uint32_t block = splitter->key.count = 0;
    VECTOR_EACH (const Variable, variable, &component.variables)
        write_member(splitter, &block, *variable);
    write_number(splitter, block = 0);
    const uint32_t *next = component.constraints.items, *end = next + component.constraints.count;
    for (; next < end && *next < input->first_inequality; next++)
        if (*next < input->first_group && splitter->is_shortened[*next])
            write_member(splitter, &block, *next);
    write_number(splitter, 0);
    for (; next < end; next++) {
        write_number(splitter, *next - input->first_inequality);
        if (*next < input->first_node)
            write_number(splitter, (uint64_t)missing_from_inequality(splitter, *next));
        else
            write_node(splitter, *next - input->first_node);
    }
}
