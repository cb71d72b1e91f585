/* What aspcount-clingo says besides results. Wrappers look for clingo's place, severity and first
 * words, so a message starts with those, and goes on as aspcount's does. */
#include "cli/clingo/clingo.h"
#include "cli/clingo/values.h"

#include <stdio.h>
#include <string.h>

static const char HELP[] =
    "usage: aspcount-clingo [number] [options] [files]\n"
    "aspcount with clingo's options, defaults, output and exit codes.\n"
    "\n"
    "  --models,-n N         list at most N answer sets; 0 for all, which -q counts without "
    "listing\n"
    "  --const,-c ID=TERM    override a constant\n"
    "  --opt-mode=MODE[,BOUND...]    opt, optN, enum or ignore\n"
    "  --opt-stop=BOUND...   stop optimising at these costs\n"
    "  --enum-mode,-e MODE   brave, cautious, or domRec with --heuristic=Domain and --dom-mod\n"
    "  --project[=MODE]      auto, show, project or no\n"
    "  --parallel-mode,-t N  use N threads\n"
    "  --time-limit=N        stop after N seconds\n"
    "\n"
    "  --outf=N              0 text, 1 competition, 2 JSON, 3 nothing\n"
    "  --quiet[=M[,C]],-q    of answer sets and of costs, print 0 all, 1 the last, 2 none\n"
    "  --verbose=0,-V0       print only answer sets and the result\n"
    "  --out-atomf=FORMAT    print each atom so, as in '%s.'\n"
    "  --out-ifs=CHARACTER   part atoms by this\n"
    "  --stats,-s            add figures about the run\n"
    "  --warn,-W WARNING     none, all, or [no-]atom-undefined and so on\n"
    "  --text, --mode=gringo print the ground program as text, or as aspif\n"
    "\n"
    "Options that only tune clingo are accepted. Those that would change the result, and that\n"
    "aspcount lacks, are refused.\n";

void clingo_introduce(const Options *options, Output *output)
{
    output_string(output, "clingo version " CLINGO_VERSION "\n");
    if (options_have(options, OPTION(HELP)))
        output_string(output, HELP);
    else
        output_printf(output,
                      "Address model: %zu-bit\n\naspcount version %s, in clingo's place\n"
                      "Configuration: without Python, without Lua\n",
                      8 * sizeof(void *), aspcount_version());
}

static bool is_muted(const ClingoSettings *settings, const aspcount_diagnostic *diagnostic)
{
    const char *category = diagnostic->category ? diagnostic->category : "other";
    unsigned place;
    return diagnostic->severity != ASPCOUNT_ERROR &&
           take_keyword(&category, WARNING_CATEGORIES, &place) && (settings->muted >> place & 1);
}

/* clingo's words for it. Whatever is wrong with a text that is being read is its syntax. */
static const char *lead_of(const Run *run, const aspcount_diagnostic *diagnostic)
{
    const char *category = diagnostic->category ? diagnostic->category : "";
    if (diagnostic->severity == ASPCOUNT_ERROR)
        return run->is_loaded ? "error: " : "error: syntax error, ";
    if (strcmp(category, "atom-undefined") == 0)
        return "info: atom does not occur in any rule head:\n  ";
    if (strcmp(category, "operation-undefined") == 0)
        return "info: operation undefined:\n  ";
    return strcmp(category, "file-included") == 0 ? "warning: already included file:\n  "
                                                  : "info: ";
}

static void print_place(const aspcount_diagnostic *diagnostic)
{
    const char *file = strcmp(diagnostic->file, "<stdin>") == 0 ? "-" : diagnostic->file;
    fprintf(stderr, "%s:%zu:%zu-", file, diagnostic->line, diagnostic->column);
    if (diagnostic->end_line != diagnostic->line)
        fprintf(stderr, "%zu:", diagnostic->end_line);
    fprintf(stderr, "%zu: ", diagnostic->end_column);
}

/* The text has the message with nothing in it that a terminal would obey. */
static const char *from_message_on(const aspcount_diagnostic *diagnostic)
{
    const char *label = diagnostic->severity == ASPCOUNT_ERROR     ? ": error: "
                        : diagnostic->severity == ASPCOUNT_WARNING ? ": warning: "
                                                                   : ": note: ";
    const char *found = strstr(diagnostic->text, label);
    return found ? found + strlen(label) : diagnostic->text;
}

/* A note without a place is about aspcount's own options. */
void clingo_show_diagnostic(const Run *run, const aspcount_diagnostic *diagnostic)
{
    const ClingoSettings *settings = &run->options->clingo;
    if (is_muted(settings, diagnostic))
        return;
    if (!settings->stands_in) {
        fputs(diagnostic->text, stderr);
    } else if (diagnostic->file) {
        print_place(diagnostic);
        fprintf(stderr, "%s%s\n", lead_of(run, diagnostic), from_message_on(diagnostic));
    } else if (diagnostic->severity != ASPCOUNT_NOTE) {
        fprintf(stderr, "%s%s",
                diagnostic->severity == ASPCOUNT_ERROR ? "<cmd>: error: " : "*** Warn : (clingo): ",
                from_message_on(diagnostic));
    }
}

void clingo_show_failure(const Run *run)
{
    if (run->status == ASPCOUNT_OUT_OF_TIME || run->status == ASPCOUNT_CANCELLED)
        fputs("*** Info : (clingo): INTERRUPTED by signal!\n", stderr);
    else if (run->status != ASPCOUNT_BAD_INPUT && run->status != ASPCOUNT_BAD_USE)
        fprintf(stderr, "*** ERROR: (clingo): %s\n", aspcount_status_text(run->status));
    else
        fprintf(stderr, "*** ERROR: (clingo): %s\n",
                !run->is_loaded ? "parsing failed" : "grounding stopped because of errors");
}
