/* Semi-naive evaluation of a recursive component.
 *
 * A schema is joined in full once. After that it has one trigger for each recursive goal: the same
 * join, with that goal restricted to the rows that are new since the last run. So every instance is
 * found exactly once. Schemas are woken by the predicates and ground atoms that they wait for,
 * never by rounds over all of them, so a chain of half a million ground rules takes linear time.
 *
 * A recursive nest cannot be written down before all its elements are known. Its schema is
 * therefore deferred: it only probes for possible atoms during the fixpoint, with a further trigger
 * for each recursive goal inside the nest, and adds its rules in one last run. */
#include "ground/grounder.h"

#include "ground/join.h"
#include "ground/nest.h"

#define NO_WAITER UINT32_MAX

enum { MOST_TRIGGERS = 200, QUEUE_COUNT = 8 };

typedef struct {
    Schema *schema;
    Conjunctions triggers;
    uint64_t planned_rows;  /* what the triggers' goals held when the plans were made */
    uint32_t missing_count; /* ground body atoms that are not possible yet */
    uint32_t queue;         /* where it waits when it is woken */
    bool is_deferred, is_queued, needs_full_run;
} Job;

typedef struct {
    uint32_t job;
    uint32_t next; /* for the same atom */
    bool is_in_nest;
} Waiter;

typedef struct {
    Indices jobs; /* with a trigger on it */
    uint32_t announced_rows;
    bool has_waiters;
} Watch;

typedef struct {
    Indices jobs;
    uint32_t served;
} Queue;

typedef struct {
    Grounder *grounder;
    Arena *arena;
    Job *jobs;
    Watch *watches;       /* by a predicate's place in the component */
    KeySet awaited;       /* ground atoms */
    Indices first_waiter; /* by awaited atom */
    VECTOR(Waiter) waiters;
    Queue queues[QUEUE_COUNT]; /* one is served only while those before it are empty */
} Fixpoint;

static void wake(Fixpoint *fixpoint, uint32_t number)
{
    Job *job = &fixpoint->jobs[number];
    if (job->is_queued || job->missing_count)
        return;
    job->is_queued = true;
    vector_push(fixpoint->arena, &fixpoint->queues[job->queue].jobs, number);
}

static void await_atom(Fixpoint *fixpoint, uint32_t job, const Goal *goal, bool is_in_nest)
{
    if (domain_status(&fixpoint->grounder->domain, goal->left.value) != STATUS_MENTIONED)
        return;
    uint32_t number = keyset_add(fixpoint->arena, &fixpoint->awaited, &goal->left.value, 1);
    if (number == fixpoint->first_waiter.count)
        vector_push(fixpoint->arena, &fixpoint->first_waiter, NO_WAITER);
    vector_push(fixpoint->arena, &fixpoint->waiters,
                (Waiter){job, fixpoint->first_waiter.items[number], is_in_nest});
    fixpoint->first_waiter.items[number] = fixpoint->waiters.count - 1;
    fixpoint->watches[goal->predicate->place].has_waiters = true;
    fixpoint->jobs[job].missing_count += !is_in_nest;
}

/* The body, followed by the goals of up to two conjunctions in a nest. */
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
static void watch_goals(Fixpoint *fixpoint, uint32_t number, const Conjunction *condition,
                        const Conjunction *alternative)
{
    Job *job = &fixpoint->jobs[number];
    const Conjunction *own = alternative ? alternative : condition ? condition : &job->schema->body;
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
        Conjunction trigger =
            flatten(fixpoint->arena, job->schema, (const Conjunction *[]){condition, alternative});
        trigger.delta = goal;
        vector_push(fixpoint->arena, &job->triggers, trigger);
        vector_push(fixpoint->arena, &fixpoint->watches[goal->predicate->place].jobs, number);
    }
}

static void prepare(Fixpoint *fixpoint, uint32_t number, Schema *schema)
{
    Job *job = &fixpoint->jobs[number];
    nest_classify(fixpoint->grounder, schema);
    *job = (Job){.schema = schema, .needs_full_run = true};
    job->is_deferred = schema->disjuncts && schema->disjuncts->is_recursive;
    watch_goals(fixpoint, number, NULL, NULL);
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals) {
        const Nest *nest = (*goal)->nest;
        if (!nest || !nest->is_recursive)
            continue;
        job->is_deferred = true;
        VECTOR_EACH (const Branch, branch, &nest->branches) {
            watch_goals(fixpoint, number, &branch->condition, NULL);
            VECTOR_EACH (const Conjunction, alternative, &branch->alternatives)
                watch_goals(fixpoint, number, &branch->condition, alternative);
        }
    }
    wake(fixpoint, number);
}

static void wake_waiters(Fixpoint *fixpoint, Term atom)
{
    uint32_t number = keyset_find(&fixpoint->awaited, &atom, 1);
    if (number == KEY_ABSENT)
        return;
    for (uint32_t next = fixpoint->first_waiter.items[number]; next != NO_WAITER;) {
        const Waiter *waiter = &fixpoint->waiters.items[next];
        Job *job = &fixpoint->jobs[waiter->job];
        job->missing_count -= !waiter->is_in_nest;
        job->needs_full_run = true;
        wake(fixpoint, waiter->job);
        next = waiter->next;
    }
}

static void announce_new_rows(Fixpoint *fixpoint, const Predicate *predicate)
{
    if (predicate->stage != STAGE_GROWING)
        return;
    Watch *watch = &fixpoint->watches[predicate->place];
    if (watch->announced_rows == predicate->atoms.count)
        return;
    task_spend(fixpoint->grounder->task, watch->jobs.count);
    VECTOR_EACH (const uint32_t, job, &watch->jobs)
        wake(fixpoint, *job);
    for (uint32_t row = watch->announced_rows; watch->has_waiters && row < predicate->atoms.count;
         row++)
        wake_waiters(fixpoint, predicate->atoms.items[row]);
    watch->announced_rows = predicate->atoms.count;
}

/* Moves the windows on. Plans are made anew whenever the recursive predicates have doubled. */
static void take_in_new_rows(Grounder *grounder, Job *job)
{
    uint64_t rows = 0;
    VECTOR_EACH (const Conjunction, trigger, &job->triggers) {
        trigger->delta->old_rows = trigger->delta->known_rows;
        rows += trigger->delta->known_rows = trigger->delta->predicate->atoms.count;
    }
    if (rows > 2 * job->planned_rows) {
        job->planned_rows = rows;
        plan_forget(grounder, job->schema);
        VECTOR_EACH (Conjunction, trigger, &job->triggers)
            trigger->plan = NULL;
    }
}

/* With a great many triggers, planning them all would cost more than one join that skips old
 * instances. */
static void join_new_rows(Grounder *grounder, Job *job)
{
    Schema *schema = job->schema;
    if (job->needs_full_run || job->triggers.count > MOST_TRIGGERS) {
        schema->skips_old_instances = !job->needs_full_run && !job->is_deferred;
        instance_add_all(grounder, schema, &schema->body);
        return;
    }
    VECTOR_EACH (Conjunction, trigger, &job->triggers)
        if (trigger->delta->old_rows < trigger->delta->known_rows)
            instance_add_all(grounder, schema, trigger);
}

/* A deferred job collects whole nests each time. The more steps that takes, the longer it waits, so
 * that a large aggregate is not collected anew for every link of a chain. */
static uint32_t queue_after(const Job *job, uint64_t steps)
{
    uint32_t queue = job->is_deferred;
    for (; queue && queue + 1 < QUEUE_COUNT && steps >= 16; steps /= 16)
        queue++;
    return queue;
}

static void run(Fixpoint *fixpoint, Job *job)
{
    Grounder *grounder = fixpoint->grounder;
    uint64_t earlier_steps = job->schema->steps;
    grounder->is_probing = job->is_deferred;
    if (job->triggers.count) {
        take_in_new_rows(grounder, job);
        join_new_rows(grounder, job);
    } else {
        schedule_run_once(grounder, job->schema);
    }
    job->is_queued = job->needs_full_run = false;
    job->queue = queue_after(job, job->schema->steps - earlier_steps);
    VECTOR_EACH (const GoalPointer, goal, &job->schema->body.goals)
        if ((*goal)->nest && (*goal)->nest->is_recursive)
            nest_forget((*goal)->nest);
    VECTOR_EACH (const PredicatePointer, head, &job->schema->heads)
        announce_new_rows(fixpoint, *head);
}

static void run_all(Fixpoint *fixpoint)
{
    for (Queue *queue = fixpoint->queues; queue < fixpoint->queues + QUEUE_COUNT;) {
        if (!queue->jobs.count) {
            queue++;
            continue;
        }
        Job *job = &fixpoint->jobs[queue->jobs.items[queue->served++]];
        if (queue->served == queue->jobs.count)
            queue->served = queue->jobs.count = 0;
        run(fixpoint, job);
        queue = fixpoint->queues;
    }
}

static void close_job(Grounder *grounder, const Job *job)
{
    VECTOR_EACH (const Conjunction, trigger, &job->triggers)
        trigger->delta->is_recursive = false;
    plan_forget(grounder, job->schema);
    job->schema->skips_old_instances = false;
    if (job->is_deferred)
        schedule_run_once(grounder, job->schema);
}

void fixpoint_run(Grounder *grounder, const Schemas *schemas, const Predicates *predicates)
{
    Arena *arena = grounder->component = arena_child(grounder->arena);
    Fixpoint fixpoint = {
        .grounder = grounder,
        .arena = arena,
        .jobs = NEW_ARRAY(arena, Job, schemas->count),
        .watches = NEW_ARRAY(arena, Watch, predicates->count),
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
        close_job(grounder, &fixpoint.jobs[number]);
    arena_free(arena);
    grounder->component = NULL;
}
