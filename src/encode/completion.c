/* Each rule gets a literal for its body, a clause that the body implies the head, and an entry in
 * the list of reasons of each head atom. At the end each atom gets a clause that it implies one of
 * its reasons. A disjunction is a reason for one head only if no other head holds.
 *
 * Variables are spent sparingly. A constraint's body has none, nor has a rule for an atom that
 * needs no reason, and an atom with a single rule is its body. */
#include "encode/completion.h"

#include "base/sort.h"
#include "encode/at_most_one.h"
#include "encode/gates.h"
#include "encode/preprocess.h"
#include "encode/unread.h"

/* Shifting takes space quadratic in the number of heads, so longer heads are counted instead. */
enum { LONGEST_SHIFTED_HEAD = 4 };

typedef struct {
    Arena *scratch;
    const Program *program;
    Formula *formula;
    Gates gates;
    Loops loops;          /* in which a fact is in no loop */
    bool unfolds;         /* the loops that have no head cycle */
    bool *is_hidden;      /* by atom: it is unfolded, and has no variable; null unless it unfolds */
    LoopNode *node_of;    /* by atom; NO_NODE if its loop is left out */
    uint32_t *rule_count; /* by atom: how often it stands in a head; being a fact counts too */
    bool *is_given;       /* by atom: it is a fact or a free choice, and needs no reason */
    Atoms reason_atoms;   /* with the next, pairs of an atom and a literal that supports it */
    Literals reasons;

    /* The rule at hand. */
    Rule rule;
    Atoms heads;   /* free of repeats, and loop by loop */
    Literal body;  /* NO_LITERAL if nothing needs it */
    Literal alone; /* no head stands in another's way; NO_LITERAL if each must exclude the others */
} Completion;

static uint32_t loop_of(const Completion *completion, Atom atom)
{
    return completion->loops.loop_of[atom];
}

static bool is_unfolded(const Completion *completion, Atom atom)
{
    uint32_t loop = loop_of(completion, atom);
    return completion->unfolds && loop != NO_LOOP && !completion->loops.has_head_cycle[loop];
}

static bool is_hidden(const Completion *completion, Atom atom)
{
    return is_unfolded(completion, atom) && completion->is_hidden[atom];
}

static void survey_atoms(Completion *completion)
{
    const Program *program = completion->program;
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom)) {
            completion->rule_count[atom] = completion->is_given[atom] = true;
            completion->loops.loop_of[atom] = NO_LOOP;
            formula_add_unit(completion->formula, literal_positive(atom));
        }
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        for (uint32_t i = 0; i < rule.head_count; i++) {
            completion->rule_count[rule.head[i]]++;
            completion->is_given[rule.head[i]] |= rule.kind == HEAD_CHOICE && rule.bound <= 0;
        }
    }
}

static void number_nodes(Completion *completion, uint32_t loop)
{
    Formula *formula = completion->formula;
    Literals *literals = &formula->supports.node_literals;
    Loop nodes = {literals->count, 0, completion->loops.has_head_cycle[loop]};
    Span atoms = graph_successors(&completion->loops.members, loop);
    bool is_read = false;
    VECTOR_EACH (const Atom, atom, &atoms)
        is_read |= loop_of(completion, *atom) == loop && !is_hidden(completion, *atom);
    VECTOR_EACH (const Atom, atom, &atoms) {
        completion->node_of[*atom] = is_read ? literals->count : NO_NODE;
        if (!is_read || loop_of(completion, *atom) != loop)
            continue;
        vector_push(formula->arena, literals,
                    is_hidden(completion, *atom) ? NO_LITERAL : literal_positive(*atom));
        vector_push(formula->arena, &formula->supports.node_atoms, *atom);
        if (is_unfolded(completion, *atom))
            formula->roles.items[*atom] = ROLE_RECURSIVE;
    }
    nodes.end_node = literals->count;
    if (is_read)
        vector_push(formula->arena, &formula->supports.loops, nodes);
}

static bool is_only_rule_of_its_heads(const Completion *completion)
{
    VECTOR_EACH (const Atom, head, &completion->heads)
        if (completion->rule_count[*head] > 1)
            return false;
    return true;
}

static Literal name_body(Completion *completion)
{
    const Rule *rule = &completion->rule;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        if (rule->weights)
            gate_add_summand(&completion->gates, rule->body[i], rule->weights[i]);
        else
            gate_add_conjunct(&completion->gates, rule->body[i]);
    }
    if (rule->weights)
        return gate_for_sum(&completion->gates, rule->bound);
    bool is_definition = rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 &&
                         is_only_rule_of_its_heads(completion);
    return gate_for_conjunction(&completion->gates,
                                is_definition ? literal_positive(rule->head[0]) : NO_LITERAL);
}

static void require_head(Completion *completion)
{
    const Rule *rule = &completion->rule;
    Span body = completion->body == NO_LITERAL ? (Span){rule->body, rule->body_count}
                                               : (Span){&completion->body, 1};
    VECTOR_EACH (const Literal, literal, &body)
        formula_add_literal(completion->formula, literal_complement(*literal));
    VECTOR_EACH (const Atom, head, &completion->heads)
        formula_add_literal(completion->formula, literal_positive(*head));
    formula_end_clause(completion->formula);
}

/* Heads that have no other rule can never hold together. */
static Literal name_alone(Completion *completion)
{
    if (completion->rule.kind == HEAD_CHOICE || completion->heads.count <= 1)
        return LITERAL_TRUE;
    bool are_exclusive = is_only_rule_of_its_heads(completion);
    if (!are_exclusive && completion->heads.count <= LONGEST_SHIFTED_HEAD)
        return NO_LITERAL;
    VECTOR_EACH (const Atom, head, &completion->heads)
        gate_add_summand(&completion->gates, literal_positive(*head), 1);
    Literal alone = literal_complement(gate_for_sum(&completion->gates, 2));
    if (are_exclusive)
        formula_add_unit(completion->formula, alone);
    return are_exclusive ? LITERAL_TRUE : alone;
}

/* Whether the rule leaves it open which of its heads hold when their reasons do. */
static bool is_choosing(const Completion *completion)
{
    return completion->rule.kind == HEAD_CHOICE ||
           (completion->heads.count > 1 && completion->alone != NO_LITERAL);
}

/* Adds the conjuncts by which no other head takes the rule from those at `first` up to `end`. */
static void add_shift(Completion *completion, uint32_t first, uint32_t end)
{
    if (completion->alone != NO_LITERAL && end - first == 1) {
        gate_add_conjunct(&completion->gates, completion->alone);
        return;
    }
    for (uint32_t i = 0; i < completion->heads.count; i++)
        if (i < first || i >= end)
            gate_add_conjunct(&completion->gates, literal_negative(completion->heads.items[i]));
}

static Literal shifted_body(Completion *completion, uint32_t first, uint32_t end)
{
    gate_add_conjunct(&completion->gates, completion->body);
    add_shift(completion, first, end);
    return gate_for_conjunction(&completion->gates, NO_LITERAL);
}

static bool is_recursive(const Completion *completion, Atom head, Literal literal)
{
    return !literal_is_negative(literal) &&
           dependency_same_loop(&completion->loops, head, literal_atom(literal));
}

/* The support for the heads at `first` up to `end`, which are in one loop. It has no literal yet.
 * A weight body that reads nothing of the loop has no premises. */
static Support *add_support(Completion *completion, uint32_t first, uint32_t end)
{
    const Rule *rule = &completion->rule;
    const Atom *heads = completion->heads.items;
    Arena *arena = completion->formula->arena;
    Supports *supports = &completion->formula->supports;
    Support support = {
        .first_head = supports->heads.count,
        .head_count = end - first,
        .first_premise = supports->premises.count,
        .is_disjunctive = rule->kind == HEAD_DISJUNCTION && end - first > 1,
    };
    for (uint32_t i = first; i < end; i++)
        vector_push(arena, &supports->heads, completion->node_of[heads[i]]);
    task_spend(arena_task(arena), rule->body_count);
    for (uint32_t i = 0; rule->weights && i < rule->body_count; i++)
        support.is_weighted |= is_recursive(completion, heads[first], rule->body[i]);
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Atom atom = literal_atom(rule->body[i]);
        bool is_node = is_recursive(completion, heads[first], rule->body[i]);
        if (is_node || support.is_weighted)
            vector_push(arena, &supports->premises,
                        (Premise){rule_weight(rule, i),
                                  is_hidden(completion, atom) ? LITERAL_TRUE : rule->body[i],
                                  is_node ? completion->node_of[atom] : NO_NODE,
                                  supports->all.count});
    }
    support.premise_count = supports->premises.count - support.first_premise;
    support.bound = support.is_weighted ? MAX(rule->bound, 0) : support.premise_count;
    vector_push(arena, &supports->all, support);
    return &vector_last(&supports->all);
}

/* The literal is all of the body but the premises, and for a choice the head itself. An atom with
 * one rule also implies that rule's body: the support says so too, but clauses tell in advance. */
static void support_unfolded(Completion *completion, uint32_t position)
{
    const Rule *rule = &completion->rule;
    Gates *gates = &completion->gates;
    Atom head = completion->heads.items[position];
    Support *support = add_support(completion, position, position + 1);
    if (rule->weights && !support->is_weighted)
        gate_add_conjunct(gates, name_body(completion));
    for (uint32_t i = 0; !rule->weights && i < rule->body_count; i++) {
        if (!is_recursive(completion, head, rule->body[i]))
            gate_add_conjunct(gates, rule->body[i]);
        if (completion->rule_count[head] == 1 && !is_hidden(completion, head) &&
            !is_hidden(completion, literal_atom(rule->body[i])))
            formula_add_implication(completion->formula, literal_positive(head), rule->body[i]);
    }
    add_shift(completion, position, position + 1);
    if (is_choosing(completion)) {
        VECTOR_EACH (const Literal, condition, &gates->conjuncts)
            formula_add_input(completion->formula, literal_positive(head), *condition);
        gate_add_conjunct(gates, literal_positive(head));
    }
    support->literal = gate_for_conjunction(gates, NO_LITERAL);
}

static void support_heads(Completion *completion)
{
    const Atoms *heads = &completion->heads;
    for (uint32_t first = 0, position = 0; position < heads->count; position++) {
        Atom head = heads->items[position];
        uint32_t loop = loop_of(completion, head), end = position + 1;
        if (is_choosing(completion))
            completion->formula->roles.items[head] = ROLE_FREE;
        if (is_unfolded(completion, head)) {
            support_unfolded(completion, position);
        } else if (loop != NO_LOOP || !completion->is_given[head]) {
            Literal reason = shifted_body(completion, position, end);
            vector_push(completion->scratch, &completion->reason_atoms, head);
            vector_push(completion->scratch, &completion->reasons, reason);
            if (loop != NO_LOOP && end < heads->count &&
                loop_of(completion, heads->items[end]) == loop)
                continue;
            if (completion->rule.kind == HEAD_DISJUNCTION && end - first > 1)
                reason = shifted_body(completion, first, end);
            if (loop != NO_LOOP)
                add_support(completion, first, end)->literal = reason;
        }
        first = end;
    }
}

static int by_loop(const void *completion, Atom a, Atom b)
{
    return COMPARE(loop_of(completion, a), loop_of(completion, b));
}

static void translate_rule(Completion *completion, Rule rule)
{
    Atoms *heads = &completion->heads;
    task_spend(arena_task(completion->scratch), rule.head_count + 8);
    completion->rule = rule;
    heads->count = 0;
    vector_append(completion->scratch, heads, rule.head, rule.head_count);
    heads->count = sort_unique(completion->scratch, heads->items, heads->count);
    sort_by(completion->scratch, heads->items, heads->count, by_loop, completion);

    Atom first = heads->count ? heads->items[0] : 0;
    bool is_within_unfolded = is_unfolded(completion, first) &&
                              dependency_same_loop(&completion->loops, first, vector_last(heads));
    if (is_within_unfolded && completion->node_of[first] == NO_NODE)
        return;
    bool is_clause =
        rule.kind == HEAD_DISJUNCTION && !rule.weights && heads->count <= 1 &&
        (!first || (completion->is_given[first] && loop_of(completion, first) == NO_LOOP));
    completion->body = is_within_unfolded || is_clause ? NO_LITERAL : name_body(completion);
    if (rule.kind == HEAD_DISJUNCTION && !is_within_unfolded)
        require_head(completion);
    completion->alone = name_alone(completion);
    support_heads(completion);
}

/* A hidden atom has no reason, so preprocessing takes its variable away. */
static void require_reasons(Completion *completion)
{
    Formula *formula = completion->formula;
    uint32_t atom_count = program_atom_count(completion->program);
    Graph by_atom = graph_group_by(completion->scratch, completion->reason_atoms.items,
                                   completion->reason_atoms.count, atom_count);
    for (Atom atom = 1; atom < atom_count; atom++) {
        if (completion->is_given[atom] ||
            (is_unfolded(completion, atom) && !is_hidden(completion, atom)))
            continue;
        Span positions = graph_successors(&by_atom, atom);
        formula_add_literal(formula, literal_negative(atom));
        VECTOR_EACH (const uint32_t, position, &positions) {
            Literal reason = completion->reasons.items[*position];
            formula_add_literal(formula, reason);
            formula_add_input(formula, literal_positive(atom), reason);
        }
        formula_end_clause(formula);
    }
}

/* Returns the hidden atoms. */
static Atoms complete(Formula *formula, const Query *query, EncodingOptions options)
{
    const Program *program = query->program;
    uint32_t atom_count = program_atom_count(program);
    Arena *scratch = arena_child(formula->arena);
    Completion completion = {
        .scratch = scratch,
        .program = program,
        .formula = formula,
        .gates = {.formula = formula, .scratch = scratch},
        .loops = dependency_loops(scratch, program),
        .node_of = NEW_ARRAY(scratch, LoopNode, atom_count),
        .rule_count = NEW_ARRAY(scratch, uint32_t, atom_count),
        .is_given = NEW_ARRAY(scratch, bool, atom_count),
    };
    survey_atoms(&completion);
    completion.unfolds = options.unfolds_loops && completion.loops.loop_count;
    if (completion.unfolds)
        completion.is_hidden = unread_outside_loop(scratch, query, completion.loops.loop_of);
    for (uint32_t loop = 1; loop <= completion.loops.loop_count; loop++)
        number_nodes(&completion, loop);

    const bool *is_unread = options.leaves_out_unread ? unread_atoms(scratch, query) : NULL;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        if (!is_unread || !rule.head_count || !is_unread[rule.head[0]])
            translate_rule(&completion, rule);
    }
    require_reasons(&completion);
    VECTOR_EACH (const Literal, assumption, &query->assumptions)
        formula_add_unit(formula, *assumption);

    Atoms hidden = {0};
    for (Atom atom = 0; completion.unfolds && atom < atom_count; atom++)
        if (is_hidden(&completion, atom))
            vector_push(formula->arena, &hidden, atom);
    arena_free(scratch);
    return hidden;
}

Formula *completion_of(Arena *arena, const Query *query, EncodingOptions options)
{
    uint32_t atom_count = program_atom_count(query->program);
    Formula *formula = formula_new(arena, atom_count, options.has_inputs);
    Atoms hidden = complete(formula, query, options);
    preprocess_formula(formula, atom_count);
    VECTOR_EACH (const Atom, atom, &hidden)
        formula->image[*atom] = NO_LITERAL;
    vector_release(arena, &hidden);
    at_most_one_recover(formula);
    return formula;
}
