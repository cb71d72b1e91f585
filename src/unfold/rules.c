/* What a rule says of the atoms outside the loop, or under `not`, is the same in the candidate and
 * in its smaller models, so it goes into the condition. A weight body first becomes a decision
 * diagram of normal rules, whose nodes join the loop. */
#include "unfold/rules.h"

#include "base/sort.h"

typedef struct {
    Literals literals;
    VECTOR(Weight) weights;
} WeightedLiterals;

/* The node for a position and a need holds when the premises from that position on, and all the
 * other literals, weigh that much. */
typedef struct {
    uint32_t position;
    Weight need;
    Atom atom;
} DiagramNode;

typedef struct {
    Reduct *reduct;
    WeightedLiterals premises, others;
    Weight *most; /* by position: what can still be had from there */
    KeySet numbers;
    VECTOR(DiagramNode) nodes;
} WeightDiagram;

static Member find_member(const Reduct *reduct, Atom atom)
{
    return keyset_find(&reduct->member_numbers, &atom, 1);
}

static bool is_premise(const Reduct *reduct, Literal literal)
{
    return !literal_is_negative(literal) &&
           find_member(reduct, literal_atom(literal)) != KEY_ABSENT;
}

static void add_body(Reduct *reduct, Span body)
{
    VECTOR_EACH (const Literal, literal, &body)
        if (is_premise(reduct, *literal))
            reduct_add_premise(reduct, find_member(reduct, literal_atom(*literal)));
        else
            reduct_add_condition(reduct, *literal);
}

/* A choice is a rule for each head that the candidate has. */
static void add_choice(Reduct *reduct, Span heads, Span body)
{
    VECTOR_EACH (const Atom, head, &heads) {
        if (find_member(reduct, *head) == KEY_ABSENT)
            continue;
        reduct_add_head(reduct, find_member(reduct, *head));
        reduct_add_condition(reduct, literal_positive(*head));
        add_body(reduct, body);
        reduct_end_clause(reduct);
    }
}

static void add_disjunction(Reduct *reduct, Span heads, Span body)
{
    VECTOR_EACH (const Atom, head, &heads)
        if (find_member(reduct, *head) != KEY_ABSENT)
            reduct_add_head(reduct, find_member(reduct, *head));
        else
            reduct_add_condition(reduct, literal_negative(*head));
    add_body(reduct, body);
    reduct_end_clause(reduct);
}

static Literal node_for(WeightDiagram *diagram, uint32_t position, Weight need)
{
    Reduct *reduct = diagram->reduct;
    uint32_t key[] = {position, (uint32_t)need, (uint32_t)(need >> 32)};
    uint32_t number = keyset_add(reduct->arena, &diagram->numbers, key, 3);
    if (number == diagram->nodes.count) {
        Atom atom = program_add_atom(reduct->program, TERM_NONE);
        vector_push(reduct->arena, &diagram->nodes, (DiagramNode){position, need, atom});
        if (position < diagram->premises.literals.count)
            reduct_add_member(reduct, atom, false);
    }
    return literal_positive(diagram->nodes.items[number].atom);
}

/* The rule by which a node holds with its premise, or without. */
static void add_branch(WeightDiagram *diagram, DiagramNode node, bool has_premise)
{
    Weight need = node.need - (has_premise ? diagram->premises.weights.items[node.position] : 0);
    if (need > diagram->most[node.position + 1])
        return;
    Literal body[2];
    uint32_t count = 0;
    if (has_premise)
        body[count++] = diagram->premises.literals.items[node.position];
    if (need > 0)
        body[count++] = node_for(diagram, node.position + 1, need);
    program_add_normal_rule(diagram->reduct->program, node.atom, body, count, 0);
    add_disjunction(diagram->reduct, (Span){&node.atom, 1}, (Span){body, count});
}

static void define_node(WeightDiagram *diagram, DiagramNode node)
{
    if (node.position < diagram->premises.literals.count) {
        add_branch(diagram, node, true);
        add_branch(diagram, node, false);
        return;
    }
    const WeightedLiterals *others = &diagram->others;
    reduct_spend(diagram->reduct, CLAUSE_EFFORT * (uint64_t)others->literals.count);
    program_add_rule(diagram->reduct->program,
                     &(Rule){HEAD_DISJUNCTION, 1, others->literals.count, 0, &node.atom,
                             others->literals.items, others->weights.items, node.need});
}

static Literal name_weight_body(Reduct *reduct, const Rule *rule)
{
    WeightDiagram diagram = {.reduct = reduct};
    for (uint32_t i = 0; i < rule->body_count; i++) {
        WeightedLiterals *side =
            is_premise(reduct, rule->body[i]) ? &diagram.premises : &diagram.others;
        vector_push(reduct->arena, &side->literals, rule->body[i]);
        vector_push(reduct->arena, &side->weights, rule->weights[i]);
    }
    uint32_t count = diagram.premises.literals.count;
    diagram.most = NEW_ARRAY(reduct->arena, Weight, count + 1);
    VECTOR_EACH (const Weight, weight, &diagram.others.weights)
        diagram.most[count] += *weight;
    for (uint32_t position = count; position-- > 0;)
        diagram.most[position] =
            diagram.most[position + 1] + diagram.premises.weights.items[position];

    Literal root = node_for(&diagram, 0, rule->bound);
    for (uint32_t next = 0; next < diagram.nodes.count && reduct->effort <= reduct->budget; next++)
        define_node(&diagram, diagram.nodes.items[next]);
    return root;
}

static void add_rule(Reduct *reduct, const Rule *rule)
{
    Literal name = rule->weights ? name_weight_body(reduct, rule) : LITERAL_TRUE;
    Span body = rule->weights ? (Span){&name, 1} : (Span){rule->body, rule->body_count};
    Span heads = {rule->head, rule->head_count};
    if (rule->kind == HEAD_CHOICE)
        add_choice(reduct, heads, body);
    else
        add_disjunction(reduct, heads, body);
}

static Indices rules_with_heads(Arena *arena, const Cutting *cutting, Span atoms)
{
    Indices rules = {0};
    VECTOR_EACH (const Atom, atom, &atoms) {
        Span own = graph_successors(&cutting->rules_of, *atom);
        vector_append(arena, &rules, own.items, own.count);
    }
    rules.count = sort_unique(arena, rules.items, rules.count);
    return rules;
}

Reduct *reduct_of_loops(Arena *arena, const Cutting *cutting, Span atoms, ReductBudget budget)
{
    Reduct *reduct = NEW(arena, Reduct);
    *reduct = (Reduct){arena, cutting->result, .budget = budget.reserve};
    VECTOR_EACH (const Atom, atom, &atoms)
        reduct_add_member(reduct, *atom, cutting->is_required[*atom]);
    Indices rules = rules_with_heads(arena, cutting, atoms);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(cutting->program, *index);
        reduct->budget += budget.per_word * (rule.head_count + rule.body_count);
    }
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(cutting->program, *index);
        add_rule(reduct, &rule);
        if (reduct->effort > reduct->budget)
            return NULL;
    }
    return reduct;
}
