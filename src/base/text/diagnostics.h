/* Messages for the user, collected in order of arrival. Nothing here prints or fails the task on
 * account of an error: whoever reports errors goes on as long as that is useful, and then calls
 * task_fail with FAILURE_INPUT.
 *
 *     diagnostics_report(diagnostics, SEVERITY_ERROR, location, "variable '%s' is unsafe", name);
 *     diagnostics_help(diagnostics, "bind it with a positive atom");
 *
 * A message that repeats an earlier one at the same place is dropped. So are the errors past
 * ERROR_LIMIT, and the warnings and notes of one format string past REPEAT_LIMIT; a last note says
 * that there were more. Dropping is cheap, so a loop may report freely. One thread at a time. */
#ifndef BASE_TEXT_DIAGNOSTICS_H
#define BASE_TEXT_DIAGNOSTICS_H

#include "base/text/source.h"
#include "base/text/text.h"

enum { ERROR_LIMIT = 20, REPEAT_LIMIT = 10 };

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    Location location; /* perhaps nowhere */
    const char *message;
    const char *help, *category; /* each may be null */
} Diagnostic;

/* Messages are kept in this arena. */
Diagnostics *diagnostics_new(Arena *arena);

/* Returns whether the message was kept. */
__attribute__((format(printf, 4, 5))) bool diagnostics_report(Diagnostics *diagnostics,
                                                              Severity severity, Location location,
                                                              const char *format, ...);
__attribute__((format(printf, 4, 0))) bool diagnostics_vreport(Diagnostics *diagnostics,
                                                               Severity severity, Location location,
                                                               const char *format,
                                                               va_list arguments);

/* Gives the fix for the message just reported. It does nothing if that was dropped. */
__attribute__((format(printf, 2, 3))) void diagnostics_help(Diagnostics *diagnostics,
                                                            const char *format, ...);

/* Likewise gives it the name, a literal, by which clingo's --warn knows such a warning. */
void diagnostics_categorise(Diagnostics *diagnostics, const char *category);

uint32_t diagnostics_count(const Diagnostics *diagnostics);

/* Valid until the next report. */
const Diagnostic *diagnostics_at(const Diagnostics *diagnostics, uint32_t index);

/* Dropped errors count too, so a phase can compare this before and after its work. */
uint64_t diagnostics_error_count(const Diagnostics *diagnostics);

/* "note", "warning" or "error". */
const char *severity_name(Severity severity);

/* Adds the heading, the source line with a caret, and the help, each ending in \n. A message that
 * has no place starts with "aspcount: ". Long lines are cut down to the part around the caret, and
 * control characters are replaced. */
void diagnostic_render(Arena *arena, Text *text, Sources *sources, const Diagnostic *diagnostic);

#endif
