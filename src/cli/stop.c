/* A signal handler can reach nothing but globals, so the command's only ones are here. */
#include "cli/stop.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static aspcount_solver *_Atomic running_solver;
static atomic_bool was_signalled;
static double deadline;

static void on_signal(int number)
{
    (void)number;
    was_signalled = true;
    aspcount_solver *solver = running_solver;
    if (solver)
        aspcount_cancel(solver);
}

/* A shell starts background jobs with SIGINT ignored, but a script that then sends one means it. */
void stop_on_signals(aspcount_solver *solver)
{
    running_solver = solver;
    struct sigaction action = {.sa_handler = on_signal};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    action.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &action, NULL);
    sigaction(SIGXFSZ, &action, NULL);
}

void stop_after(double seconds)
{
    deadline = seconds > 0 ? seconds_now() + seconds : 0;
}

bool stop_is_due(void)
{
    return was_signalled || (deadline > 0 && seconds_now() >= deadline);
}

double seconds_now(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}
