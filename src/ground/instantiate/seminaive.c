/* Semi-naive evaluation of a recursive component (Bancilhon, "Naive evaluation of recursively
 * defined relations", 1986).
 *
 * A schema is joined in full once. After that it has one delta rule for each recursive goal: the
 * same join, with that goal restricted to the rows that are new since the last run. So every
 * instance is found exactly once. A schema is woken only by a new atom that agrees with the ground
 * parts of one of its goals, never by rounds over all, so a long chain of rules takes linear time.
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

typedef enum { WAITS_FOR_BODY_ATOM, WAITS_FOR_ATOM_IN_SET, WAITS_FOR_ROWS } WaitKind;

typedef struct {
    uint32_t rule;
    uint32_t next; /* for the same key */
    WaitKind kind;
} AtomWaiter;

typedef struct {
    Indices rules;  /* with a delta rule on a goal that has no ground part */
    Indices shapes; /* of the goals that have one */
    uint32_t announced_rows;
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
    KeySet shapes;           /* the words of each, its predicate's place, and its number of keys */
    KeySet awaited;          /* one of those, and the keys that an atom must have */
    Indices key;             /* with room for any of those */
    Indices first_waiter;    /* by awaited key */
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

static bool is_any_variable(const void *context, RuleVariable variable)
{
    (void)context, (void)variable;
    return true;
}

/* With every variable free, the keys of a goal's shape are its ground parts. */
static void await(SemiNaive *fixpoint, uint32_t rule, const Goal *goal, WaitKind kind)
{
    Arena *arena = fixpoint->arena;
    PredicateWatch *watch = &fixpoint->watches[goal->predicate->place];
    Shape shape =
        shape_for_index(arena, fixpoint->grounder->terms, &goal->left, is_any_variable, NULL);
    if (!shape.keys.count) {
        vector_push(arena, &watch->rules, rule);
        return;
    }
    Indices *key = &fixpoint->key;
    uint32_t known = keyset_count(&fixpoint->shapes);
    vector_push(arena, &shape.words, goal->predicate->place);
    vector_push(arena, &shape.words, shape.keys.count);
    key->count = 0;
    vector_push(arena, key,
                keyset_add(arena, &fixpoint->shapes, shape.words.items, shape.words.count));
    if (key->items[0] == known)
        vector_push(arena, &watch->shapes, known);
    VECTOR_EACH (const Pattern, part, &shape.keys)
        vector_push(arena, key, part->value);
    vector_release(arena, &shape.words);
    vector_release(arena, &shape.keys);

    uint32_t number = keyset_add(arena, &fixpoint->awaited, key->items, key->count);
    if (number == fixpoint->first_waiter.count)
        vector_push(arena, &fixpoint->first_waiter, NO_WAITER);
    vector_push(arena, &fixpoint->waiters,
                (AtomWaiter){rule, fixpoint->first_waiter.items[number], kind});
    fixpoint->first_waiter.items[number] = fixpoint->waiters.count - 1;
    fixpoint->rules[rule].missing_count += kind == WAITS_FOR_BODY_ATOM;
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
            if (domain_status(&fixpoint->grounder->domain, goal->left.value) == STATUS_MENTIONED)
                await(fixpoint, number, goal,
                      condition ? WAITS_FOR_ATOM_IN_SET : WAITS_FOR_BODY_ATOM);
            continue;
        }
        goal->is_recursive = true;
        Conjunction delta_rule =
            flatten(fixpoint->arena, rule->schema, (const Conjunction *[]){condition, alternative});
        delta_rule.delta = goal;
        vector_push(fixpoint->arena, &rule->delta_rules, delta_rule);
        await(fixpoint, number, goal, WAITS_FOR_ROWS);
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

static void wake_waiters(SemiNaive *fixpoint, uint32_t shape, Term atom)
{
    const uint32_t *words = keyset_key(&fixpoint->shapes, shape);
    uint32_t *key = fixpoint->key.items,
             key_count = words[keyset_length(&fixpoint->shapes, shape) - 1];
    task_spend(fixpoint->grounder->task, 10);
    key[0] = shape;
    if (!shape_read_keys(fixpoint->grounder->terms, words, atom, key + 1))
        return;
    uint32_t number = keyset_find(&fixpoint->awaited, key, 1 + key_count);
    if (number == KEY_ABSENT)
        return;
    for (uint32_t next = fixpoint->first_waiter.items[number]; next != NO_WAITER;) {
        const AtomWaiter *waiter = &fixpoint->waiters.items[next];
        RecursiveRule *rule = &fixpoint->rules[waiter->rule];
        task_spend(fixpoint->grounder->task, 2);
        rule->missing_count -= waiter->kind == WAITS_FOR_BODY_ATOM;
        rule->needs_full_run |= waiter->kind != WAITS_FOR_ROWS;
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
    VECTOR_EACH (const uint32_t, shape, &watch->shapes)
        for (uint32_t row = watch->announced_rows; row < predicate->atoms.count; row++)
            wake_waiters(fixpoint, *shape, predicate->atoms.items[row]);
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
    assert(!rule->is_queued);
    VECTOR_EACH (const Conjunction, delta_rule, &rule->delta_rules)
        delta_rule->delta->is_recursive = false;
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
