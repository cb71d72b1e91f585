/* A rule with its head in a loop splits in two: the positive literals of the same loop are the
 * Horn body, and all else is the guard. A choice adds its own head to the guard.
 *
 * The sweep is fastest on linear recursion, with few atoms. So an atom with a single linear rule,
 * which is what a helper predicate grounds to, is replaced by that rule wherever it is used. */
#include "count/loops/recursion.h"

#include "base/sort.h"

/* The most Horn atoms that one weight body may take. */
enum { LARGEST_DIAGRAM = 1 << 12 };

enum { MOST_RULES_PER_GUARD = 12 };

#define NO_MEMBER UINT32_MAX

typedef struct {
    Formula *formula;
    Arena *scratch;
    Supports *supports;
    const Loops *loops;
    Member *member_of; /* by atom */
    Literals guard;
    Indices body;
} Recursion;

static void mark_read(Formula *formula, Atom atom)
{
    formula->status.items[atom] = STATUS_OPEN;
}

static void mark_read_by_rule(Formula *formula, const Loops *loops, const Rule *rule)
{
    bool is_normal = rule->kind == HEAD_DISJUNCTION && rule->head_count == 1;
    for (uint32_t i = 0; !is_normal && i < rule->head_count; i++)
        mark_read(formula, rule->head[i]);

    uint32_t home = rule->head_count ? loops->loop_of[rule->head[0]] : NO_LOOP;
    for (uint32_t i = 1; i < rule->head_count; i++)
        if (loops->loop_of[rule->head[i]] != home)
            home = NO_LOOP;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Atom atom = literal_atom(rule->body[i]);
        if (literal_is_negative(rule->body[i]) || loops->loop_of[atom] != home)
            mark_read(formula, atom);
    }
}

static void mark_unfolded(Formula *formula, const Query *query, const Loops *loops)
{
    const Program *program = query->program;
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        if (loops->loop_of[atom] != NO_LOOP)
            formula->status.items[atom] = STATUS_UNFOLDED;

    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(formula->arena), rule.body_count + 1);
        mark_read_by_rule(formula, loops, &rule);
    }
    VECTOR_EACH (const Literal, literal, &query->assumptions)
        mark_read(formula, literal_atom(*literal));
    VECTOR_EACH (const Literal, literal, &query->watched)
        mark_read(formula, literal_atom(*literal));
    VECTOR_EACH (const Atom, atom, &query->projection)
        mark_read(formula, *atom);
    VECTOR_EACH (const Cost, cost, &program->costs)
        mark_read(formula, literal_atom(cost->literal));
    VECTOR_EACH (const Factor, factor, &program->factors)
        mark_read(formula, literal_atom(factor->literal));
}

static Member add_member(Formula *formula, Variable variable)
{
    vector_push(formula->arena, &formula->members, (LoopAtom){formula->loop_count, variable});
    return formula->members.count - 1;
}

static Member add_auxiliary_member(Formula *formula)
{
    Variable variable = formula_new_variable(formula, ROLE_GATE);
    formula->status.items[variable] = STATUS_UNFOLDED;
    return add_member(formula, variable);
}

static void add_rule(Formula *formula, Member head, Literal guard, const Member *body,
                     uint32_t count)
{
    task_spend(arena_task(formula->arena), count + 1);
    Span copy = {arena_copy(formula->arena, body, count * sizeof *body), count};
    vector_push(formula->arena, &formula->rules, (HornRule){head, guard, copy});
}

static bool is_recursive(const Recursion *recursion, Atom head, Literal literal)
{
    return !literal_is_negative(literal) &&
           dependency_same_loop(recursion->loops, head, literal_atom(literal));
}

/* Adds a literal to the Horn body or to the guard under construction. */
static void add_condition(Recursion *recursion, Atom head, Literal literal)
{
    if (is_recursive(recursion, head, literal))
        vector_push(recursion->scratch, &recursion->body,
                    recursion->member_of[literal_atom(literal)]);
    else
        vector_push(recursion->scratch, &recursion->guard, literal);
}

static void flush_rule(Recursion *recursion, Member head)
{
    Literal guard = gate_for_conjunction(recursion->supports->gates, recursion->guard.items,
                                         recursion->guard.count);
    add_rule(recursion->formula, head, guard, recursion->body.items, recursion->body.count);
    recursion->guard.count = recursion->body.count = 0;
}

/* A weight body as a decision diagram: node (i, need) says that the literals from i on weigh at
 * least `need`. Each node gives a rule that takes literal i and one that passes it over. */
typedef struct {
    KeySet nodes;
    Indices members; /* by node */
    Weight *rest;    /* by position: the weight of the literals from there on */
} Diagram;

static Member diagram_node(Recursion *recursion, Diagram *diagram, uint32_t position, Weight need)
{
    uint32_t key[] = {position, (uint32_t)need, (uint32_t)(need >> 32)};
    uint32_t node = keyset_add(recursion->scratch, &diagram->nodes, key, 3);
    if (node == diagram->members.count)
        vector_push(recursion->scratch, &diagram->members,
                    add_auxiliary_member(recursion->formula));
    return diagram->members.items[node];
}

static void define_node(Recursion *recursion, Diagram *diagram, uint32_t node, const Rule *rule,
                        Atom head)
{
    const uint32_t *key = keyset_key(&diagram->nodes, node);
    uint32_t position = key[0];
    Weight need = (Weight)((uint64_t)key[2] << 32 | key[1]);
    Weight after[] = {need - rule->weights[position], need};
    for (int skips = 0; skips <= 1; skips++) {
        if (after[skips] > diagram->rest[position + 1])
            continue;
        if (after[skips] > 0) {
            Member next = diagram_node(recursion, diagram, position + 1, after[skips]);
            vector_push(recursion->scratch, &recursion->body, next);
        }
        if (!skips)
            add_condition(recursion, head, rule->body[position]);
        flush_rule(recursion, diagram->members.items[node]);
    }
}

/* A Horn atom that can be derived exactly when the weight body can, or NO_MEMBER. */
static Member expand_weight_body(Recursion *recursion, const Rule *rule, Atom head)
{
    if (rule->bound == 1) {
        Member any = add_auxiliary_member(recursion->formula);
        for (uint32_t i = 0; i < rule->body_count; i++) {
            add_condition(recursion, head, rule->body[i]);
            flush_rule(recursion, any);
        }
        return any;
    }
    Diagram diagram = {.rest = NEW_ARRAY(recursion->scratch, Weight, rule->body_count + 1)};
    for (uint32_t i = rule->body_count; i-- > 0;)
        diagram.rest[i] = diagram.rest[i + 1] + rule->weights[i];
    Member root = diagram_node(recursion, &diagram, 0, rule->bound);
    for (uint32_t node = 0; node < diagram.members.count; node++) {
        if (node == LARGEST_DIAGRAM)
            return NO_MEMBER;
        define_node(recursion, &diagram, node, rule, head);
    }
    return root;
}

static bool has_recursive_body(const Recursion *recursion, const Rule *rule, Atom head)
{
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (is_recursive(recursion, head, rule->body[i]))
            return true;
    return false;
}

static bool translate_support(Recursion *recursion, const Support *support, Atom head)
{
    const Rule *rule = &support->rule;
    if (!rule->weights) {
        for (uint32_t i = 0; i < rule->body_count; i++)
            add_condition(recursion, head, rule->body[i]);
    } else if (has_recursive_body(recursion, rule, head)) {
        Member reached = expand_weight_body(recursion, rule, head);
        if (reached == NO_MEMBER)
            return false;
        vector_push(recursion->scratch, &recursion->body, reached);
    } else {
        Literal reached = supports_body(recursion->supports, support);
        vector_push(recursion->scratch, &recursion->guard, reached);
    }
    vector_append(recursion->scratch, &recursion->guard, support->side.items, support->side.count);
    if (!support->is_forcing) {
        recursion->formula->roles.items[head] = ROLE_FREE;
        VECTOR_EACH (const Literal, condition, &recursion->guard)
            formula_add_input(recursion->formula, head, *condition);
        vector_push(recursion->scratch, &recursion->guard, literal_positive(head));
    }
    flush_rule(recursion, recursion->member_of[head]);
    return true;
}

/* An atom with one rule holds only if that rule's body does. The Horn rules say so too, but as
 * clauses it is known in advance. */
static void add_necessities(Formula *formula, const Rule *rule, Atom head)
{
    for (uint32_t i = 0; !rule->weights && i < rule->body_count; i++)
        if (formula_is_open(formula, head) && formula_is_open(formula, literal_atom(rule->body[i])))
            formula_add_binary(formula, literal_negative(head), rule->body[i]);
}

static bool is_any_read(const Formula *formula, Span atoms)
{
    VECTOR_EACH (const Atom, atom, &atoms)
        if (formula_is_open(formula, *atom))
            return true;
    return false;
}

static bool translate_loop(Recursion *recursion, Span atoms)
{
    VECTOR_EACH (const Atom, atom, &atoms) {
        recursion->formula->roles.items[*atom] = ROLE_RECURSIVE;
        recursion->member_of[*atom] = add_member(recursion->formula, *atom);
    }
    VECTOR_EACH (const Atom, atom, &atoms) {
        Span rules = graph_successors(&recursion->supports->by_head, *atom);
        VECTOR_EACH (const uint32_t, rule, &rules) {
            Support support = supports_read(recursion->supports, *rule, *atom);
            if (!translate_support(recursion, &support, *atom))
                return false;
            if (rules.count == 1)
                add_necessities(recursion->formula, &support.rule, *atom);
        }
    }
    recursion->formula->loop_count++;
    return true;
}

/* By member: its one rule, if that has at most one body atom. Others get null. */
static const HornRule **find_definitions(Arena *arena, const Formula *formula)
{
    const HornRule **definitions = NEW_ARRAY(arena, const HornRule *, formula->members.count);
    bool *has_rule = NEW_ARRAY(arena, bool, formula->members.count);
    VECTOR_EACH (const HornRule, rule, &formula->rules) {
        definitions[rule->head] = has_rule[rule->head] || rule->body.count > 1 ? NULL : rule;
        has_rule[rule->head] = true;
    }
    /* A chain of definitions could be long or even circular, so only its last link is used. */
    bool *is_chained = NEW_ARRAY(arena, bool, formula->members.count);
    for (Member member = 0; member < formula->members.count; member++) {
        const HornRule *rule = definitions[member];
        is_chained[member] = rule && rule->body.count && definitions[rule->body.items[0]];
    }
    for (Member member = 0; member < formula->members.count; member++)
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
    const HornRule *old = formula->rules.items;
    uint32_t old_count = formula->rules.count;
    bool has_changed = false;
    memset(&formula->rules, 0, sizeof formula->rules);

    for (const HornRule *rule = old; rule < old + old_count; rule++) {
        Variable head = formula->members.items[rule->head].variable;
        if (definitions[rule->head] && !formula_is_open(formula, head))
            continue;
        vector_push(recursion->scratch, &recursion->guard, rule->guard);
        VECTOR_EACH (const Member, member, &rule->body) {
            const HornRule *definition = definitions[*member];
            Span body = definition ? definition->body : (Span){member, 1};
            vector_append(recursion->scratch, &recursion->body, body.items, body.count);
            if (definition)
                vector_push(recursion->scratch, &recursion->guard, definition->guard);
            has_changed |= definition != NULL;
        }
        recursion->body.count =
            sort_unique(recursion->scratch, recursion->body.items, recursion->body.count);
        flush_rule(recursion, rule->head);
    }
    arena_free(round);
    return has_changed;
}

bool recursion_translate(Supports *supports, const Query *query, const Loops *loops)
{
    enum { INLINING_ROUNDS = 4 };
    if (loops->loop_count == 0)
        return true;
    Formula *formula = supports->gates->formula;
    Arena *scratch = supports->gates->scratch;
    Recursion recursion = {
        .formula = formula,
        .scratch = scratch,
        .supports = supports,
        .loops = loops,
        .member_of = NEW_ARRAY(scratch, Member, program_atom_count(query->program)),
    };
    mark_unfolded(formula, query, loops);
    for (uint32_t loop = 1; loop <= loops->loop_count; loop++) {
        Span atoms = graph_successors(&loops->members, loop);
        if (is_any_read(formula, atoms) && !translate_loop(&recursion, atoms))
            return false;
    }
    for (int round = 0; round < INLINING_ROUNDS && formula->rules.count; round++)
        if (!inline_definitions(&recursion))
            break;
    return true;
}

/* A guard for a rule that always applies. A body atom's variable holds whenever the rule could
 * fire, so it will do. Failing that, a new variable that is always true marks the moment. */
static Literal stand_in_guard(Formula *formula, const HornRule *rule)
{
    VECTOR_EACH (const Member, member, &rule->body) {
        Variable variable = formula->members.items[*member].variable;
        if (formula_is_open(formula, variable))
            return literal_positive(variable);
    }
    Literal always = literal_positive(formula_new_variable(formula, ROLE_FREE));
    lists_add(formula->arena, &formula->clauses, &always, 1);
    return always;
}

static Literal copy_of_guard(Formula *formula, Literal guard)
{
    Literal copy = literal_positive(formula_new_variable(formula, ROLE_FREE));
    formula_equate(formula, copy, &guard, 1);
    return copy;
}

/* The rules of one guard are taken in at one step, which puts all their atoms on the boundary at
 * once. So where a guard has many rules in a loop, each gets a copy of it, to be placed on its own.
 */
static void relieve_busy_guards(Formula *formula)
{
    Arena *scratch = arena_child(formula->arena);
    uint32_t *load = NEW_ARRAY(scratch, uint32_t, formula_variable_count(formula));
    Variable *guards = NEW_ARRAY(scratch, Variable, formula->rules.count);
    HornRule *rules = formula->rules.items;
    for (uint32_t first = 0, end = 0; first < formula->rules.count; first = end) {
        uint32_t loop = formula->members.items[rules[first].head].loop;
        for (; end < formula->rules.count && formula->members.items[rules[end].head].loop == loop;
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
static void await_guard(Formula *formula, Member member, Literal guard)
{
    Variable variable = formula->members.items[member].variable;
    if (formula->roles.items[variable] == ROLE_RECURSIVE && variable != literal_atom(guard))
        formula_add_input(formula, variable, guard);
}

void recursion_settle(Formula *formula)
{
    bool *has_rule = NEW_ARRAY(formula->arena, bool, formula->members.count);
    uint32_t kept = 0;
    VECTOR_EACH (HornRule, rule, &formula->rules) {
        task_spend(arena_task(formula->arena), rule->body.count + 1);
        if (formula_forces(formula, literal_complement(rule->guard)))
            continue;
        if (formula_forces(formula, rule->guard))
            rule->guard = stand_in_guard(formula, rule);
        has_rule[rule->head] = true;
        formula->rules.items[kept++] = *rule;
    }
    formula->rules.count = kept;
    relieve_busy_guards(formula);
    VECTOR_EACH (const HornRule, rule, &formula->rules) {
        await_guard(formula, rule->head, rule->guard);
        VECTOR_EACH (const Member, member, &rule->body)
            await_guard(formula, *member, rule->guard);
    }

    for (Member member = 0; member < formula->members.count; member++) {
        Variable variable = formula->members.items[member].variable;
        if (!has_rule[member] && formula_forces(formula, literal_positive(variable)))
            formula->is_contradictory = true;
    }
}
