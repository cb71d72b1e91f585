/* A worker works in short slices, and between them looks at one counter, so a team in which nobody
 * is hungry costs nothing. Each worker has one slot in which it offers a path. The thief copies it
 * from there outside the lock, because that allocates and so can fail. */
#include "search/enumerate/work_stealing.h"

#include "base/parallel.h"
#include "search/cdcl/guiding_path.h"

enum { SLICE = 20000 };

typedef enum { SLOT_EMPTY, SLOT_OFFERED, SLOT_CLAIMED } SlotState;

typedef struct {
    Enumerator *enumerator;
    bool is_busy;
    SlotState slot; /* under the lock */
    Steps offer;
} StealingWorker;

struct WorkStealing {
    Arena *arena;
    Team *team; /* null while the first worker is alone */
    uint32_t size;
    StealingWorker *workers;
    uint64_t effort;     /* for each worker in this run */
    uint32_t unfinished; /* under the lock: the busy workers and the offers */
    atomic_int demand;   /* the hungry workers less the offers */
};

WorkStealing *work_stealing_new(Arena *arena, Enumerator *first)
{
    WorkStealing *stealing = NEW(arena, WorkStealing);
    stealing->arena = arena;
    stealing->size = stealing->unfinished = 1;
    stealing->workers = NEW(arena, StealingWorker);
    stealing->workers[0] = (StealingWorker){.enumerator = first, .is_busy = true};
    return stealing;
}

static void form_team(WorkStealing *stealing, uint32_t size)
{
    StealingWorker *workers = NEW_ARRAY(stealing->arena, StealingWorker, size);
    workers[0] = stealing->workers[0];
    stealing->team = parallel_team(stealing->arena, size);
    stealing->workers = workers;
    stealing->size = size;
}

static void set_slot(WorkStealing *stealing, StealingWorker *worker, SlotState state)
{
    parallel_lock(stealing->team);
    worker->slot = state;
    if (state == SLOT_OFFERED) {
        stealing->unfinished++;
        atomic_fetch_sub(&stealing->demand, 1);
        parallel_wake(stealing->team);
    }
    parallel_unlock(stealing->team);
}

static void offer_work(WorkStealing *stealing, StealingWorker *worker)
{
    parallel_lock(stealing->team);
    bool has_room = worker->slot == SLOT_EMPTY;
    parallel_unlock(stealing->team);
    Solver *solver = worker->enumerator->solver;
    if (has_room && guiding_path_split(solver, &worker->offer))
        set_slot(stealing, worker, SLOT_OFFERED);
}

static StealingWorker *find_offer(const WorkStealing *stealing)
{
    for (StealingWorker *worker = stealing->workers; worker < stealing->workers + stealing->size;
         worker++)
        if (worker->slot == SLOT_OFFERED)
            return worker;
    return NULL;
}

/* The worker whose offer is now claimed, or null if the run is over. */
static StealingWorker *wait_for_offer(WorkStealing *stealing)
{
    parallel_lock(stealing->team);
    atomic_fetch_add(&stealing->demand, 1);
    StealingWorker *giver = find_offer(stealing);
    while (!giver && parallel_wait(stealing->team))
        giver = find_offer(stealing);
    if (giver)
        giver->slot = SLOT_CLAIMED;
    else
        atomic_fetch_sub(&stealing->demand, 1);
    parallel_unlock(stealing->team);
    return giver;
}

static Enumerator *new_enumerator(const WorkStealing *stealing, Arena *arena)
{
    const Enumerator *first = stealing->workers[0].enumerator;
    Solver *solver = solver_new(arena, first->solver->problem);
    solver->free_variables = first->solver->free_variables;
    solver_set_strategy(solver, first->solver->strategy);
    return enumerator_new(solver, first->query);
}

static bool steal_work(WorkStealing *stealing, uint32_t index)
{
    StealingWorker *worker = &stealing->workers[index], *giver = wait_for_offer(stealing);
    if (!giver)
        return false;
    if (!worker->enumerator)
        worker->enumerator = new_enumerator(stealing, parallel_arena(stealing->team, index));
    guiding_path_start(worker->enumerator->solver, &giver->offer);
    worker->is_busy = true;
    set_slot(stealing, giver, SLOT_EMPTY);
    return true;
}

static void finish_work(WorkStealing *stealing, StealingWorker *worker)
{
    worker->is_busy = false;
    parallel_lock(stealing->team);
    bool is_over = --stealing->unfinished == 0;
    parallel_unlock(stealing->team);
    if (is_over)
        parallel_stop(stealing->team);
}

static void work(void *shared, uint32_t index)
{
    WorkStealing *stealing = shared;
    StealingWorker *worker = &stealing->workers[index];
    uint64_t spent = 0;
    while (!parallel_is_stopping(stealing->team) &&
           (worker->is_busy || steal_work(stealing, index))) {
        const Solver *solver = worker->enumerator->solver;
        uint64_t before = solver->effort;
        if (enumerator_run(worker->enumerator, before + SLICE))
            finish_work(stealing, worker);
        else if (atomic_load_explicit(&stealing->demand, memory_order_relaxed) > 0)
            offer_work(stealing, worker);
        spent += solver->effort - before;
        if (spent >= stealing->effort)
            parallel_stop(stealing->team);
    }
}

bool work_stealing_run(WorkStealing *stealing, uint64_t effort, uint32_t threads)
{
    Enumerator *first = stealing->workers[0].enumerator;
    if (threads > 1 && !stealing->team)
        form_team(stealing, threads);
    if (!stealing->team)
        return enumerator_run(first, saturating_sum(first->solver->effort, effort));
    stealing->effort = effort;
    (threads > 1 ? parallel_run : parallel_run_in_turns)(stealing->team, work, stealing);
    return stealing->unfinished == 0;
}

EnumerationProgress work_stealing_progress(const WorkStealing *stealing)
{
    EnumerationProgress progress = {.share_of_tree = 1};
    for (uint32_t index = 0; index < stealing->size; index++) {
        const Enumerator *enumerator = stealing->workers[index].enumerator;
        if (!enumerator)
            continue;
        statistics_add(&progress.statistics, solver_statistics(enumerator->solver));
        progress.lower_bound = saturating_sum(progress.lower_bound, enumerator->lower_bound);
        progress.solutions += enumerator->solver->solutions;
        progress.share_of_tree -= guiding_path_share_left(enumerator->solver);
    }
    progress.share_of_tree = MAX(progress.share_of_tree, 0);
    return progress;
}

void work_stealing_reply(Arena *arena, const WorkStealing *stealing, Reply *reply)
{
    reply->watched = NEW_ARRAY(arena, Tally, stealing->workers[0].enumerator->query->watched.count);
    for (uint32_t index = 0; index < stealing->size; index++)
        if (stealing->workers[index].enumerator)
            enumerator_reply(arena, stealing->workers[index].enumerator, reply);
}
