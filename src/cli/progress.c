/* The line is redrawn in place, and is kept short enough not to wrap. */
#include "cli/progress.h"

#include "cli/stop.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define START_OF_LINE "\r"
#define ERASE_TO_END "\033[K"

enum { LONGEST_BOTTLENECK = 32 };

static const double FIRST_AFTER_SECONDS = 0.5, THEN_EVERY_SECONDS = 0.1;

ProgressLine progress_line_start(void)
{
    const char *terminal = getenv("TERM");
    double now = seconds_now();
    return (ProgressLine){
        .is_enabled = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0),
        .started_at = now,
        .next_at = now + FIRST_AFTER_SECONDS,
    };
}

/* Of the first level on which they have not met, which keeps the line short. */
static void print_bounds(const aspcount_progress *progress)
{
    size_t level = 0;
    while (level + 1 < progress->cost_count &&
           progress->lower_bound[level] == progress->best_cost[level])
        level++;
    fprintf(stderr, ", cost %" PRId64 " to %" PRId64, progress->lower_bound[level],
            progress->best_cost[level]);
    if (progress->cost_count > 1)
        fprintf(stderr, " on level %zu of %zu", level + 1, progress->cost_count);
}

void progress_line_update(ProgressLine *line, const aspcount_progress *progress,
                          const char *bottleneck)
{
    double now = seconds_now();
    if (!line->is_enabled || now < line->next_at)
        return;
    line->next_at = now + THEN_EVERY_SECONDS;
    line->is_visible = true;

    fprintf(stderr, START_OF_LINE "%.0f s: %s", now - line->started_at, progress->phase);
    if (progress->cost_count)
        print_bounds(progress);
    if (progress->interval)
        fprintf(stderr, ", %s", progress->interval);
    if (progress->width && !progress->interval)
        fprintf(stderr, ", width %" PRIu64, progress->width);
    if (bottleneck && !progress->interval && !progress->cost_count)
        fprintf(stderr, " at %.*s%s", LONGEST_BOTTLENECK, bottleneck,
                strlen(bottleneck) > LONGEST_BOTTLENECK ? "..." : "");
    else if (progress->states && !progress->interval && !progress->cost_count)
        fprintf(stderr, ", %" PRIu64 " so far", progress->states);
    if (progress->share_done > 0)
        fprintf(stderr, ", %.1f%% done", 100 * progress->share_done);
    fputs(ERASE_TO_END, stderr);
}

void progress_line_erase(ProgressLine *line)
{
    if (line->is_visible)
        fputs(START_OF_LINE ERASE_TO_END, stderr);
    line->is_visible = false;
}
