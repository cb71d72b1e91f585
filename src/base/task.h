/* The one scheme for failure.
 *
 * A task is one thread's share of a job. Whatever cannot go on (no memory, a limit, a fault in the
 * input) calls task_fail, which unwinds to the nearest task_guard. Nothing in between has to clean
 * up, because all memory belongs to arenas (arena.h) and the guard's caller frees those. So no
 * function tests for a null pointer or passes an error code along, and the algorithms stay in view.
 *
 * The price is one rule: hold nothing but arena memory (no lock, no open file) across a call that
 * can fail, unless a guard of your own releases it. */
#ifndef BASE_TASK_H
#define BASE_TASK_H

#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    FAILURE_NONE,
    FAILURE_INPUT,     /* the diagnostics say what is wrong */
    FAILURE_MEMORY,    /* the memory limit, or the system's allocator, said no */
    FAILURE_TIME,      /* the deadline passed */
    FAILURE_CANCELLED, /* another thread or a signal handler asked to stop */
    FAILURE_INTERNAL,  /* an invariant broke; the diagnostics say which */
} Failure;

/* Where a count is widest: how many states it has there, and some of the atoms that they are about,
 * as terms. A zeroed one says nothing. */
enum { BOTTLENECK_SYMBOLS = 12 };
typedef struct {
    uint32_t states, count, symbols[BOTTLENECK_SYMBOLS];
    bool is_loop; /* they are of one positive loop, which accounts for most of the states */
} Bottleneck;

/* What a long run is doing. Fields that a phase does not know are zero. */
typedef struct {
    const char *phase;
    uint32_t width;
    uint64_t states;
    double share_done;
    Bottleneck bottleneck;
    const int64_t *lower, *upper; /* bounds on an optimum, by level */
    uint32_t level_count;
} Progress;

/* What all the tasks of one job share. Zeroed, it limits nothing. */
typedef struct {
    size_t memory_limit; /* in bytes */
    double deadline;     /* on the scale of clock_seconds */
    atomic_size_t memory_used;
    atomic_size_t memory_peak;
    atomic_bool cancelled;
    void (*on_progress)(void *listener, const Progress *progress);
    void *listener;
} Limits;

typedef struct {
    Limits *limits;
    jmp_buf *guard;     /* the innermost task_guard */
    Failure failure;    /* on its way to that guard */
    int64_t credit;     /* the work left before the limits are next looked at */
    bool is_worker;     /* workers report no progress, so that the listener sees one thread */
    size_t memory_used; /* by the arenas of this task */
    const atomic_bool *is_dismissed; /* if not null: cancels this task and not the whole job */
} Task;

/* Runs work(argument), and returns the failure that cut it short or FAILURE_NONE. Guards nest. */
Failure task_guard(Task *task, void (*work)(void *argument), void *argument);

_Noreturn void task_fail(Task *task, Failure failure);

/* First does some last work, which no cancellation or deadline stops. */
_Noreturn void task_fail_after(Task *task, Failure failure, void (*work)(void *argument),
                               void *argument);

/* Fails if the job is cancelled or past its deadline. */
void task_check(Task *task);

/* Accounts for work, in units of some nanoseconds, and calls task_check now and then. Every loop
 * whose length depends on the input calls this, so that any phase stops promptly. */
static inline void task_spend(Task *task, uint64_t work)
{
    task->credit -= (int64_t)work;
    if (task->credit < 0)
        task_check(task);
}

/* Tells the listener, if there is one. It is cheap enough to call thousands of times a second. */
void task_report(const Task *task, Progress progress);

/* The bytes that can still be allocated under the memory limit. */
size_t task_memory_left(const Task *task);

/* Seconds on a clock that never goes back. */
double clock_seconds(void);

#endif
