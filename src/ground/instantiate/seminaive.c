/* Semi-naive evaluation of a recursive component (Bancilhon, "Naive evaluation of recursively
 * defined relations", 1986).
 *
 * A schema is joined in full once. After that it has one delta rule for each recursive goal: the
 * same join, with that goal restricted to the rows that are new since the last run. So every
 * instance is found exactly once. Schemas are woken by the predicates and ground atoms that they
 * wait for, never by rounds over all of them, so a long chain of ground rules takes linear time.
 *
 * A recursive set cannot be written down before all its members are known. Its schema is therefore
 * deferred: it only probes for possible atoms during the fixpoint, with a further delta rule for
 * each recursive goal inside the set, and adds its rules in one last run. */
#include "ground/instantiate/instantiate.h"

#include "ground/instantiate/instance.h"

#include <assert.h>

#define NO_WAITER UINT32_MAX

enum { MOST_DELTA_RULES = 200, QUEUE_COUNT = 8 };

typedef struct {
    Schema *schema;
    Conjunctions delta_rules;
    uint64_t planned_rows;  /* what the delta rules' goals held when the plans were made */
    uint32_t missing_count; /* ground body atoms that are not possible yet */
    uint32_t queue;         /* where it waits when it is woken */
    bool is_deferred, is_queued, needs_full_run;
} RecursiveRule;

typedef struct {
    uint32_t rule;
    uint32_t next; /* for the same atom */
    bool is_in_set;
} AtomWaiter;

typedef struct {
    Indices rules; /* with a delta rule on it */
    uint32_t announced_rows;
    bool has_waiters;
} PredicateWatch;

typedef struct {
    Indices rules;
    uint32_t served;
} RuleQueue;

typedef struct {
    Grounder *grounder;
    Arena *arena;
    RecursiveRule *rules;
    PredicateWatch *watches; /* by a predicate's place in the component */
    KeySet awaited;          /* ground atoms */
    Indices first_waiter;    /* by awaited atom */
    VECTOR(AtomWaiter) waiters;
    RuleQueue queues[QUEUE_COUNT]; /* one is served only while those before it are empty */
} SemiNaive;

static void wake(SemiNaive *fixpoint, uint32_t number)
{
    RecursiveRule *rule = &fixpoint->rules[number];
    if (rule->is_queued || rule->missing_count)
        return;
    rule->is_queued = true;
    vector_push(fixpoint->arena, &fixpoint->queues[rule->queue].rules, number);
}

static void await_atom(SemiNaive *fixpoint, uint32_t rule, const Goal *goal, bool is_in_set)
{
    if (domain_status(&fixpoint->grounder->domain, goal->left.value) != STATUS_MENTIONED)
        return;
    uint32_t number = keyset_add(fixpoint->arena, &fixpoint->awaited, &goal->left.value, 1);
    if (number == fixpoint->first_waiter.count)
        vector_push(fixpoint->arena, &fixpoint->first_waiter, NO_WAITER);
    vector_push(fixpoint->arena, &fixpoint->waiters,
                (AtomWaiter){rule, fixpoint->first_waiter.items[number], is_in_set});
    fixpoint->first_waiter.items[number] = fixpoint->waiters.count - 1;
    fixpoint->watches[goal->predicate->place].has_waiters = true;
    fixpoint->rules[rule].missing_count += !is_in_set;
}

/* The body, followed by the goals of up to two conjunctions in a set. */
static Conjunction flatten(Arena *arena, const Schema *schema, const Conjunction *const path[2])
{
    Conjunction flat = schema->body;
    if (path[0]) {
        flat.goals = (Goals){0};
        vector_append(arena, &flat.goals, schema->body.goals.items, schema->body.goals.count);
    }
    for (int i = 0; i < 2 && path[i]; i++) {
        vector_append(arena, &flat.goals, path[i]->goals.items, path[i]->goals.count);
        flat.end_variable = path[i]->end_variable;
    }
    return flat;
}

/* Watches the recursive goals of the body, of a condition, or of an alternative under that
 * condition. */
static void watch_goals(SemiNaive *fixpoint, uint32_t number, const Conjunction *condition,
                        const Conjunction *alternative)
{
    RecursiveRule *rule = &fixpoint->rules[number];
    const Conjunction *own = alternative ? alternative
                             : condition ? condition
                                         : &rule->schema->body;
    VECTOR_EACH (const GoalPointer, place, &own->goals) {
        Goal *goal = *place;
        task_spend(fixpoint->grounder->task, 30);
        if (!goal_is_growing(goal))
            continue;
        if (goal->left.kind == EXPRESSION_VALUE) {
            await_atom(fixpoint, number, goal, condition != NULL);
            continue;
        }
        goal->is_recursive = true;
        Conjunction delta_rule =
            flatten(fixpoint->arena, rule->schema, (const Conjunction *[]){condition, alternative});
        delta_rule.delta = goal;
        vector_push(fixpoint->arena, &rule->delta_rules, delta_rule);
        vector_push(fixpoint->arena, &fixpoint->watches[goal->predicate->place].rules, number);
    }
}

static void prepare(SemiNaive *fixpoint, uint32_t number, Schema *schema)
{
    RecursiveRule *rule = &fixpoint->rules[number];
    schema_classify_sets(fixpoint->grounder->arena, schema);
    *rule = (RecursiveRule){.schema = schema, .needs_full_run = true};
    rule->is_deferred = schema->disjuncts && schema->disjuncts->is_recursive;
    watch_goals(fixpoint, number, NULL, NULL);
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals) {
        const SymbolicSet *set = (*goal)->set;
        if (!set || !set->is_recursive)
            continue;
        rule->is_deferred = true;
        VECTOR_EACH (const SymbolicElement, element, &set->elements) {
            watch_goals(fixpoint, number, &element->condition, NULL);
            VECTOR_EACH (const Conjunction, alternative, &element->alternatives)
                watch_goals(fixpoint, number, &element->condition, alternative);
        }
    }
    wake(fixpoint, number);
}

static void wake_waiters(SemiNaive *fixpoint, Term atom)
{
    uint32_t number = keyset_find(&fixpoint->awaited, &atom, 1);
    if (number == KEY_ABSENT)
        return;
    for (uint32_t next = fixpoint->first_waiter.items[number]; next != NO_WAITER;) {
        const AtomWaiter *waiter = &fixpoint->waiters.items[next];
        RecursiveRule *rule = &fixpoint->rules[waiter->rule];
        rule->missing_count -= !waiter->is_in_set;
        rule->needs_full_run = true;
        wake(fixpoint, waiter->rule);
        next = waiter->next;
    }
}

static void announce_new_rows(SemiNaive *fixpoint, const Predicate *predicate)
{
    if (predicate->stage != STAGE_GROWING)
        return;
    PredicateWatch *watch = &fixpoint->watches[predicate->place];
    if (watch->announced_rows == predicate->atoms.count)
        return;
    task_spend(fixpoint->grounder->task, watch->rules.count);
    VECTOR_EACH (const uint32_t, rule, &watch->rules)
        wake(fixpoint, *rule);
    for (uint32_t row = watch->announced_rows; watch->has_waiters && row < predicate->atoms.count;
         row++)
        wake_waiters(fixpoint, predicate->atoms.items[row]);
    watch->announced_rows = predicate->atoms.count;
}

/* Moves the windows on. Plans are made anew whenever the recursive predicates have doubled. */
static void take_in_new_rows(RecursiveRule *rule)
{
    uint64_t rows = 0;
    VECTOR_EACH (const Conjunction, delta_rule, &rule->delta_rules) {
        delta_rule->delta->old_rows = delta_rule->delta->known_rows;
        rows += delta_rule->delta->known_rows = delta_rule->delta->predicate->atoms.count;
    }
    if (rows > 2 * rule->planned_rows) {
        rule->planned_rows = rows;
        schema_forget(rule->schema);
        VECTOR_EACH (Conjunction, delta_rule, &rule->delta_rules)
            delta_rule->plan = NULL;
    }
}

/* With a great many delta rules, planning them all would cost more than one join that skips old
 * instances. */
static void join_new_rows(Grounder *grounder, RecursiveRule *rule)
{
    Schema *schema = rule->schema;
    if (rule->needs_full_run || rule->delta_rules.count > MOST_DELTA_RULES) {
        schema->skips_old_instances = !rule->needs_full_run && !rule->is_deferred;
        instance_add_all(grounder, schema, &schema->body);
        return;
    }
    VECTOR_EACH (Conjunction, delta_rule, &rule->delta_rules)
        if (delta_rule->delta->old_rows < delta_rule->delta->known_rows)
            instance_add_all(grounder, schema, delta_rule);
}

/* A deferred rule instantiates whole sets each time. The more steps that takes, the longer it
 * waits, so that a large aggregate is not collected anew for every link of a chain. */
static uint32_t queue_after(const RecursiveRule *rule, uint64_t steps)
{
    uint32_t queue = rule->is_deferred;
    for (; queue && queue + 1 < QUEUE_COUNT && steps >= 16; steps /= 16)
        queue++;
    return queue;
}

static void run(SemiNaive *fixpoint, RecursiveRule *rule)
{
    Grounder *grounder = fixpoint->grounder;
    uint64_t earlier_steps = rule->schema->steps;
    grounder->is_probing = rule->is_deferred;
    if (rule->delta_rules.count) {
        take_in_new_rows(rule);
        join_new_rows(grounder, rule);
    } else {
        instance_add_once(grounder, rule->schema);
    }
    rule->is_queued = rule->needs_full_run = false;
    rule->queue = queue_after(rule, rule->schema->steps - earlier_steps);
    VECTOR_EACH (const SymbolicSetPointer, set, &rule->schema->sets)
        if ((*set)->is_recursive)
            symbolic_set_forget(*set);
    VECTOR_EACH (const PredicatePointer, head, &rule->schema->heads)
        announce_new_rows(fixpoint, *head);
}

static void run_all(SemiNaive *fixpoint)
{
    for (RuleQueue *queue = fixpoint->queues; queue < fixpoint->queues + QUEUE_COUNT;) {
        if (!queue->rules.count) {
            queue++;
            continue;
        }
        RecursiveRule *rule = &fixpoint->rules[queue->rules.items[queue->served++]];
        if (queue->served == queue->rules.count)
            queue->served = queue->rules.count = 0;
        run(fixpoint, rule);
        queue = fixpoint->queues;
    }
}

static void close_rule(Grounder *grounder, const RecursiveRule *rule)
{
    VECTOR_EACH (const Conjunction, delta_rule, &rule->delta_rules) {
        Goal *goal = delta_rule->delta;
        assert(rule->missing_count || goal->known_rows == goal->predicate->atoms.count);
        goal->is_recursive = false;
    }
    schema_forget(rule->schema);
    rule->schema->skips_old_instances = false;
    if (rule->is_deferred)
        instance_add_once(grounder, rule->schema);
}

void seminaive_evaluate(Grounder *grounder, const Schemas *schemas, const Predicates *predicates)
{
    Arena *arena = grounder->component = arena_child(grounder->arena);
    SemiNaive fixpoint = {
        .grounder = grounder,
        .arena = arena,
        .rules = NEW_ARRAY(arena, RecursiveRule, schemas->count),
        .watches = NEW_ARRAY(arena, PredicateWatch, predicates->count),
    };
    for (uint32_t place = 0; place < predicates->count; place++) {
        predicates->items[place]->stage = STAGE_GROWING;
        predicates->items[place]->place = place;
        fixpoint.watches[place].announced_rows = predicates->items[place]->atoms.count;
    }
    for (uint32_t number = 0; number < schemas->count; number++)
        prepare(&fixpoint, number, schemas->items[number]);
    run_all(&fixpoint);
    VECTOR_EACH (const PredicatePointer, predicate, predicates) {
        domain_admit_assumed(&grounder->domain, *predicate);
        announce_new_rows(&fixpoint, *predicate);
    }
    run_all(&fixpoint);

    grounder->is_probing = false;
    VECTOR_EACH (const PredicatePointer, predicate, predicates)
        (*predicate)->stage = STAGE_CLOSING;
    for (uint32_t number = 0; number < schemas->count; number++)
        close_rule(grounder, &fixpoint.rules[number]);
    arena_free(arena);
    grounder->component = NULL;
}
