/* A plain support is a Horn rule as it stands, and a weighted one becomes a decision diagram.
 *
 * The sweep is fastest on linear recursion, with few atoms. So an atom with a single linear rule,
 * which is what a helper predicate grounds to, is replaced by that rule wherever it is used. */
#include "count/loops/recursion.h"

#include "base/sort.h"
#include "encode/gates.h"

/* The most Horn atoms that one weight body may take. */
enum { LARGEST_DIAGRAM = 1 << 12 };

enum { MOST_RULES_PER_GUARD = 12 };

#define NO_MEMBER UINT32_MAX

typedef struct {
    Formula *formula;
    Arena *scratch;
    Gates gates;            /* whose conjuncts are the guard under construction */
    Indices body;           /* likewise */
    HornMember node_offset; /* from a node of the loop at hand to its member */
} Recursion;

static HornMember add_member(Formula *formula, Literal literal, Atom atom)
{
    vector_push(formula->arena, &formula->horn.members,
                (HornAtom){formula->horn.loop_count, literal, atom});
    return formula->horn.members.count - 1;
}

static void add_premise(Recursion *recursion, const Premise *premise)
{
    if (premise->node == NO_NODE)
        gate_add_conjunct(&recursion->gates, premise->literal);
    else
        vector_push(recursion->scratch, &recursion->body, premise->node + recursion->node_offset);
}

static void flush_rule(Recursion *recursion, HornMember head)
{
    Formula *formula = recursion->formula;
    Indices *body = &recursion->body;
    task_spend(arena_task(formula->arena), body->count + 1);
    Literal guard = gate_for_conjunction(&recursion->gates, NO_LITERAL);
    uint32_t count = sort_unique(recursion->scratch, body->items, body->count);
    body->count = 0;
    if (guard == LITERAL_FALSE)
        return;
    Span copy = {arena_copy(formula->arena, body->items, count * sizeof(HornMember)), count};
    vector_push(formula->arena, &formula->horn.rules, (HornRule){head, guard, copy});
}

/* A weight body as a decision diagram: node (i, need) says that the literals from i on weigh at
 * least `need`. Each node gives a rule that takes literal i and one that passes it over. The
 * literals from outside the loop come last, and need no diagram: they are an ordinary sum. */
typedef struct {
    KeySet nodes;
    Indices members; /* by node */
    Weight *rest;    /* by position: the weight of the literals from there on */
} Diagram;

static HornMember diagram_node(Recursion *recursion, Diagram *diagram, uint32_t position,
                               Weight need)
{
    uint32_t key[] = {position, (uint32_t)need, (uint32_t)(need >> 32)};
    uint32_t node = keyset_add(recursion->scratch, &diagram->nodes, key, 3);
    if (node == diagram->members.count)
        vector_push(recursion->scratch, &diagram->members,
                    add_member(recursion->formula, NO_LITERAL, 0));
    return diagram->members.items[node];
}

static void define_node(Recursion *recursion, Diagram *diagram, uint32_t node, Premises premises)
{
    const uint32_t *key = keyset_key(&diagram->nodes, node);
    uint32_t position = key[0];
    Weight need = (Weight)((uint64_t)key[2] << 32 | key[1]);
    if (premises.items[position].node == NO_NODE && position + 1 < premises.count) {
        for (uint32_t i = position; i < premises.count; i++)
            gate_add_summand(&recursion->gates, premises.items[i].literal,
                             premises.items[i].weight);
        gate_add_conjunct(&recursion->gates, gate_for_sum(&recursion->gates, need));
        flush_rule(recursion, diagram->members.items[node]);
        return;
    }
    Weight after[] = {need - premises.items[position].weight, need};
    for (int skips = 0; skips <= 1; skips++) {
        if (after[skips] > diagram->rest[position + 1])
            continue;
        if (after[skips] > 0) {
            HornMember next = diagram_node(recursion, diagram, position + 1, after[skips]);
            vector_push(recursion->scratch, &recursion->body, next);
        }
        if (!skips)
            add_premise(recursion, &premises.items[position]);
        flush_rule(recursion, diagram->members.items[node]);
    }
}

static Premises recursive_first(Arena *arena, Premises premises)
{
    Premise *sorted = NEW_ARRAY(arena, Premise, premises.count);
    uint32_t count = 0;
    for (int is_outside = 0; is_outside <= 1; is_outside++)
        VECTOR_EACH (const Premise, premise, &premises)
            if ((premise->node == NO_NODE) == is_outside)
                sorted[count++] = *premise;
    return (Premises){sorted, count};
}

/* A Horn atom that can be derived exactly when the weight body can, or NO_MEMBER. */
static HornMember expand_weight_body(Recursion *recursion, Premises premises, Weight bound)
{
    if (bound == 1) {
        HornMember any = add_member(recursion->formula, NO_LITERAL, 0);
        VECTOR_EACH (const Premise, premise, &premises) {
            add_premise(recursion, premise);
            flush_rule(recursion, any);
        }
        return any;
    }
    premises = recursive_first(recursion->scratch, premises);
    Diagram diagram = {.rest = NEW_ARRAY(recursion->scratch, Weight, premises.count + 1)};
    for (uint32_t i = premises.count; i-- > 0;)
        diagram.rest[i] = diagram.rest[i + 1] + premises.items[i].weight;
    HornMember root = diagram_node(recursion, &diagram, 0, bound);
    for (uint32_t node = 0; node < diagram.members.count; node++) {
        if (node == LARGEST_DIAGRAM)
            return NO_MEMBER;
        define_node(recursion, &diagram, node, premises);
    }
    return root;
}

static bool translate_support(Recursion *recursion, const Supports *supports,
                              const Support *support, HornMember head)
{
    Premises premises = supports_premises(supports, support);
    if (support->literal == LITERAL_FALSE)
        return true;
    if (!support->is_weighted) {
        VECTOR_EACH (const Premise, premise, &premises)
            add_premise(recursion, premise);
    } else if (support->bound > 0) {
        HornMember reached = expand_weight_body(recursion, premises, support->bound);
        if (reached == NO_MEMBER)
            return false;
        vector_push(recursion->scratch, &recursion->body, reached);
    }
    gate_add_conjunct(&recursion->gates, support->literal);
    flush_rule(recursion, head);
    return true;
}

static bool translate_loop(Recursion *recursion, const Loop *loop, const Supports *supports)
{
    Formula *formula = recursion->formula;
    recursion->node_offset = formula->horn.members.count - loop->first_node;
    for (LoopNode node = loop->first_node; node < loop->end_node; node++)
        add_member(formula, supports->node_literals.items[node], supports->node_atoms.items[node]);
    for (LoopNode node = loop->first_node; node < loop->end_node; node++) {
        Span indices = graph_successors(&supports->of_node, node);
        VECTOR_EACH (const uint32_t, index, &indices)
            if (!translate_support(recursion, supports, &supports->all.items[*index],
                                   node + recursion->node_offset))
                return false;
    }
    formula->horn.loop_count++;
    return true;
}

/* By member: its one rule, if that has at most one body atom. Others get null. */
static const HornRule **find_definitions(Arena *arena, const Formula *formula)
{
    const HornRule **definitions = NEW_ARRAY(arena, const HornRule *, formula->horn.members.count);
    bool *has_rule = NEW_ARRAY(arena, bool, formula->horn.members.count);
    VECTOR_EACH (const HornRule, rule, &formula->horn.rules) {
        definitions[rule->head] = has_rule[rule->head] || rule->body.count > 1 ? NULL : rule;
        has_rule[rule->head] = true;
    }
    /* A chain of definitions could be long or even circular, so only its last link is used. */
    bool *is_chained = NEW_ARRAY(arena, bool, formula->horn.members.count);
    for (HornMember member = 0; member < formula->horn.members.count; member++) {
        const HornRule *rule = definitions[member];
        is_chained[member] = rule && rule->body.count && definitions[rule->body.items[0]];
    }
    for (HornMember member = 0; member < formula->horn.members.count; member++)
        if (is_chained[member])
            definitions[member] = NULL;
    return definitions;
}

/* Returns whether any body changed. */
static bool inline_definitions(Recursion *recursion)
{
    Formula *formula = recursion->formula;
    Arena *round = arena_child(recursion->scratch);
    const HornRule **definitions = find_definitions(round, formula);
    const HornRule *old = formula->horn.rules.items;
    uint32_t old_count = formula->horn.rules.count;
    bool has_changed = false;
    memset(&formula->horn.rules, 0, sizeof formula->horn.rules);

    for (const HornRule *rule = old; rule < old + old_count; rule++) {
        if (definitions[rule->head] &&
            formula->horn.members.items[rule->head].literal == NO_LITERAL)
            continue;
        gate_add_conjunct(&recursion->gates, rule->guard);
        VECTOR_EACH (const HornMember, member, &rule->body) {
            const HornRule *definition = definitions[*member];
            Span body = definition ? definition->body : (Span){member, 1};
            vector_append(recursion->scratch, &recursion->body, body.items, body.count);
            if (definition)
                gate_add_conjunct(&recursion->gates, definition->guard);
            has_changed |= definition != NULL;
        }
        flush_rule(recursion, rule->head);
    }
    arena_free(round);
    return has_changed;
}

/* A guard for a rule that always applies. A body atom's literal holds whenever the rule could
 * fire, so it will do. Failing that, a new variable that is always true marks the moment. */
static Literal stand_in_guard(Formula *formula, const HornRule *rule)
{
    VECTOR_EACH (const HornMember, member, &rule->body)
        if (literal_is_open(formula->horn.members.items[*member].literal))
            return formula->horn.members.items[*member].literal;
    Literal always = formula_add_variable(formula, ROLE_FREE);
    formula_add_unit(formula, always);
    return always;
}

static Literal copy_of_guard(Formula *formula, Literal guard)
{
    Literal copy = formula_add_variable(formula, ROLE_FREE);
    formula_equate(formula, copy, (Span){&guard, 1});
    return copy;
}

/* The rules of one guard are taken in at one step, which puts all their atoms on the boundary at
 * once. So where a guard has many rules in a loop, each gets a copy of it, to be placed on its own.
 */
static void relieve_busy_guards(Formula *formula)
{
    Arena *scratch = arena_child(formula->arena);
    uint32_t *load = NEW_ARRAY(scratch, uint32_t, formula_variable_count(formula));
    Variable *guards = NEW_ARRAY(scratch, Variable, formula->horn.rules.count);
    HornRule *rules = formula->horn.rules.items;
    for (uint32_t first = 0, end = 0; first < formula->horn.rules.count; first = end) {
        uint32_t loop = formula->horn.members.items[rules[first].head].loop;
        for (; end < formula->horn.rules.count &&
               formula->horn.members.items[rules[end].head].loop == loop;
             end++) {
            guards[end] = literal_atom(rules[end].guard);
            load[guards[end]]++;
        }
        for (uint32_t rule = first; rule < end; rule++)
            if (load[guards[rule]] > MOST_RULES_PER_GUARD)
                rules[rule].guard = copy_of_guard(formula, rules[rule].guard);
        for (uint32_t rule = first; rule < end; rule++)
            load[guards[rule]] = 0;
    }
    arena_free(scratch);
}

/* The best moment to guess a derived loop atom is when the sweep is done with its rules. */
static void await_guard(Formula *formula, HornMember member, Literal guard)
{
    Literal literal = formula->horn.members.items[member].literal;
    if (literal_is_open(literal) && formula->roles.items[literal_atom(literal)] == ROLE_RECURSIVE)
        formula_add_input(formula, literal, guard);
}

static void place_guards(Arena *scratch, Formula *formula)
{
    bool *has_rule = NEW_ARRAY(scratch, bool, formula->horn.members.count);
    VECTOR_EACH (HornRule, rule, &formula->horn.rules) {
        task_spend(arena_task(scratch), rule->body.count + 1);
        if (rule->guard == LITERAL_TRUE)
            rule->guard = stand_in_guard(formula, rule);
        has_rule[rule->head] = true;
    }
    relieve_busy_guards(formula);
    VECTOR_EACH (const HornRule, rule, &formula->horn.rules) {
        await_guard(formula, rule->head, rule->guard);
        VECTOR_EACH (const HornMember, member, &rule->body)
            await_guard(formula, *member, rule->guard);
    }
    for (HornMember member = 0; member < formula->horn.members.count; member++)
        formula->is_contradictory |=
            !has_rule[member] && formula->horn.members.items[member].literal == LITERAL_TRUE;
}

bool recursion_derive(Formula *formula)
{
    enum { INLINING_ROUNDS = 4 };
    Arena *scratch = arena_child(formula->arena);
    Recursion recursion = {formula, scratch, .gates = {.formula = formula, .scratch = scratch}};
    vector_reserve(scratch, &recursion.body, 1);
    Supports indexed = formula->supports;
    supports_index(scratch, &indexed, formula_variable_count(formula));
    bool is_expressible = true;
    VECTOR_EACH (const Loop, loop, &indexed.loops)
        is_expressible =
            is_expressible && !loop->has_head_cycle && translate_loop(&recursion, loop, &indexed);
    if (is_expressible && formula->horn.loop_count) {
        for (int round = 0; round < INLINING_ROUNDS && formula->horn.rules.count; round++)
            if (!inline_definitions(&recursion))
                break;
        place_guards(scratch, formula);
    }
    arena_free(scratch);
    return is_expressible;
}

Lists recursion_demands(Arena *arena, const Formula *formula)
{
    Lists demands = {0};
    GraphBuilder guards = graph_builder(arena, formula->horn.members.count);
    while (graph_next_pass(&guards))
        VECTOR_EACH (const HornRule, rule, &formula->horn.rules)
            graph_add_edge(&guards, rule->head, rule->guard);
    for (HornMember member = 0; member < formula->horn.members.count; member++) {
        Literal *literals = guards.graph.targets + guards.graph.starts[member];
        uint32_t count = graph_successors(&guards.graph, member).count;
        if (formula->horn.members.items[member].literal == LITERAL_TRUE)
            lists_add(arena, &demands, literals, sort_unique(arena, literals, count));
    }
    graph_release(arena, &guards.graph);
    return demands;
}
