/* The two reasons to stop that come from outside: a signal, and the time limit. The library stops
 * itself; this lets the command's own waiting and printing stop too. */
#ifndef CLI_STOP_H
#define CLI_STOP_H

#include <aspcount.h>

typedef enum {
    EXIT_DONE,
    EXIT_BAD_INPUT,
    EXIT_BAD_USE,
    EXIT_STOPPED,
    EXIT_INTERNAL_FAULT,
} ExitStatus;

/* From now on SIGINT and SIGTERM cancel this solver, if it is not null, and a failed write is an
 * error and no signal. */
void stop_on_signals(aspcount_solver *solver);

/* 0 seconds mean never. */
void stop_after(double seconds);

bool stop_is_due(void);

/* Seconds on a clock that never goes back. */
double seconds_now(void);

#endif
