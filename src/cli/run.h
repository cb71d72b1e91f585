/* One run of the command on one solver: the steps that its own forms of output share with clingo's.
 */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/progress.h"
#include "cli/report.h"

typedef struct {
    const Options *options;
    aspcount_solver *solver;
    aspcount_status status; /* the first that was not ASPCOUNT_OK */
    const Form *form;       /* null for clingo's */
    Report report;
    ProgressLine progress;
    double flush_at;
    bool is_loaded;
    bool is_counting; /* the program was grounded, and its count began */
} Run;

/* Shows the diagnostics of the call that returned the status, and says whether to go on. So do the
 * next three. */
bool run_accept(Run *run, aspcount_status status);
bool run_configure(Run *run);
bool run_load(Run *run);
bool run_ground(Run *run);

void run_write_program(Run *run, aspcount_form form);

/* The first answer sets are each written out at once, and later ones in batches. */
void run_flush_now_and_then(Run *run);

static inline bool status_is_stop(aspcount_status status)
{
    return status == ASPCOUNT_OUT_OF_MEMORY || status == ASPCOUNT_OUT_OF_TIME ||
           status == ASPCOUNT_CANCELLED;
}

#endif
