/* From an instance of a schema to ground rules: its head atoms enter the domain, and the goals that
 * are not sure to hold become its body. */
#include "ground/grounder.h"

#include "base/sort.h"
#include "ground/aggregates/ground_set.h"
#include "ground/instantiate/join.h"

static inline Truth goal_truth(const Grounder *grounder, const Goal *goal)
{
    if (goal->kind != GOAL_ATOM)
        return goal->set ? goal->set->truth : TRUTH_TRUE;
    if (goal->sign == SIGN_NONE && !goal->predicate->open_count)
        return TRUTH_TRUE;
    Truth truth = domain_truth(&grounder->domain, goal->predicate, goal->atom);
    return goal->sign == SIGN_NOT ? truth_negation(truth) : truth;
}

Truth body_truth(const Grounder *grounder, const Conjunction *conjunction)
{
    Truth truth = TRUTH_TRUE;
    for (uint32_t i = 0; i < conjunction->goals.count; i++) {
        Truth next = goal_truth(grounder, conjunction->goals.items[i]);
        truth = MIN(truth, next);
    }
    return truth;
}

void rule_text_describe(Grounder *grounder, Location location, const char *prefix)
{
    if (!grounder->is_faithful)
        return;
    Arena *scratch = arena_child(grounder->arena);
    grounder->backend.description = arena_printf(grounder->program->arena, "%s%s", prefix,
                                                 rule_text_at(scratch, grounder, location));
    arena_free(scratch);
}

/* Replaces the literals from `start` on by one atom with the current description. */
static void wrap_in_described_atom(Grounder *grounder, Literals *literals, uint32_t start)
{
    Atom atom = backend_new_atom(&grounder->backend);
    backend_rule(&grounder->backend, atom, literals->items + start, literals->count - start);
    literals->count = start;
    vector_push(grounder->arena, literals, literal_positive(atom));
}

static void add_atom_literal(Grounder *grounder, const Goal *goal, Literals *literals)
{
    Atom atom = domain_atom(&grounder->domain, goal->atom);
    Literal literal = goal->sign == SIGN_NONE ? literal_positive(atom) : literal_negative(atom);
    bool is_described = goal->sign == SIGN_NOT_NOT && grounder->is_faithful;
    if (is_described) {
        Arena *arena = grounder->program->arena;
        grounder->backend.description =
            arena_printf(arena, "not not %s", rule_text_atom(arena, grounder, goal->atom));
    }
    if (goal->sign == SIGN_NOT_NOT)
        literal = backend_not(&grounder->backend, literal,
                              !is_described && goal->predicate->stage == STAGE_SETTLED);
    vector_push(grounder->arena, literals, literal);
    if (is_described)
        wrap_in_described_atom(grounder, literals, literals->count - 1);
}

static void add_set_literals(Grounder *grounder, const Goal *goal, Literals *literals)
{
    uint32_t start = literals->count;
    rule_text_describe(grounder, goal->location, goal->set->is_from_head ? "not " : "");
    vector_reserve(grounder->arena, literals, start);
    ground_set_translate(grounder, goal, literals);
    if (grounder->is_faithful)
        wrap_in_described_atom(grounder, literals, start);
}

static inline void add_goal_literals(Grounder *grounder, const Goal *goal, Literals *literals)
{
    if (!grounder->is_faithful && goal_truth(grounder, goal) == TRUTH_TRUE)
        return;
    if (goal->kind == GOAL_ATOM)
        add_atom_literal(grounder, goal, literals);
    else if (goal->set)
        add_set_literals(grounder, goal, literals);
}

void body_literals(Grounder *grounder, const Conjunction *conjunction, Literals *literals)
{
    for (uint32_t i = 0; i < conjunction->goals.count; i++)
        add_goal_literals(grounder, conjunction->goals.items[i], literals);
}

static void add_rule(Grounder *grounder, HeadKind kind, const Atoms *head, const Literals *body)
{
    program_add_rule(grounder->program, &(Rule){.kind = kind,
                                                .head = head->items,
                                                .head_count = head->count,
                                                .body = body->items,
                                                .body_count = body->count,
                                                .origin = grounder->instance.origin});
}

static void flush_choice(Grounder *grounder)
{
    RuleInstance *instance = &grounder->instance;
    Atoms *head = &instance->choice_head;
    if (!head->count)
        return;
    head->count = sort_unique(grounder->arena, head->items, head->count);
    add_rule(grounder, HEAD_CHOICE, head, &instance->choice_body);
    head->count = 0;
}

static bool holds_words(const Indices *list, const uint32_t *words, uint32_t count)
{
    return list->count == count && (!count || !memcmp(list->items, words, count * sizeof *words));
}

void rule_text_set_origin(Grounder *grounder, Location location, const char *text)
{
    RuleInstance *instance = &grounder->instance;
    uint32_t key[] = {location.start, name_intern(grounder->terms, text, strlen(text))};
    uint32_t number = keyset_add(grounder->arena, &instance->origin_keys, key, 2);
    if (number == instance->origins.count) {
        Origin origin = {location, arena_copy(grounder->program->arena, text, strlen(text) + 1)};
        vector_push(grounder->arena, &instance->origins,
                    program_add_origin(grounder->program, origin));
    }
    grounder->backend.origin = instance->origin = instance->origins.items[number];
}

/* Notices when the global variables have moved on to another instance of the statement. */
static void follow_globals(Grounder *grounder, const Schema *schema)
{
    RuleInstance *instance = &grounder->instance;
    const Term *values = grounder->evaluator.values;
    if (instance->schema == schema && holds_words(&instance->globals, values, schema->global_count))
        return;
    flush_choice(grounder);
    instance->schema = schema;
    instance->globals.count = 0;
    vector_append(grounder->arena, &instance->globals, values, schema->global_count);
    if (grounder->is_faithful) {
        Arena *scratch = arena_child(grounder->arena);
        rule_text_set_origin(grounder, schema->location,
                             rule_text_at(scratch, grounder, schema->location));
        arena_free(scratch);
    }
}

/* The outputs of a choice's undefined atoms are TERM_NONE; any other such output drops the
 * instance. */
static bool evaluate_outputs(Grounder *grounder, const Schema *schema)
{
    GroundTerms *outputs = &grounder->instance.outputs;
    uint32_t optional_count = schema->kind == SCHEMA_CHOICE ? schema->head_count : 0;
    for (uint32_t i = 0; i < outputs->count; i++) {
        outputs->items[i] = pattern_evaluate(&grounder->evaluator, &schema->body.outputs.items[i]);
        if (outputs->items[i] == TERM_NONE && i >= optional_count)
            return false;
    }
    return true;
}

static bool is_known_fact(const Grounder *grounder, Term atom)
{
    return !grounder->is_faithful && domain_status(&grounder->domain, atom) == STATUS_FACT;
}

static bool has_fact_in_head(const Grounder *grounder, const Schema *schema)
{
    for (uint32_t i = 0; i < schema->head_count; i++)
        if (is_known_fact(grounder, grounder->instance.outputs.items[i]))
            return true;
    return false;
}

static DomainStatus head_status(const Grounder *grounder, const Schema *schema, Truth truth)
{
    if (truth == TRUTH_FALSE)
        return STATUS_MENTIONED;
    if (truth == TRUTH_TRUE && schema->kind == SCHEMA_RULE && schema->head_count == 1 &&
        !schema->disjuncts)
        return STATUS_FACT;
    bool gets_no_rule = schema->kind == SCHEMA_DECLARATION || schema->kind == SCHEMA_EXTERNAL;
    return gets_no_rule || grounder->is_probing ? STATUS_POSSIBLE : STATUS_DERIVED;
}

/* A choice has no need of an atom that is undefined or a fact. */
static void add_head_atoms(Grounder *grounder, const Schema *schema, DomainStatus status)
{
    RuleInstance *instance = &grounder->instance;
    for (uint32_t i = 0; i < schema->head_count; i++) {
        Term term = instance->outputs.items[i];
        if (schema->kind == SCHEMA_CHOICE && (term == TERM_NONE || is_known_fact(grounder, term)))
            continue;
        Atom atom = domain_raise(&grounder->domain, schema->heads.items[i], term, status);
        vector_push(grounder->arena, &instance->head, atom);
    }
}

static void add_choice(Grounder *grounder)
{
    RuleInstance *instance = &grounder->instance;
    if (!holds_words(&instance->choice_body, instance->body.items, instance->body.count)) {
        flush_choice(grounder);
        instance->choice_body.count = 0;
        vector_append(grounder->arena, &instance->choice_body, instance->body.items,
                      instance->body.count);
    }
    vector_append(grounder->arena, &instance->choice_head, instance->head.items,
                  instance->head.count);
}

/* One open aggregate is left to the end, where it can often do without an auxiliary atom. */
static void add_constraint(Grounder *grounder, const Schema *schema)
{
    Literals *body = &grounder->instance.body;
    const Goal *aggregate = NULL;
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals) {
        if (!aggregate && (*goal)->kind == GOAL_AGGREGATE && (*goal)->set->truth == TRUTH_OPEN)
            aggregate = *goal;
        else
            add_goal_literals(grounder, *goal, body);
    }
    if (aggregate)
        aggregate_forbid(grounder, aggregate, body);
    else
        backend_rule(&grounder->backend, 0, body->items, body->count);
}

static void add_disjunction(Grounder *grounder)
{
    RuleInstance *instance = &grounder->instance;
    Atoms *head = &instance->head;
    if (head->count > 1)
        head->count = sort_unique(grounder->arena, head->items, head->count);
    Term only = head->count == 1 ? grounder->program->symbols.items[head->items[0]] : TERM_NONE;
    if (only != TERM_NONE && !instance->body.count && !grounder->is_faithful) {
        Predicate *predicate = domain_predicate_of_term(&grounder->domain, only);
        domain_raise(&grounder->domain, predicate, only, STATUS_FACT);
    } else {
        add_rule(grounder, HEAD_DISJUNCTION, head, &instance->body);
    }
}

static void add_rules(Grounder *grounder, const Schema *schema, Truth truth)
{
    if (schema->kind == SCHEMA_RULE && !schema->heads.count && !schema->disjuncts &&
        !grounder->is_faithful) {
        add_constraint(grounder, schema);
        return;
    }
    if (schema->kind == SCHEMA_EXTERNAL || schema->kind == SCHEMA_PROJECT) {
        if (truth != TRUTH_FALSE)
            directives_add_instance(grounder, schema);
        return;
    }
    body_literals(grounder, &schema->body, &grounder->instance.body);
    if (schema->kind == SCHEMA_RULE)
        add_disjunction(grounder);
    else if (schema->kind == SCHEMA_CHOICE)
        add_choice(grounder);
    else if (schema->kind == SCHEMA_WEIGHTED)
        weights_add_instance(grounder, schema->probabilities);
    else
        directives_add_instance(grounder, schema);
}

static void add_instance(Grounder *grounder, const Schema *schema)
{
    Truth truth = body_truth(grounder, &schema->body);
    DomainStatus status = head_status(grounder, schema, truth);
    if (status == STATUS_FACT && !grounder->is_faithful) {
        facts_derive(grounder, schema);
        return;
    }
    if (!evaluate_outputs(grounder, schema) ||
        (schema->kind == SCHEMA_RULE && has_fact_in_head(grounder, schema)))
        return;
    RuleInstance *instance = &grounder->instance;
    instance->head.count = instance->body.count = 0;
    if (grounder->is_probing || schema->kind == SCHEMA_DECLARATION) {
        add_head_atoms(grounder, schema, status);
        return;
    }
    if (schema->kind == SCHEMA_CHOICE || grounder->is_faithful)
        follow_globals(grounder, schema);
    if (schema->disjuncts && !conditional_add_disjuncts(grounder, schema->disjuncts, truth))
        return;
    add_head_atoms(grounder, schema, status);
    if (schema->kind != SCHEMA_CHOICE || instance->head.count)
        add_rules(grounder, schema, truth);
}

static bool has_new_row(const Grounder *grounder, const Schema *schema)
{
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals)
        if ((*goal)->is_recursive &&
            domain_row(&grounder->domain, (*goal)->atom) >= (*goal)->old_rows)
            return true;
    return false;
}

void instance_add_all(Grounder *grounder, Schema *schema, Conjunction *conjunction)
{
    RuleInstance *instance = &grounder->instance;
    grounder->schema = schema;

    grounder->running = conjunction;
    grounder->backend.origin = instance->origin = schema->origin;
    instance->schema = NULL;
    vector_resize(grounder->arena, &instance->outputs, schema->body.outputs.count);
    for (JoinPlan *plan = join_begin(grounder, conjunction); join_next(grounder, plan);)
        if (!schema->skips_old_instances || has_new_row(grounder, schema))
            add_instance(grounder, schema);
    facts_flush(grounder, schema);
    flush_choice(grounder);
}
