/* Each rule gets a literal for its body, a clause that the body implies the head, and an entry in
 * the list of reasons of each head atom. At the end each atom gets a clause that it implies one of
 * its reasons. A disjunction is shifted: it is a reason for one head only if no other head holds.
 *
 * Variables are spent sparingly. Equal conjunctions share one, a conjunction of one literal is that
 * literal, a constraint's body is the constant false, and an atom with a single rule is its body.
 */
#include "search/completion.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "program/dependency.h"

/* Shifting takes space quadratic in the number of heads, so beyond this they are counted instead.
 */
enum { LONGEST_SHIFTED_HEAD = 4 };

#define ANY_NAME UINT32_MAX

typedef struct {
    Arena *arena, *scratch;
    const Program *program;
    Formula *formula;
    Supports *supports;
    Loops loops;
    Node *node_of;        /* by atom */
    uint32_t *rule_count; /* by atom: how often it stands in a head; being a fact counts too */
    KeySet conjunctions;
    Literals conjunction_names;
    Atoms reason_atoms; /* with the next, pairs of an atom and a literal that supports it */
    Literals reasons;

    /* The rule at hand. */
    Rule rule;
    Literal body;
    Atoms heads; /* free of repeats, and loop by loop */
    Literals conjuncts;
    Addends addends;
} Completion;

static uint32_t loop_of(const Completion *completion, Atom atom)
{
    return program_is_fact(completion->program, atom) ? NO_LOOP : completion->loops.loop_of[atom];
}

static void number_nodes(Completion *completion)
{
    Supports *supports = completion->supports;
    Literals *literals = &supports->node_literals;
    for (uint32_t loop = 1; loop <= completion->loops.loop_count; loop++) {
        Node first = literals->count;
        Span members = graph_successors(&completion->loops.members, loop);
        VECTOR_EACH (const Atom, atom, &members) {
            if (loop_of(completion, *atom) == NO_LOOP)
                continue;
            completion->node_of[*atom] = literals->count;
            vector_push(completion->arena, literals, literal_positive(*atom));
        }
        if (literals->count > first)
            vector_push(completion->arena, &supports->loops,
                        (Loop){first, literals->count, completion->loops.has_head_cycle[loop]});
    }
}

static void count_rules(Completion *completion)
{
    const Program *program = completion->program;
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        completion->rule_count[atom] = program_is_fact(program, atom);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        for (uint32_t position = 0; position < rule.head_count; position++)
            completion->rule_count[rule.head[position]]++;
    }
}

static Literal name_or_new(Completion *completion, Literal name)
{
    return name == ANY_NAME ? formula_add_variable(completion->formula) : name;
}

/* A literal equivalent to the conjuncts at hand. If it takes a new definition, it is the given
 * name, which the caller knows to be equivalent. */
static Literal conjunction(Completion *completion, Literal name)
{
    Literals *conjuncts = &completion->conjuncts;
    conjuncts->count = sort_unique(completion->scratch, conjuncts->items, conjuncts->count);
    if (conjuncts->count <= 1)
        return conjuncts->count ? conjuncts->items[0] : LITERAL_TRUE;

    uint32_t number = keyset_add(completion->scratch, &completion->conjunctions, conjuncts->items,
                                 conjuncts->count);
    if (number == completion->conjunction_names.count) {
        name = name_or_new(completion, name);
        vector_push(completion->scratch, &completion->conjunction_names, name);
        formula_define_conjunction(completion->formula, name,
                                   (Span){conjuncts->items, conjuncts->count});
    }
    return completion->conjunction_names.items[number];
}

static Literal sum_at_least(Completion *completion, Weight bound, Literal name)
{
    name = name_or_new(completion, name);
    formula_define_sum(completion->formula, name, &completion->addends, bound);
    completion->addends.count = 0;
    return name;
}

static bool is_only_rule_of_its_heads(const Completion *completion)
{
    VECTOR_EACH (const Atom, head, &completion->heads)
        if (completion->rule_count[*head] > 1)
            return false;
    return true;
}

static Literal translate_body(Completion *completion)
{
    const Rule *rule = &completion->rule;
    Literal name = ANY_NAME;
    if (rule->kind == HEAD_DISJUNCTION && rule->head_count == 0)
        name = LITERAL_FALSE;
    else if (rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 &&
             is_only_rule_of_its_heads(completion))
        name = literal_positive(rule->head[0]);

    if (rule->weights) {
        for (uint32_t position = 0; position < rule->body_count; position++)
            vector_push(
                completion->scratch, &completion->addends,
                (Addend){.weight = rule->weights[position], .literal = rule->body[position]});
        return sum_at_least(completion, rule->bound, name);
    }
    if (name == LITERAL_FALSE) {
        formula_define_conjunction(completion->formula, name, (Span){rule->body, rule->body_count});
        return name;
    }
    completion->conjuncts.count = 0;
    vector_append(completion->scratch, &completion->conjuncts, rule->body, rule->body_count);
    return conjunction(completion, name);
}

static void require_head(Completion *completion)
{
    const Atoms *heads = &completion->heads;
    if (completion->body == LITERAL_FALSE ||
        (heads->count == 1 && completion->body == literal_positive(heads->items[0])))
        return;
    formula_add_literal(completion->formula, literal_complement(completion->body));
    VECTOR_EACH (const Atom, head, heads)
        formula_add_literal(completion->formula, literal_positive(*head));
    formula_end_clause(completion->formula);
}

static void start_with_body(Completion *completion)
{
    completion->conjuncts.count = 0;
    if (completion->body != LITERAL_TRUE)
        vector_push(completion->scratch, &completion->conjuncts, completion->body);
}

/* The body holds, and none of the heads does but those from `first` to before `end`. */
static Literal shifted_body(Completion *completion, uint32_t first, uint32_t end)
{
    start_with_body(completion);
    for (uint32_t position = 0; position < completion->heads.count; position++)
        if (position < first || position >= end)
            vector_push(completion->scratch, &completion->conjuncts,
                        literal_negative(completion->heads.items[position]));
    return conjunction(completion, ANY_NAME);
}

/* One literal that is the rule's reason for whichever head holds, or ANY_NAME if each head needs
 * its own. Heads that have no other rule can never hold together. */
static Literal common_reason(Completion *completion)
{
    if (completion->rule.kind == HEAD_CHOICE || completion->heads.count <= 1)
        return completion->body;
    bool are_exclusive = is_only_rule_of_its_heads(completion);
    if (!are_exclusive && completion->heads.count <= LONGEST_SHIFTED_HEAD)
        return ANY_NAME;

    VECTOR_EACH (const Atom, head, &completion->heads)
        vector_push(completion->scratch, &completion->addends,
                    (Addend){.weight = 1, .literal = literal_positive(*head)});
    Literal several = sum_at_least(completion, 2, are_exclusive ? LITERAL_FALSE : ANY_NAME);
    start_with_body(completion);
    if (!are_exclusive)
        vector_push(completion->scratch, &completion->conjuncts, literal_complement(several));
    return conjunction(completion, ANY_NAME);
}

static void add_premises(Completion *completion, uint32_t loop)
{
    const Rule *rule = &completion->rule;
    Supports *supports = completion->supports;
    task_spend(arena_task(completion->arena), rule->body_count);
    for (uint32_t position = 0; position < rule->body_count; position++) {
        Literal literal = rule->body[position];
        Atom atom = literal_atom(literal);
        bool is_node = !literal_is_negative(literal) && loop_of(completion, atom) == loop;
        if (is_node || rule->weights)
            vector_push(completion->arena, &supports->premises,
                        (Premise){rule_weight(rule, position), literal,
                                  is_node ? completion->node_of[atom] : NO_NODE,
                                  supports->all.count});
    }
}

/* The support for the heads from `first` to before `end`, which are those in one loop. */
static void add_support(Completion *completion, uint32_t first, uint32_t end, Literal reason)
{
    Supports *supports = completion->supports;
    Support support = {
        .first_head = supports->heads.count,
        .head_count = end - first,
        .first_premise = supports->premises.count,
        .is_disjunctive = completion->rule.kind == HEAD_DISJUNCTION && end - first > 1,
    };
    support.literal = support.is_disjunctive ? shifted_body(completion, first, end) : reason;
    for (uint32_t position = first; position < end; position++)
        vector_push(completion->arena, &supports->heads,
                    completion->node_of[completion->heads.items[position]]);

    add_premises(completion, loop_of(completion, completion->heads.items[first]));
    for (uint32_t index = support.first_premise; index < supports->premises.count; index++)
        support.is_weighted |=
            completion->rule.weights && supports->premises.items[index].node != NO_NODE;
    /* A weight body that reads nothing of the loop is summed up by its literal. */
    if (completion->rule.weights && !support.is_weighted)
        supports->premises.count = support.first_premise;
    support.premise_count = supports->premises.count - support.first_premise;
    support.bound = support.is_weighted ? MAX(completion->rule.bound, 0) : support.premise_count;
    vector_push(completion->arena, &supports->all, support);
}

static void support_heads(Completion *completion)
{
    const Atoms *heads = &completion->heads;
    Literal common = common_reason(completion);
    for (uint32_t first = 0, position = 0; position < heads->count; position++) {
        Literal reason = common;
        if (reason == ANY_NAME)
            reason = shifted_body(completion, position, position + 1);
        vector_push(completion->scratch, &completion->reason_atoms, heads->items[position]);
        vector_push(completion->scratch, &completion->reasons, reason);

        uint32_t loop = loop_of(completion, heads->items[position]), end = position + 1;
        if (end < heads->count && loop_of(completion, heads->items[end]) == loop)
            continue;
        if (loop != NO_LOOP)
            add_support(completion, first, end, reason);
        first = end;
    }
}

static int by_loop(const void *completion, Atom a, Atom b)
{
    return COMPARE(loop_of(completion, a), loop_of(completion, b));
}

static void translate_rule(Completion *completion, uint32_t index)
{
    Atoms *heads = &completion->heads;
    completion->rule = program_rule(completion->program, index);
    task_spend(arena_task(completion->arena), completion->rule.head_count + 8);
    heads->count = 0;
    vector_append(completion->scratch, heads, completion->rule.head, completion->rule.head_count);
    heads->count = sort_unique(completion->scratch, heads->items, heads->count);
    sort_by(completion->scratch, heads->items, heads->count, by_loop, completion);

    completion->body = translate_body(completion);
    if (completion->rule.kind == HEAD_DISJUNCTION)
        require_head(completion);
    support_heads(completion);
}

static void require_reasons(Completion *completion)
{
    uint32_t atom_count = program_atom_count(completion->program);
    Graph by_atom = graph_group_by(completion->scratch, completion->reason_atoms.items,
                                   completion->reason_atoms.count, atom_count);
    for (Atom atom = 1; atom < atom_count; atom++) {
        Span positions = graph_successors(&by_atom, atom);
        if (program_is_fact(completion->program, atom)) {
            formula_add_unit(completion->formula, literal_positive(atom));
            continue;
        }
        formula_add_literal(completion->formula, literal_negative(atom));
        VECTOR_EACH (const uint32_t, position, &positions)
            formula_add_literal(completion->formula, completion->reasons.items[*position]);
        formula_end_clause(completion->formula);
    }
}

void completion_translate(Arena *arena, const Program *program, const bool *is_left_out,
                          Formula *formula, Supports *supports)
{
    Arena *scratch = arena_child(arena);
    Completion completion = {
        .arena = arena,
        .scratch = scratch,
        .program = program,
        .formula = formula,
        .supports = supports,
        .loops = dependency_loops(scratch, program),
        .node_of = NEW_ARRAY(scratch, Node, program_atom_count(program)),
        .rule_count = NEW_ARRAY(scratch, uint32_t, program_atom_count(program)),
    };
    number_nodes(&completion);
    count_rules(&completion);
    for (uint32_t index = 0; index < program_rule_count(program); index++)
        if (!is_left_out || !is_left_out[index])
            translate_rule(&completion, index);
    require_reasons(&completion);
    arena_free(scratch);
}
