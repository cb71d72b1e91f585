/* Each choice gathers the rules that read only its atoms and its body, and these together become
 * one weighted rule. That undoes what the grounder makes of a weighted rule or of bounds on a
 * choice, but relies on no shape: what is not gathered stays a rule of its own. */
#include "count/tabulation/weighted_rules.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "count/tabulation/normal_form.h"
#include "count/tabulation/outcomes.h"
#include "program/dependency.h"

enum {
    MOST_ALTERNATIVES = 1024, /* listing the outcomes takes quadratic time */
    LONGEST_GUARD = 14,       /* a longer one is no row of a table that someone wrote out */
    LINK_LENGTH = 3,          /* of the chain that it becomes */
};

typedef struct {
    WeightedProgram *result;
    Arena *scratch;
    const Program *program;
    Graph definitions, readers; /* by atom */
    Natural *factors;           /* by literal: what no weighted rule has taken over yet */
    bool *is_gathered;          /* by rule */
    KeySet conjunctions;        /* of several literals, that are some atom's only body */
    Atoms names;                /* by conjunction: the first such atom */
    Atom *name_of;              /* by atom: likewise for its only body, or 0 */

    /* Zero between choices. */
    Atom *local;        /* by atom: its number in the local program */
    uint32_t *gathered; /* by atom: how many of its rules are there */
    uint32_t *known;    /* by rule: how many of its body's atoms are decided there */
} Recovery;

/* One choice and its rules. */
typedef struct {
    Arena *arena;
    Rule choice;
    Atom name; /* that holds exactly when the body does, or 0 */
    Program *local;
    Atoms atoms;   /* by local atom */
    Atoms decided; /* those that no other rule derives */
    Indices rules, touched;
} Gathering;

static void multiply_by(Arena *arena, Natural *product, const Natural *factor)
{
    if (!natural_is_one(factor))
        *product = natural_multiply(arena, product, factor);
}

/* Building */

static WeightedRule *add_rule(WeightedProgram *program, Rule guard, Natural idle)
{
    vector_push(program->arena, &program->rules, (WeightedRule){.guard = guard, .idle = idle});
    return &vector_last(&program->rules);
}

static Rule guard_of_literal(Arena *arena, Literal literal)
{
    return (Rule){.body = arena_copy(arena, &literal, sizeof literal), .body_count = 1, .bound = 1};
}

static Rule guard_negated(Arena *arena, Rule guard)
{
    Literal *body = NEW_ARRAY(arena, Literal, guard.body_count);
    Weight *weights = NEW_ARRAY(arena, Weight, guard.body_count), bound = 1 - guard.bound;
    for (uint32_t i = 0; i < guard.body_count; i++) {
        body[i] = literal_complement(guard.body[i]);
        bound += weights[i] = rule_weight(&guard, i);
    }
    return (Rule){.body = body, .body_count = guard.body_count, .weights = weights, .bound = bound};
}

/* Adds `head :- guard.` The guard's literals must last. */
static void add_normal_rule(WeightedProgram *program, Atom head, Rule guard)
{
    RuleOutcome outcome = {.weight = natural_of(1)};
    vector_push(program->arena, &outcome.heads, head);
    WeightedRule *rule = add_rule(program, guard, natural_of(1));
    vector_push(program->arena, &rule->outcomes, outcome);
}

void weighted_rules_add_copy(WeightedProgram *program, Atom head, Atom premise)
{
    add_normal_rule(program, head, guard_of_literal(program->arena, literal_positive(premise)));
}

Atom weighted_rules_rename(WeightedProgram *program, uint32_t rule, Atom head)
{
    VECTOR_EACH (RuleOutcome, outcome, &program->rules.items[rule].outcomes)
        VECTOR_EACH (Atom, atom, &outcome->heads)
            *atom = *atom == head ? program->atom_count : *atom;
    return program->atom_count++;
}

Atoms weighted_rule_heads(Arena *arena, const WeightedRule *rule)
{
    Atoms heads = {0};
    VECTOR_EACH (const RuleOutcome, outcome, &rule->outcomes)
        vector_append(arena, &heads, outcome->heads.items, outcome->heads.count);
    heads.count = sort_unique(arena, heads.items, heads.count);
    return heads;
}

/* Gathering */

static Atom local_atom(Recovery *recovery, Gathering *gathering, Atom atom)
{
    if (!recovery->local[atom]) {
        recovery->local[atom] = program_add_atom(gathering->local, TERM_NONE);
        vector_push(gathering->arena, &gathering->atoms, atom);
    }
    return recovery->local[atom];
}

static bool is_decided(const Recovery *recovery, Atom atom)
{
    return recovery->local[atom] &&
           recovery->gathered[atom] == graph_successors(&recovery->definitions, atom).count;
}

static void note_derivation(Recovery *recovery, Gathering *gathering, Atom atom)
{
    local_atom(recovery, gathering, atom);
    recovery->gathered[atom]++;
    if (is_decided(recovery, atom))
        vector_push(gathering->arena, &gathering->decided, atom);
}

static bool says_that_choice_applies(const Recovery *recovery, const Gathering *gathering,
                                     const Literals *literals)
{
    const Rule *choice = &gathering->choice;
    if (literals->count == 1 && gathering->name && !literal_is_negative(literals->items[0]))
        return recovery->name_of[literal_atom(literals->items[0])] == gathering->name;
    return !choice->weights && literals->count == choice->body_count &&
           memcmp(literals->items, choice->body, literals->count * sizeof(Literal)) == 0;
}

/* A choice that always applies is no row of another atom's table, so it takes no shared head. */
static void gather_if_local(Recovery *recovery, Gathering *gathering, uint32_t index)
{
    Rule rule = program_rule(recovery->program, index);
    uint32_t unknown = rule.body_count - recovery->known[index];
    uint32_t guard_length = gathering->choice.body_count;
    if (rule.kind == HEAD_CHOICE || (unknown > 1 && unknown != guard_length) ||
        (unknown && rule.weights) ||
        (rule.head_count && !guard_length &&
         graph_successors(&recovery->definitions, rule.head[0]).count > 1))
        return;
    Literals body = {0}, rest = {0};
    for (const Literal *literal = rule.body; literal < rule.body + rule.body_count; literal++)
        if (is_decided(recovery, literal_atom(*literal)))
            vector_push(gathering->arena, &body,
                        literal_positive(recovery->local[literal_atom(*literal)]) ^
                            literal_is_negative(*literal));
        else
            vector_push(gathering->arena, &rest, *literal);
    if (rest.count && !says_that_choice_applies(recovery, gathering, &rest))
        return;
    if (rest.count)
        vector_push(gathering->arena, &body, literal_positive(LOCAL_GUARD));

    Atom head = rule.head_count ? rule.head[0] : 0;
    if (head)
        note_derivation(recovery, gathering, head);
    rule.head = &recovery->local[head];
    rule.body = body.items;
    rule.body_count = body.count;
    program_add_rule(gathering->local, &rule);
    recovery->is_gathered[index] = true;
    vector_push(gathering->arena, &gathering->rules, index);
}

static void gather(Recovery *recovery, Gathering *gathering)
{
    program_add_atom(gathering->local, TERM_NONE);
    vector_resize(gathering->arena, &gathering->atoms, FIRST_LOCAL_CHOICE);
    for (uint32_t i = 0; i < gathering->choice.head_count; i++)
        note_derivation(recovery, gathering, gathering->choice.head[i]);
    for (uint32_t next = 0; next < gathering->decided.count; next++) {
        Span readers = graph_successors(&recovery->readers, gathering->decided.items[next]);
        task_spend(arena_task(gathering->arena), 8 + 8 * (size_t)readers.count);
        VECTOR_EACH (const uint32_t, reader, &readers) {
            if (!recovery->known[*reader]++)
                vector_push(gathering->arena, &gathering->touched, *reader);
            if (!recovery->is_gathered[*reader])
                gather_if_local(recovery, gathering, *reader);
        }
    }
    VECTOR_EACH (const uint32_t, rule, &gathering->touched)
        recovery->known[*rule] = 0;
    VECTOR_EACH (const Atom, atom, &gathering->atoms)
        recovery->local[*atom] = recovery->gathered[*atom] = 0;
}

/* Weighing */

static RuleOutcome outcome_of(Recovery *recovery, const Gathering *gathering, Span local_atoms)
{
    Arena *arena = recovery->result->arena;
    RuleOutcome outcome = {.weight = natural_of(1)};
    VECTOR_EACH (const Atom, local, &local_atoms)
        vector_push(arena, &outcome.heads, gathering->atoms.items[*local]);
    VECTOR_EACH (const Atom, head, &outcome.heads)
        recovery->local[*head] = true;
    VECTOR_EACH (const Atom, atom, &gathering->decided)
        multiply_by(arena, &outcome.weight,
                    &recovery->factors[literal_negative(*atom) ^ recovery->local[*atom]]);
    VECTOR_EACH (const Atom, head, &outcome.heads)
        recovery->local[*head] = false;
    return outcome;
}

/* The factor for a false body is the denominator of the rule's probabilities. As its idle weight,
 * it makes the rows of a table add up alike. Other rules with this body need their share of it. */
static void take_denominator(Recovery *recovery, const Gathering *gathering, WeightedRule *rule)
{
    const Rule *guard = &rule->guard;
    if (!gathering->name && (guard->body_count != 1 || guard->weights))
        return;
    Literal applies = gathering->name ? literal_positive(gathering->name) : guard->body[0];
    Natural *factor = &recovery->factors[literal_complement(applies)];
    Natural total = {0}, remainder = {0};
    VECTOR_EACH (const RuleOutcome, outcome, &rule->outcomes)
        natural_add(gathering->arena, &total, &outcome->weight);
    if (natural_is_zero(&total))
        return;
    Natural others = natural_divide(recovery->result->arena, factor, &total, &remainder);
    if (natural_is_zero(&remainder)) {
        multiply_by(recovery->result->arena, &rule->idle, &total);
        *factor = others;
    } else if (gathering->name) {
        multiply_by(recovery->result->arena, &rule->idle, factor);
        *factor = natural_of(1);
    }
}

static void add_gathered(Recovery *recovery, const Gathering *gathering,
                         const LocalOutcomes *outcomes)
{
    WeightedProgram *result = recovery->result;
    bool may_idle = lists_count(&outcomes->idle);
    RuleOutcome idle = {.weight = natural_of(1)};
    if (may_idle)
        idle = outcome_of(recovery, gathering, lists_at(&outcomes->idle, 0));
    if (gathering->choice.body_count && (!may_idle || idle.heads.count)) {
        WeightedRule *otherwise =
            add_rule(result, guard_negated(result->arena, gathering->choice), natural_of(1));
        if (may_idle)
            vector_push(result->arena, &otherwise->outcomes,
                        (RuleOutcome){idle.heads, natural_of(1)});
    }
    WeightedRule *rule = add_rule(result, gathering->choice, idle.weight);
    for (uint32_t i = 0; i < lists_count(&outcomes->applied); i++) {
        RuleOutcome outcome = outcome_of(recovery, gathering, lists_at(&outcomes->applied, i));
        vector_push(result->arena, &rule->outcomes, outcome);
    }
    VECTOR_EACH (const Atom, atom, &gathering->decided)
        recovery->factors[literal_positive(*atom)] = recovery->factors[literal_negative(*atom)] =
            natural_of(1);
    take_denominator(recovery, gathering, rule);
}

/* It fails if the choice has too many outcomes, which a choice of one atom has not. */
static bool recover_choice(Recovery *recovery, Rule choice)
{
    Arena *arena = arena_child(recovery->scratch);
    Gathering gathering = {.arena = arena, .choice = choice, .local = program_new(arena)};
    uint32_t conjunction = keyset_find(&recovery->conjunctions, choice.body, choice.body_count);
    if (conjunction < recovery->names.count && !choice.weights)
        gathering.name = recovery->names.items[conjunction];
    gather(recovery, &gathering);
    LocalOutcomes outcomes;
    bool is_recovered = outcomes_list(arena, gathering.local, choice.head_count, &outcomes);
    if (is_recovered)
        add_gathered(recovery, &gathering, &outcomes);
    VECTOR_EACH (const uint32_t, rule, &gathering.rules)
        recovery->is_gathered[*rule] = is_recovered;
    arena_free(arena);
    return is_recovered;
}

/* The whole program */

static Graph readers_of(Arena *arena, const Program *program)
{
    GraphBuilder builder = graph_builder(arena, program_atom_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            for (uint32_t i = 0; i < rule.body_count; i++)
                graph_add_edge(&builder, literal_atom(rule.body[i]), index);
        }
    return builder.graph;
}

/* Each rule comes after the rules of the atoms that it reads. */
static Indices rules_bottom_up(const Recovery *recovery)
{
    const Program *program = recovery->program;
    uint32_t *awaited = NEW_ARRAY(recovery->scratch, uint32_t, program_rule_count(program));
    uint32_t *placed = NEW_ARRAY(recovery->scratch, uint32_t, program_atom_count(program));
    Indices order = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        for (uint32_t i = 0; i < rule.body_count; i++)
            awaited[index] +=
                graph_successors(&recovery->definitions, literal_atom(rule.body[i])).count > 0;
        if (!awaited[index])
            vector_push(recovery->scratch, &order, index);
    }
    for (uint32_t next = 0; next < order.count; next++) {
        Rule rule = program_rule(program, order.items[next]);
        task_spend(arena_task(recovery->scratch), 4 + rule.head_count + rule.body_count);
        for (const Atom *head = rule.head; head < rule.head + rule.head_count; head++) {
            if (++placed[*head] < graph_successors(&recovery->definitions, *head).count)
                continue;
            Span readers = graph_successors(&recovery->readers, *head);
            VECTOR_EACH (const uint32_t, reader, &readers)
                if (!--awaited[*reader])
                    vector_push(recovery->scratch, &order, *reader);
        }
    }
    return order;
}

/* Atoms with the same only body are equivalent, so the first takes the factors of all. */
static void name_conjunctions(Recovery *recovery)
{
    for (Atom atom = 1; atom < program_atom_count(recovery->program); atom++) {
        Span rules = graph_successors(&recovery->definitions, atom);
        Rule rule = rules.count == 1 ? program_rule(recovery->program, rules.items[0]) : (Rule){0};
        task_spend(arena_task(recovery->scratch), 2 + rule.body_count);
        if (rule.kind == HEAD_CHOICE || rule.weights || rule.body_count < 2)
            continue;
        uint32_t number =
            keyset_add(recovery->scratch, &recovery->conjunctions, rule.body, rule.body_count);
        if (number == recovery->names.count)
            vector_push(recovery->scratch, &recovery->names, atom);
        Atom name = recovery->name_of[atom] = recovery->names.items[number];
        for (Literal sign = 0; sign < 2 && name != atom; sign++) {
            Natural *factor = &recovery->factors[literal_positive(atom) ^ sign];
            multiply_by(recovery->result->arena, &recovery->factors[literal_positive(name) ^ sign],
                        factor);
            *factor = natural_of(1);
        }
    }
}

/* From the top down, so that a rule takes its denominator before the choice that it reads could. */
static void recover_choices(Recovery *recovery)
{
    for (Indices order = rules_bottom_up(recovery); order.count;) {
        Rule choice = program_rule(recovery->program, vector_pop(&order));
        if (choice.kind != HEAD_CHOICE ||
            (choice.head_count <= MOST_ALTERNATIVES && recover_choice(recovery, choice)))
            continue;
        Rule single = choice;
        for (single.head_count = 1; single.head < choice.head + choice.head_count; single.head++)
            recover_choice(recovery, single);
    }
}

static void add_the_rest(Recovery *recovery)
{
    WeightedProgram *result = recovery->result;
    for (uint32_t index = 0; index < program_rule_count(recovery->program); index++) {
        Rule rule = program_rule(recovery->program, index);
        task_spend(arena_task(result->arena), 8);
        if (recovery->is_gathered[index] || rule.kind == HEAD_CHOICE)
            continue;
        if (rule.head_count)
            add_normal_rule(result, rule.head[0], rule);
        else
            add_rule(result, rule, natural_of(1));
    }
    for (Atom atom = 0; atom < program_atom_count(recovery->program); atom++) {
        const Natural *if_true = &recovery->factors[literal_positive(atom)];
        const Natural *if_false = &recovery->factors[literal_negative(atom)];
        if (natural_is_one(if_true) && natural_is_one(if_false))
            continue;
        Rule guard = recovery->name_of[atom]
                         ? program_rule(recovery->program,
                                        graph_successors(&recovery->definitions, atom).items[0])
                         : guard_of_literal(result->arena, literal_positive(atom));
        WeightedRule *rule = add_rule(result, guard, *if_false);
        vector_push(result->arena, &rule->outcomes, (RuleOutcome){.weight = *if_true});
    }
}

static void drop_unread(Arena *scratch, WeightedProgram *program, const Literals *watched)
{
    bool *is_read = NEW_ARRAY(scratch, bool, program->atom_count);
    VECTOR_EACH (const Literal, literal, watched)
        is_read[literal_atom(*literal)] = true;
    VECTOR_EACH (const WeightedRule, rule, &program->rules)
        for (uint32_t i = 0; i < rule->guard.body_count; i++)
            is_read[literal_atom(rule->guard.body[i])] = true;
    uint32_t kept_rules = 0;
    VECTOR_EACH (WeightedRule, rule, &program->rules) {
        task_spend(arena_task(scratch), 4 + rule->guard.body_count + rule->outcomes.count);
        VECTOR_EACH (RuleOutcome, outcome, &rule->outcomes) {
            uint32_t kept = 0;
            VECTOR_EACH (const Atom, head, &outcome->heads)
                if (is_read[*head])
                    outcome->heads.items[kept++] = *head;
            outcome->heads.count = kept;
        }
        if (rule->outcomes.count != 1 || rule->outcomes.items[0].heads.count ||
            !natural_is_one(&rule->outcomes.items[0].weight) || !natural_is_one(&rule->idle))
            program->rules.items[kept_rules++] = *rule;
    }
    program->rules.count = kept_rules;
}

static void chain_long_guards(WeightedProgram *program)
{
    for (uint32_t index = 0, count = program->rules.count; index < count; index++) {
        Rule guard = program->rules.items[index].guard;
        if (guard.weights || guard.body_count <= LONGEST_GUARD)
            continue;
        Literal *rest = arena_copy(program->arena, guard.body, guard.body_count * sizeof *rest);
        for (; guard.body_count > LINK_LENGTH; guard.body_count -= LINK_LENGTH - 1) {
            Rule link = {.body = arena_copy(program->arena, rest, LINK_LENGTH * sizeof *rest),
                         .body_count = LINK_LENGTH,
                         .bound = LINK_LENGTH};
            rest += LINK_LENGTH - 1;
            *rest = literal_positive(program->atom_count);
            add_normal_rule(program, program->atom_count++, link);
        }
        program->rules.items[index].guard =
            (Rule){.body = rest, .body_count = guard.body_count, .bound = guard.body_count};
    }
}

static Natural *factors_by_literal(Arena *arena, const Query *query, uint32_t atom_count)
{
    Natural *factors = NEW_ARRAY(arena, Natural, 2 * (size_t)atom_count);
    for (Literal literal = 0; literal < 2 * atom_count; literal++)
        factors[literal] = natural_of(1);
    for (uint32_t i = 0; query->weighted && i < query->program->factors.count; i++) {
        const Factor *factor = &query->program->factors.items[i];
        if (natural_is_zero(&factor->factor))
            return NULL;
        Natural product = natural_multiply(arena, &factors[factor->literal], &factor->factor);
        natural_release(arena, &factors[factor->literal]);
        factors[factor->literal] = product;
    }
    return factors;
}

WeightedProgram *weighted_rules_of(Arena *arena, const Query *query)
{
    const Program *program = normal_form_of(arena, query);
    uint32_t atom_count = program ? program_atom_count(program) : 0;
    Natural *factors = program ? factors_by_literal(arena, query, atom_count) : NULL;
    if (!factors)
        return NULL;
    WeightedProgram *result = NEW(arena, WeightedProgram);
    *result = (WeightedProgram){.arena = arena, .atom_count = atom_count};
    Arena *scratch = arena_child(arena);
    Recovery recovery = {.result = result,
                         .scratch = scratch,
                         .program = program,
                         .definitions = dependency_rules_by_head(scratch, program),
                         .readers = readers_of(scratch, program),
                         .factors = factors,
                         .is_gathered = NEW_ARRAY(scratch, bool, program_rule_count(program)),
                         .name_of = NEW_ARRAY(scratch, Atom, atom_count),
                         .local = NEW_ARRAY(scratch, Atom, atom_count),
                         .gathered = NEW_ARRAY(scratch, uint32_t, atom_count),
                         .known = NEW_ARRAY(scratch, uint32_t, program_rule_count(program))};
    name_conjunctions(&recovery);
    recover_choices(&recovery);
    add_the_rest(&recovery);
    drop_unread(scratch, result, &query->watched);
    chain_long_guards(result);
    arena_free(scratch);
    return result;
}
