/* The rules of an atom are a disjunction of conjunctions, and a body of atoms that each have rules
 * of one literal is a conjunction of disjunctions. Either is a family of rows, which is rewritten
 * as its zero-suppressed decision diagram (Minato 1993). That takes only the distributive and
 * absorption laws, so it holds in every reduct, and the old atoms keep their rules. */
#include "unfold/factor.h"

#include "base/keyset.h"
#include "base/lists.h"
#include "base/sort.h"
#include "program/dependency.h"
#include "unfold/cut.h"

enum {
    FEWEST_ROWS = 16,
    LONGEST_ROW = 64,    /* bounds the recursion, and the work for each word of the program */
    WORDS_PER_NODE = 14, /* twice what its rules take, so that only a clear gain is taken */
};

/* The other nodes follow these. A node has the rows of `without`, and those of `with` extended by
 * its literal. */
enum { NO_ROW, EMPTY_ROW, FIRST_NODE };

#define NO_NAME LITERAL_FALSE

typedef struct {
    Arena *arena;
    const Program *program;
    Graph rules_of; /* by atom */
    Atom *leader;   /* by atom: the first head of a disjunction that has it, or else itself */
    Program *result;
    VECTOR(bool) is_replaced; /* by rule */

    /* The family at hand. */
    Lists rows;
    KeySet nodes; /* literal, without, with */
} Factoring;

static bool is_normal(const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 && !rule->weights;
}

/* The values of one variable must be neighbours, or the diagram would have to remember them. */
static int by_leader(const void *context, Literal a, Literal b)
{
    const Atom *leader = ((const Factoring *)context)->leader;
    int order = COMPARE(leader[literal_atom(a)], leader[literal_atom(b)]);
    return order ? order : COMPARE(a, b);
}

static int by_literals(const void *context, uint32_t a, uint32_t b)
{
    const Lists *rows = &((const Factoring *)context)->rows;
    Span first = lists_at(rows, a), second = lists_at(rows, b);
    for (uint32_t i = 0; i < first.count && i < second.count; i++)
        if (first.items[i] != second.items[i])
            return by_leader(context, first.items[i], second.items[i]);
    return COMPARE(first.count, second.count);
}

/* Some sorted rows, less their first `depth` literals, on which they agree. */
static uint32_t diagram_of(Factoring *self, Span rows, uint32_t depth)
{
    task_spend(arena_task(self->arena), rows.count);
    if (lists_at(&self->rows, rows.items[0]).count == depth)
        return EMPTY_ROW;
    uint32_t node = NO_ROW;
    for (uint32_t end = rows.count, first = end; end > 0; end = first) {
        Literal literal = lists_at(&self->rows, rows.items[end - 1]).items[depth];
        while (first > 0 && lists_at(&self->rows, rows.items[first - 1]).items[depth] == literal)
            first--;
        uint32_t with = diagram_of(self, (Span){rows.items + first, end - first}, depth + 1);
        node = FIRST_NODE +
               keyset_add(self->arena, &self->nodes, (uint32_t[]){literal, node, with}, 3);
    }
    return node;
}

/* The first operand may be NO_NAME, which is neutral. */
static Literal gate(Factoring *self, bool is_conjunction, Literal first, Literal second)
{
    if (first == NO_NAME)
        return second;
    Literal operands[] = {first, second};
    Atom name = program_add_atom(self->result, TERM_NONE);
    program_add_normal_rule(self->result, name, operands, is_conjunction ? 2 : 1, 0);
    if (!is_conjunction)
        program_add_normal_rule(self->result, name, &second, 1, 0);
    return literal_positive(name);
}

/* A literal that stands for the whole family, or NO_NAME if that would save too little. */
static Literal name_family(Factoring *self, bool rows_are_conjunctions)
{
    if (lists_count(&self->rows) < FEWEST_ROWS)
        return NO_NAME;
    for (uint32_t row = 0, start = 0; row < lists_count(&self->rows); row++) {
        uint32_t end = self->rows.ends.items[row];
        if (end - start > LONGEST_ROW)
            return NO_NAME;
        sort_by(self->arena, self->rows.items.items + start, end - start, by_leader, self);
        start = end;
    }
    Indices order = sort_positions(self->arena, lists_count(&self->rows), by_literals, self);
    keyset_clear(&self->nodes);
    uint32_t root = diagram_of(self, (Span){order.items, order.count}, 0);
    vector_release(self->arena, &order);
    uint32_t count = keyset_count(&self->nodes);
    if ((uint64_t)WORDS_PER_NODE * count > self->rows.items.count)
        return NO_NAME;

    Literal *names = NEW_ARRAY(self->arena, Literal, FIRST_NODE + count);
    for (uint32_t number = 0; number < count; number++) {
        const uint32_t *node = keyset_key(&self->nodes, number);
        Literal extended = gate(self, rows_are_conjunctions, names[node[2]], node[0]);
        names[FIRST_NODE + number] = gate(self, !rows_are_conjunctions, names[node[1]], extended);
    }
    return names[root];
}

/* The rules that define a literal as one row: a single body, or several of one literal each. There
 * are none if it has any other rules. */
static Span definition_of(const Factoring *self, Literal literal, bool as_conjunction)
{
    Span rules = graph_successors(&self->rules_of, literal_atom(literal));
    if (literal_is_negative(literal) || rules.count > (as_conjunction ? 1 : LONGEST_ROW))
        return (Span){0};
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(self->program, *index);
        if (!is_normal(&rule) || rule.body_count > (as_conjunction ? LONGEST_ROW : 1))
            return (Span){0};
    }
    return rules;
}

static void add_row_for(Factoring *self, Literal literal, bool as_conjunction)
{
    Span rules = definition_of(self, literal, as_conjunction);
    if (!rules.count)
        vector_push(self->arena, &self->rows.items, literal);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(self->program, *index);
        vector_append(self->arena, &self->rows.items, rule.body, rule.body_count);
    }
    task_spend(arena_task(self->arena), rules.count);
    lists_close(self->arena, &self->rows);
}

/* Gives the atom one rule in place of the normal ones among these. */
static void replace_rules(Factoring *self, Span rules, Atom head, Literal body)
{
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(self->program, *index);
        self->is_replaced.items[*index] |= is_normal(&rule);
    }
    program_add_normal_rule(self->result, head, &body, 1, 0);
}

static void factor_rules_of(Factoring *self, Atom atom)
{
    Span rules = graph_successors(&self->rules_of, atom);
    self->rows.items.count = self->rows.ends.count = 0;
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(self->program, *index);
        if (is_normal(&rule) && rule.body_count == 1)
            add_row_for(self, rule.body[0], true);
        else if (is_normal(&rule))
            lists_add(self->arena, &self->rows, rule.body, rule.body_count);
    }
    Literal name = name_family(self, true);
    if (name != NO_NAME)
        replace_rules(self, rules, atom, name);
}

static void factor_body(Factoring *self, uint32_t index)
{
    Rule rule = program_rule(self->program, index);
    if (!is_normal(&rule) || rule.body_count < FEWEST_ROWS || self->is_replaced.items[index])
        return;
    self->rows.items.count = self->rows.ends.count = 0;
    for (uint32_t i = 0; i < rule.body_count; i++)
        add_row_for(self, rule.body[i], false);
    Literal name = name_family(self, false);
    if (name != NO_NAME)
        replace_rules(self, (Span){&index, 1}, rule.head[0], name);
}

static Atom *leaders(Arena *arena, const Program *program)
{
    Atom *leader = NEW_ARRAY(arena, Atom, program_atom_count(program));
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        leader[atom] = atom;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), rule.head_count + 1);
        for (uint32_t i = 1; rule.kind == HEAD_DISJUNCTION && i < rule.head_count; i++)
            leader[rule.head[i]] = rule.head[0];
    }
    return leader;
}

const Program *factor_normal_forms(Arena *arena, const Program *program)
{
    Arena *scratch = arena_child(arena);
    Factoring self = {scratch, program, dependency_rules_by_head(scratch, program),
                      leaders(scratch, program),
                      .result = program_extensible_copy(scratch, program)};
    vector_resize(scratch, &self.is_replaced, program_rule_count(program));
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (graph_successors(&self.rules_of, atom).count >= FEWEST_ROWS)
            factor_rules_of(&self, atom);
    for (uint32_t index = 0; index < program_rule_count(program); index++)
        factor_body(&self, index);
    if (program_rule_count(self.result) > program_rule_count(program)) {
        vector_resize(scratch, &self.is_replaced, program_rule_count(self.result));
        program = program_without(arena, self.result, self.is_replaced.items);
    }
    arena_free(scratch);
    return program;
}
