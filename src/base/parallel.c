/* The first half of this file is all that knows about POSIX threads, with stand-ins for a build
 * that has none. The second half runs a team on top of either. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): it declares sched_getaffinity */
#include "base/parallel.h"

#ifndef ASPCOUNT_NO_THREADS
#include <pthread.h>
#include <sched.h>
#include <unistd.h>
#endif

/* Twice the usual stack of a main thread. Only the pages that are touched take memory. */
enum { STACK_SIZE = 16 << 20 };

typedef struct {
    Team *team;
    uint32_t index;
    Arena *arena;
    Failure failure;
    bool has_thread;
#ifndef ASPCOUNT_NO_THREADS
    pthread_t thread;
#endif
    Task task;
    char gap[128]; /* keeps the tasks, which are written all the time, out of one cache line */
} Worker;

struct Team {
    uint32_t size;
    Worker *workers;
    void (*work)(void *shared, uint32_t worker);
    void *shared;
    atomic_bool is_stopping;
#ifndef ASPCOUNT_NO_THREADS
    uint32_t thread_count;
    pthread_mutex_t lock;
    pthread_cond_t woken;
#endif
};

static void *run_worker(void *worker);

#ifndef ASPCOUNT_NO_THREADS

uint32_t parallel_processors(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint32_t)online : 1;
}

static void start_threads(Team *team, uint32_t size)
{
    team->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    team->woken = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    team->thread_count = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    parallel_lock(team); /* so that no worker reads the count before it is final */
    for (Worker *worker = team->workers + 1; worker < team->workers + size; worker++) {
        worker->has_thread = pthread_create(&worker->thread, &attributes, run_worker, worker) == 0;
        team->thread_count += worker->has_thread;
    }
    parallel_unlock(team);
    pthread_attr_destroy(&attributes);
}

static void join_threads(Team *team)
{
    for (Worker *worker = team->workers; worker < team->workers + team->size; worker++) {
        if (worker->has_thread)
            pthread_join(worker->thread, NULL);
        worker->has_thread = false;
    }
    pthread_cond_destroy(&team->woken);
    pthread_mutex_destroy(&team->lock);
}

void parallel_lock(Team *team)
{
    pthread_mutex_lock(&team->lock);
}

void parallel_unlock(Team *team)
{
    pthread_mutex_unlock(&team->lock);
}

bool parallel_wait(Team *team)
{
    if (parallel_is_stopping(team) || team->thread_count + 1 < team->size)
        return false;
    pthread_cond_wait(&team->woken, &team->lock);
    return true;
}

void parallel_wake(Team *team)
{
    pthread_cond_broadcast(&team->woken);
}

#else

uint32_t parallel_processors(void)
{
    return 1;
}

static void start_threads(Team *team, uint32_t size)
{
    (void)team, (void)size;
}

static void join_threads(Team *team)
{
    (void)team;
}

void parallel_lock(Team *team)
{
    (void)team;
}

void parallel_unlock(Team *team)
{
    (void)team;
}

bool parallel_wait(Team *team)
{
    (void)team;
    return false;
}

void parallel_wake(Team *team)
{
    (void)team;
}

#endif

Team *parallel_team(Arena *arena, uint32_t size)
{
    Team *team = NEW(arena, Team);
    team->size = size ? size : 1;
    team->workers = NEW_ARRAY(arena, Worker, team->size);
    for (uint32_t index = 0; index < team->size; index++) {
        Worker *worker = &team->workers[index];
        worker->team = team;
        worker->index = index;
        worker->task = (Task){.limits = arena_task(arena)->limits, .is_worker = true};
        worker->arena = arena_child_for(arena, index ? &worker->task : arena_task(arena));
    }
    return team;
}

Arena *parallel_arena(const Team *team, uint32_t worker)
{
    return team->workers[worker].arena;
}

static void do_work(void *argument)
{
    const Worker *worker = argument;
    worker->team->work(worker->team->shared, worker->index);
}

static void *run_worker(void *worker)
{
    Worker *self = worker;
    self->failure = task_guard(arena_task(self->arena), do_work, self);
    if (self->failure)
        parallel_stop(self->team);
    return NULL;
}

static void run_on(Team *team, uint32_t threads, void (*work)(void *shared, uint32_t worker),
                   void *shared)
{
    team->work = work;
    team->shared = shared;
    atomic_store(&team->is_stopping, false);
    start_threads(team, threads);
    for (uint32_t index = 0; index < team->size; index++)
        if (!team->workers[index].has_thread)
            run_worker(&team->workers[index]);
    join_threads(team);
    for (uint32_t index = 0; index < team->size; index++)
        if (team->workers[index].failure)
            task_fail(arena_task(team->workers[0].arena), team->workers[index].failure);
}

void parallel_run(Team *team, void (*work)(void *shared, uint32_t worker), void *shared)
{
    run_on(team, team->size, work, shared);
}

void parallel_run_in_turns(Team *team, void (*work)(void *shared, uint32_t worker), void *shared)
{
    run_on(team, 1, work, shared);
}

void parallel_stop(Team *team)
{
    parallel_lock(team);
    atomic_store(&team->is_stopping, true);
    parallel_wake(team);
    parallel_unlock(team);
}

bool parallel_is_stopping(const Team *team)
{
    return atomic_load(&team->is_stopping);
}
