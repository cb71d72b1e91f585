#include "reason/preferences/clauses.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "program/dependency.h"
#include "reason/auxiliary.h"

typedef struct {
    Arena *arena;
    Program *program;
    Lists clauses;
} ClauseWriter;

static void add_implication(ClauseWriter *self, Literal premise, Literal conclusion)
{
    lists_add(self->arena, &self->clauses, (Literal[]){literal_complement(premise), conclusion}, 2);
}

static void push_complements(Arena *arena, Literals *to, const Literals *literals)
{
    VECTOR_EACH (const Literal, literal, literals)
        vector_push(arena, to, literal_complement(*literal));
}

/* The literals may be reordered. */
static Literal all_of(ClauseWriter *self, Literals *literals)
{
    Atom first_new = program_atom_count(self->program);
    Literal all = auxiliary_conjunction(self->program, literals);
    if (literal_atom(all) < first_new)
        return all;
    VECTOR_EACH (const Literal, literal, literals)
        add_implication(self, all, *literal);
    push_complements(self->arena, &self->clauses.items, literals);
    lists_add(self->arena, &self->clauses, &all, 1);
    return all;
}

static Literal both(ClauseWriter *self, Literal a, Literal b)
{
    return all_of(self, &(Literals){(Literal[]){a, b}, 2, 2});
}

static Literal either(ClauseWriter *self, Literal a, Literal b)
{
    return literal_complement(both(self, literal_complement(a), literal_complement(b)));
}

/* A node of a weight body's decision diagram: the literals from a position on weigh so much. */
typedef struct {
    uint32_t position;
    Weight need;
    uint32_t with, without; /* the nodes that follow */
    Literal name;
} SumNode;

typedef struct {
    Arena *arena;
    Weight *most; /* by position: what can still be had from there */
    KeySet numbers;
    VECTOR(SumNode) nodes;
} SumDiagram;

static uint32_t node_for(SumDiagram *diagram, uint32_t position, Weight need)
{
    task_spend(arena_task(diagram->arena), 8);
    uint32_t key[] = {position, (uint32_t)need, (uint32_t)((uint64_t)need >> 32)};
    uint32_t number = keyset_add(diagram->arena, &diagram->numbers, key, 3);
    if (number == diagram->nodes.count)
        vector_push(diagram->arena, &diagram->nodes,
                    (SumNode){position, need, .name = need <= 0 ? LITERAL_TRUE : LITERAL_FALSE});
    return number;
}

static int by_falling_weight(const void *weights, uint32_t a, uint32_t b)
{
    return COMPARE(((const Weight *)weights)[b], ((const Weight *)weights)[a]);
}

/* The rule does not point into the writer's program. */
static Literal name_weight_body(ClauseWriter *self, const Rule *rule)
{
    SumDiagram diagram = {.arena = arena_child(self->arena)};
    const uint32_t *order =
        sort_positions(diagram.arena, rule->body_count, by_falling_weight, rule->weights).items;
    diagram.most = NEW_ARRAY(diagram.arena, Weight, rule->body_count + 1);
    for (uint32_t position = rule->body_count; position-- > 0;)
        diagram.most[position] = diagram.most[position + 1] + rule->weights[order[position]];

    node_for(&diagram, 0, rule->bound);
    for (uint32_t next = 0; next < diagram.nodes.count; next++) {
        SumNode node = diagram.nodes.items[next];
        if (node.need <= 0 || node.need > diagram.most[node.position])
            continue;
        Weight weight = rule->weights[order[node.position]];
        node.with = node_for(&diagram, node.position + 1, node.need - weight);
        node.without = node_for(&diagram, node.position + 1, node.need);
        diagram.nodes.items[next] = node;
    }
    SumNode *nodes = diagram.nodes.items;
    for (SumNode *node = nodes + diagram.nodes.count; node != nodes;)
        if ((--node)->with)
            node->name =
                either(self, both(self, rule->body[order[node->position]], nodes[node->with].name),
                       nodes[node->without].name);
    Literal root = nodes[0].name;
    arena_free(diagram.arena);
    return root;
}

/* Writes the clause of each rule, and returns their bodies as conjunctions. */
static Lists satisfy_rules(ClauseWriter *self, const Program *rules)
{
    Lists bodies = {0};
    vector_reserve(self->arena, &bodies.items, rules->words.count);
    vector_reserve(self->arena, &bodies.ends, program_rule_count(rules));
    for (uint32_t index = 0; index < program_rule_count(rules); index++) {
        Rule rule = program_rule(rules, index);
        if (rule.weights)
            lists_add(self->arena, &bodies, (Literal[]){name_weight_body(self, &rule)}, 1);
        else
            lists_add(self->arena, &bodies, rule.body, rule.body_count);
        if (rule.kind == HEAD_CHOICE)
            continue;
        Span body = lists_at(&bodies, index);
        VECTOR_EACH (const Literal, literal, &body)
            vector_push(self->arena, &self->clauses.items, literal_complement(*literal));
        for (uint32_t i = 0; i < rule.head_count; i++)
            vector_push(self->arena, &self->clauses.items, literal_positive(rule.head[i]));
        lists_close(self->arena, &self->clauses);
    }
    return bodies;
}

/* A rule supports an atom if its body holds and, in a disjunction, no other head does. */
static void write_support(Arena *arena, const Rule *rule, Span body, Atom atom, Literals *support)
{
    support->count = 0;
    VECTOR_EACH (const Literal, literal, &body)
        vector_push(arena, support, *literal);
    Span heads = {rule->head, rule->kind == HEAD_DISJUNCTION ? rule->head_count : 0};
    VECTOR_EACH (const Atom, head, &heads)
        if (*head != atom)
            vector_push(arena, support, literal_negative(*head));
    task_spend(arena_task(arena), 1 + support->count);
}

Lists completion_clauses(Arena *arena, Program *program)
{
    ClauseWriter self = {.arena = arena, .program = program};
    const Program *rules = program_extensible_copy(arena, program);
    Lists bodies = satisfy_rules(&self, rules);
    Graph rules_of = dependency_rules_by_head(arena, rules);
    Literals support = {0}, clause = {0};
    for (Atom atom = 1; atom < program_atom_count(rules); atom++) {
        Span own = graph_successors(&rules_of, atom);
        clause.count = 0;
        vector_push(arena, &clause, literal_negative(atom));
        VECTOR_EACH (const uint32_t, index, &own) {
            Rule rule = program_rule(rules, *index);
            write_support(arena, &rule, lists_at(&bodies, *index), atom, &support);
            if (own.count > 1)
                vector_push(arena, &clause, all_of(&self, &support));
        }
        if (own.count != 1)
            lists_add(arena, &self.clauses, clause.items, clause.count);
        else
            VECTOR_EACH (const Literal, literal, &support)
                add_implication(&self, literal_positive(atom), *literal);
    }
    return self.clauses;
}
