#include "base/task.h"

#include <assert.h>
#include <time.h>

enum { WORK_BETWEEN_CHECKS = 1 << 15 };

Failure task_guard(Task *task, void (*work)(void *argument), void *argument)
{
    jmp_buf here;
    jmp_buf *const outer = task->guard;
    task->guard = &here;
    if (setjmp(here) == 0) {
        work(argument);
        task->failure = FAILURE_NONE;
    }
    task->guard = outer;
    return task->failure;
}

void task_fail(Task *task, Failure failure)
{
    assert(task->guard && failure != FAILURE_NONE);
    task->failure = failure;
    longjmp(*task->guard, 1);
}

void task_fail_after(Task *task, Failure failure, void (*work)(void *argument), void *argument)
{
    task->credit = INT64_MAX;
    task_guard(task, work, argument);
    task->credit = 0;
    task_fail(task, failure);
}

void task_check(Task *task)
{
    task->credit = WORK_BETWEEN_CHECKS;
    if (atomic_load_explicit(&task->limits->cancelled, memory_order_relaxed) ||
        (task->is_dismissed && atomic_load_explicit(task->is_dismissed, memory_order_relaxed)))
        task_fail(task, FAILURE_CANCELLED);
    if (task->limits->deadline > 0 && clock_seconds() >= task->limits->deadline)
        task_fail(task, FAILURE_TIME);
}

void task_report(const Task *task, Progress progress)
{
    if (task->limits->on_progress && !task->is_worker)
        task->limits->on_progress(task->limits->listener, &progress);
}

size_t task_memory_left(const Task *task)
{
    size_t limit = task->limits->memory_limit ? task->limits->memory_limit : SIZE_MAX;
    size_t used = atomic_load(&task->limits->memory_used);
    return used < limit ? limit - used : 0;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
