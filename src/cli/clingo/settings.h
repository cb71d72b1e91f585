/* What clingo's options ask for, where the command has no option of its own for it. Zeroed settings
 * are those of plain `aspcount --clingo`. Strings point into argv. */
#ifndef CLI_CLINGO_SETTINGS_H
#define CLI_CLINGO_SETTINGS_H

#include <aspcount.h>

/* The levels of --quiet. */
typedef enum { QUIET_NOT, QUIET_BUT_LAST, QUIET_WHOLLY } Quiet;

typedef enum { OUTF_TEXT, OUTF_COMPETITION, OUTF_JSON, OUTF_NONE } OutputFormat;

/* With the first, --optimal decides, and no step towards the optimum is shown. */
typedef enum { OPT_UNSAID, OPT_OPT, OPT_ENUM, OPT_OPTN, OPT_IGNORE } OptMode;

typedef struct {
    int64_t *items; /* from malloc */
    size_t count;
} CostBound;

enum { MOST_CLINGO_OPTIONS = 128 };

typedef struct {
    bool stands_in; /* the command runs as aspcount-clingo */
    bool names_files;
    bool was_read[MOST_CLINGO_OPTIONS]; /* by place in the table of options */

    OptMode opt_mode;
    CostBound bound, stop;
    aspcount_restriction restriction;
    bool wants_domrec, has_domain_heuristic;
    unsigned domain_modifier, domain_pick; /* by clingo's numbers */
    const char *shown_signatures;

    bool only_grounds, has_ground_form;
    OutputFormat format;
    bool is_terse, has_statistics, hides_auxiliary, has_quiet_costs;
    Quiet quiet_costs;
    const char *atom_format; /* or null */
    char separator;          /* or 0 */
    unsigned muted;          /* by place in WARNING_CATEGORIES */
} ClingoSettings;

/* Parted by |. The last is for all that have no category. */
#define WARNING_CATEGORIES                                                                         \
    "atom-undefined|file-included|operation-undefined|variable-unbounded|global-variable|other"

#endif
