#include "ground/instantiate/instance.h"

#include "base/sort.h"
#include "ground/aggregates/instantiate.h"
#include "ground/aggregates/translate.h"
#include "ground/instantiate/body.h"
#include "ground/instantiate/heads.h"
#include "ground/instantiate/join.h"
#include "ground/rule_text.h"

static inline void add_goal_literals(Grounder *grounder, const Goal *goal, Literals *literals)
{
    if (goal_is_omitted(grounder, goal))
        return;
    if (goal->kind == GOAL_ATOM)
        body_add_atom(grounder, goal, literals);
    else if (goal->set)
        ground_set_translate(grounder, goal, literals);
}

static void flush_choice(Grounder *grounder)
{
    RuleInstance *instance = &grounder->instance;
    Atoms *head = &instance->choice_head;
    if (!head->count)
        return;
    head->count = sort_unique(grounder->arena, head->items, head->count);
    backend_head_rule(&grounder->backend, HEAD_CHOICE, head, &instance->choice_body);
    head->count = 0;
}

static bool holds_words(const Indices *list, const uint32_t *words, uint32_t count)
{
    return list->count == count && (!count || !memcmp(list->items, words, count * sizeof *words));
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

static bool has_fact_in_head(const Grounder *grounder, const Schema *schema)
{
    for (uint32_t i = 0; i < schema->head_count; i++)
        if (grounder_omits(grounder, grounder->instance.outputs.items[i]))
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
        if (schema->kind == SCHEMA_CHOICE && (term == TERM_NONE || grounder_omits(grounder, term)))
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
        backend_head_rule(&grounder->backend, HEAD_DISJUNCTION, head, &instance->body);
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
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals)
        add_goal_literals(grounder, *goal, &grounder->instance.body);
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
    if (schema->disjuncts && !disjuncts_add(grounder, schema->disjuncts, truth))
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
    grounder->backend.origin = schema->origin;
    instance->schema = NULL;
    vector_resize(grounder->arena, &instance->outputs, schema->body.outputs.count);
    for (JoinPlan *plan = join_begin(grounder, conjunction); join_next(grounder, plan);)
        if (!schema->skips_old_instances || has_new_row(grounder, schema))
            add_instance(grounder, schema);
    facts_flush(grounder, schema);
    flush_choice(grounder);
}

void instance_add_once(Grounder *grounder, Schema *schema)
{
    Arena *outer = grounder->component;
    grounder->component = arena_child(grounder->arena);
    instance_add_all(grounder, schema, &schema->body);
    schema_forget(schema);
    arena_free(grounder->component);
    grounder->component = outer;
}
