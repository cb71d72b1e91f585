/* The command in clingo's place: `aspcount-clingo`, and `aspcount --clingo`, which takes the same
 * options but has aspcount's defaults, messages and statuses for a fault or a limit.
 *
 * options.c reads the arguments, solve.c makes the calls and decides what is shown, text.c and
 * json.c print that, and messages.c has standard error. */
#ifndef CLI_CLINGO_CLINGO_H
#define CLI_CLINGO_CLINGO_H

#include "cli/run.h"

/* The release whose options, output and results these are. */
#define CLINGO_VERSION "5.8.0"

enum {
    CLINGO_HAS_NO_STATUS = -1,
    CLINGO_BAD_USE = 1,
    CLINGO_INTERRUPTED = 1, /* these three add up */
    CLINGO_SATISFIABLE = 10,
    CLINGO_EXHAUSTED = 20,
    CLINGO_NO_MEMORY = 33,
    CLINGO_BAD_INPUT = 65,
};

/* Whether the command was started under a name with "clingo" in it. */
bool clingo_is_name(const char *path);

/* These three say on standard error what is wrong, and return false. The first reads a whole
 * command line of aspcount-clingo. For --clingo, the second reads one option and moves on to its
 * last argument, and the third comes after all. */
bool clingo_read_options(Options *options, int count, char **arguments);
bool clingo_read_option(Options *options, char ***place);
bool clingo_settle_options(Options *options);

/* --help or --version. */
void clingo_introduce(const Options *options, Output *output);

/* Takes a configured run to its end. It returns the exit status, if clingo's applies. */
int clingo_run(Run *run);

void clingo_show_diagnostic(const Run *run, const aspcount_diagnostic *diagnostic);

/* The last words of aspcount-clingo after a fault or a stop. */
void clingo_show_failure(const Run *run);

#endif
