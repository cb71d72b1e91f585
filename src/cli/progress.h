/* One line on standard error that says what a long run is doing, if that is a terminal. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <aspcount.h>

typedef struct {
    bool is_enabled, is_visible;
    double started_at, next_at;
} ProgressLine;

ProgressLine progress_line_start(void);

/* Draws the line if it is time to. */
void progress_line_update(ProgressLine *line, const aspcount_progress *progress,
                          const char *bottleneck);

/* To be called before anything else is printed. */
void progress_line_erase(ProgressLine *line);

#endif
