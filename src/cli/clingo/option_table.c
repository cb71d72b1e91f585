#include "cli/clingo/option_table.h"

#include "cli/clingo/values.h"

#include <stdlib.h>
#include <string.h>

/* Takes the rest of the value. */
static bool take_all(const char **value, const char **place)
{
    *place = *value;
    *value += strlen(*value);
    return true;
}

/* ---- The program ---- */

static bool read_constant(Options *options, const char **value)
{
    return take_all(value, &options->constants.items[options->constants.count++]);
}

static bool read_shown_signatures(Options *options, const char **value)
{
    static const char ALLOWED[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'-/, ";
    return !(*value)[strspn(*value, ALLOWED)] && take_all(value, &options->clingo.shown_signatures);
}

static bool read_mode(Options *options, const char **value)
{
    bool is_gringo = take_keyword(value, "gringo", NULL);
    options->clingo.only_grounds |= is_gringo;
    return is_gringo || take_keyword(value, "clingo|clasp", NULL);
}

static bool read_output(Options *options, const char **value)
{
    unsigned place = 0;
    bool is_known = take_keyword(value, "text|intermediate|aspif", &place);
    options->clingo.only_grounds = options->clingo.has_ground_form = true;
    options->ground_form = place ? ASPCOUNT_FORM_ASPIF : ASPCOUNT_FORM_TEXT;
    return is_known;
}

static bool read_text(Options *options, const char **value)
{
    (void)value;
    return read_output(options, &(const char *){"text"});
}

/* ---- Reasoning ---- */

/* -1 asks for the default. */
static bool read_models(Options *options, const char **value)
{
    int64_t number;
    if (!take_integer(value, -1, INT64_MAX, &number))
        return false;
    options->given |= number < 0 ? 0 : OPTION(MODELS);
    options->models = number < 0 ? 0 : (uint64_t)number;
    return true;
}

static bool read_bound(const char **value, CostBound *bound)
{
    bound->items = malloc((strlen(*value) + 1) * sizeof *bound->items);
    while (bound->items && take_integer(value, INT64_MIN, INT64_MAX, &bound->items[bound->count]))
        bound->count++;
    return bound->items;
}

static bool read_opt_mode(Options *options, const char **value)
{
    unsigned place;
    if (!take_keyword(value, "opt|enum|optN|ignore", &place))
        return false;
    options->clingo.opt_mode = OPT_OPT + place;
    return read_bound(value, &options->clingo.bound);
}

static bool read_opt_stop(Options *options, const char **value)
{
    return take_keyword(value, "no", NULL) || read_bound(value, &options->clingo.stop);
}

static bool read_enum_mode(Options *options, const char **value)
{
    if (take_keyword(value, "brave", NULL))
        options->given |= OPTION(BRAVE);
    else if (take_keyword(value, "cautious|query", NULL))
        options->given |= OPTION(CAUTIOUS);
    else if (take_keyword(value, "domRec", NULL))
        options->clingo.wants_domrec = true;
    else
        return take_keyword(value, "auto|bt|record", NULL);
    return true;
}

/* The number after the mode is a tactic. One that stands alone is the old way to switch it on. */
static bool read_project(Options *options, const char **value)
{
    unsigned place = 0;
    int64_t tactic;
    if (take_no(value))
        return true;
    bool has_mode = take_keyword(value, "auto|show|project", &place);
    options->given |= OPTION(PROJECT);
    options->clingo.restriction = ASPCOUNT_RESTRICTION_AUTO + place;
    return take_integer(value, 0, has_mode ? 3 : 7, &tactic) || has_mode;
}

static bool read_heuristic(Options *options, const char **value)
{
    int64_t parameter;
    options->clingo.has_domain_heuristic = take_keyword(value, "domain", NULL);
    return (options->clingo.has_domain_heuristic ||
            take_keyword(value, "berkmin|vmtf|vsids|unit|none|auto", NULL)) &&
           (!**value || take_integer(value, 0, UINT32_MAX, &parameter));
}

/* Alone, "false" switches it off. */
static bool read_domain_modifier(Options *options, const char **value)
{
    ClingoSettings *settings = &options->clingo;
    int64_t number;
    unsigned place;
    if (!strchr(*value, ',') && take_no(value))
        return true;
    if (take_integer(value, 0, 7, &number))
        settings->domain_modifier = (unsigned)number;
    else if (!take_keyword(value, "none|level|pos|true|neg|false|init|factor",
                           &settings->domain_modifier))
        return false;
    if (take_integer(value, 0, 31, &number))
        settings->domain_pick = (unsigned)number;
    while (take_keyword(value, "all|scc|hcc|disj|opt|show", &place))
        settings->domain_pick |= (1U << place) >> 1;
    return true;
}

/* ---- Limits ---- */

static bool read_threads(Options *options, const char **value)
{
    int64_t number;
    if (!take_integer(value, 1, 64, &number))
        return false;
    options->threads = (uint64_t)number;
    take_keyword(value, "compete|split", NULL);
    return true;
}

static bool read_time_limit(Options *options, const char **value)
{
    int64_t seconds;
    if (!take_integer(value, 0, UINT32_MAX, &seconds))
        return false;
    options->seconds = (double)seconds;
    return true;
}

static bool read_no_limit(Options *options, const char **value)
{
    (void)options;
    while (take_keyword(value, "umax|-1|no", NULL))
        continue;
    return true;
}

static bool read_only_no(Options *options, const char **value)
{
    (void)options;
    return take_no(value);
}

/* ---- Output ---- */

static bool read_format(Options *options, const char **value)
{
    int64_t number;
    if (!take_integer(value, OUTF_TEXT, OUTF_NONE, &number))
        return false;
    options->clingo.format = (OutputFormat)number;
    return true;
}

static bool read_verbosity(Options *options, const char **value)
{
    int64_t level = 0;
    bool is_sound = take_integer(value, -1, UINT32_MAX, &level);
    options->clingo.is_terse = level == 0;
    return is_sound;
}

/* The third level is for the steps of multi-shot solving. */
static bool read_quiet(Options *options, const char **value)
{
    int64_t levels[3];
    size_t count = 0;
    for (; count < 3 && take_integer(value, 0, UINT8_MAX, &levels[count]); count++)
        levels[count] = levels[count] < QUIET_WHOLLY ? levels[count] : QUIET_WHOLLY;
    if (!count)
        return false;
    options->given |= OPTION(QUIET);
    options->quiet = (Quiet)levels[0];
    options->clingo.has_quiet_costs = count > 1;
    options->clingo.quiet_costs = (Quiet)levels[count > 1];
    return true;
}

static bool read_statistics(Options *options, const char **value)
{
    int64_t level = 0;
    bool is_sound = take_integer(value, 0, 2, &level);
    options->clingo.has_statistics = level > 0;
    return is_sound && (!**value || take_integer(value, 0, 2, &level));
}

/* It has one %s or %0, and %% for a percent sign. One that starts with - and has neither is for
 * atoms without a name, which are never printed here. */
static bool read_atom_format(Options *options, const char **value)
{
    const char *format;
    unsigned places = 0;
    take_all(value, &format);
    for (const char *mark = format; (mark = strchr(mark, '%')); mark += 2) {
        if (!mark[1] || !strchr("s0%", mark[1]))
            return !places && *format == '-';
        places += mark[1] != '%';
    }
    options->clingo.atom_format = places ? format : NULL;
    return !strchr(format, '\n') && (places == 1 || (!places && *format == '-'));
}

static bool read_separator(Options *options, const char **value)
{
    static const char NAMES[] = "ntv\\", CHARACTERS[] = "\n\t\v\\";
    const char *text = *value, *name = text[0] == '\\' && text[1] ? strchr(NAMES, text[1]) : NULL;
    options->clingo.separator = *(name ? &CHARACTERS[name - NAMES] : text);
    *value += name ? 2 : text[0] != '\0';
    return text[0];
}

static bool read_hide_auxiliary(Options *options, const char **value)
{
    (void)value;
    return options->clingo.hides_auxiliary = true;
}

static bool read_warning(Options *options, const char **value)
{
    unsigned *muted = &options->clingo.muted, place;
    if (take_keyword(value, "all|none", &place)) {
        *muted = place ? ~0U : 0;
        return true;
    }
    bool mutes = strncmp(*value, "no-", strlen("no-")) == 0;
    *value += mutes ? strlen("no-") : 0;
    if (!take_keyword(value, WARNING_CATEGORIES, &place))
        return false;
    *muted = mutes ? *muted | 1U << place : *muted & ~(1U << place);
    return true;
}

static bool read_help(Options *options, const char **value)
{
    int64_t level;
    options->given |= OPTION(HELP);
    return take_integer(value, 1, 3, &level);
}

static bool read_version(Options *options, const char **value)
{
    (void)value;
    options->given |= OPTION(VERSION);
    return true;
}

#define FLAG .implied = ""
#define NEGATABLE .is_negatable = true

static const char NO_LEMMAS[] = "aspcount neither reads nor writes what clasp works with";

const ClingoOption CLINGO_OPTIONS[] = {
    {"const", .letter = 'c', .read = read_constant},
    {"show-preds", .read = read_shown_signatures},
    {"mode", .read = read_mode},
    {"text", FLAG, .read = read_text},
    {"output", .letter = 'o', .read = read_output,
     .refusal = "only text and intermediate are written"},
    {"pre", "aspif", .read = read_output, .refusal = "only aspif is written"},
    {"models", .letter = 'n', .read = read_models},
    {"opt-mode", .read = read_opt_mode},
    {"opt-stop", .read = read_opt_stop},
    {"enum-mode", .letter = 'e', .read = read_enum_mode},
    {"project", "auto", NEGATABLE, .read = read_project},
    {"heuristic", .read = read_heuristic},
    {"dom-mod", NEGATABLE, .read = read_domain_modifier},
    {"parallel-mode", .letter = 't', .read = read_threads},
    {"time-limit", .read = read_time_limit},
    {"outf", .read = read_format},
    {"verbose", "umax", 'V', .read = read_verbosity},
    {"quiet", "2", 'q', .read = read_quiet},
    {"stats", "1", 's', .read = read_statistics},
    {"out-atomf", .read = read_atom_format},
    {"out-ifs", .read = read_separator},
    {"out-hide-aux", FLAG, .read = read_hide_auxiliary},
    {"warn", .letter = 'W', .read = read_warning},
    {"help", "1", 'h', .read = read_help},
    {"version", FLAG, 'v', .read = read_version},

    {"solve-limit", .read = read_no_limit,
     .refusal = "it counts clasp's conflicts; use --time-limit"},
    {"supp-models", FLAG, .refusal = "only stable models are computed"},
    {"no-ufs-check", FLAG, .refusal = "only stable models are computed"},
    {"parse-ext", FLAG, NEGATABLE, .read = read_only_no,
     .refusal = "names in smodels input are only names"},
    {"parse-maxsat", FLAG, NEGATABLE, .read = read_only_no, .refusal = "DIMACS is not read"},
    {"compute", .refusal = "atoms have other numbers here; add a constraint"},
    {"print-portfolio", FLAG, .refusal = NO_LEMMAS},
    {"lemma-in", .refusal = NO_LEMMAS},
    {"lemma-out", .refusal = NO_LEMMAS},
    {"hcc-out", .refusal = NO_LEMMAS},

    {.name = "configuration"},
    {.name = "tester"},
    {.name = "share", NEGATABLE, .keywords = "auto|problem|learnt|all"},
    {.name = "learn-explicit", FLAG},
    {.name = "sat-prepro", "1", NEGATABLE},
    {.name = "trans-ext", NEGATABLE, .keywords = "all|choice|card|weight|scc|integ|dynamic"},
    {.name = "eq", .keywords = ""},
    {.name = "backprop", FLAG, NEGATABLE},
    {.name = "no-gamma", FLAG},
    {.name = "eq-dfs", FLAG},
    {.name = "global-restarts", NEGATABLE},
    {.name = "distribute", NEGATABLE},
    {.name = "integrate"},
    {.name = "opt-strategy", .keywords = "bb|usc"},
    {.name = "opt-usc-shrink", NEGATABLE, .keywords = "lin|inv|bin|rgs|exp|min"},
    {.name = "opt-heuristic", NEGATABLE, .keywords = "sign|model"},
    {.name = "restart-on-model", FLAG, NEGATABLE},
    {.name = "lookahead", "1", NEGATABLE, .keywords = "atom|body|hybrid"},
    {.name = "init-moms", FLAG, NEGATABLE},
    {.name = "score-res"},
    {.name = "score-other", NEGATABLE},
    {.name = "sign-def", .keywords = "asp|pos|neg|rnd"},
    {.name = "sign-fix", FLAG, NEGATABLE},
    {.name = "berk-huang", FLAG, NEGATABLE},
    {.name = "vsids-acids", FLAG, NEGATABLE},
    {.name = "vsids-progress", NEGATABLE},
    {.name = "nant", FLAG, NEGATABLE},
    {.name = "save-progress", "1"},
    {.name = "init-watches"},
    {.name = "update-mode"},
    {.name = "acyc-prop", "1"},
    {.name = "seed", .keywords = ""},
    {.name = "partial-check", "1"},
    {.name = "sign-def-disj"},
    {.name = "rand-freq", NEGATABLE},
    {.name = "rand-prob", NEGATABLE},
    {.name = "no-lookback", FLAG},
    {.name = "forget-on-step"},
    {.name = "strengthen", NEGATABLE},
    {.name = "otfs", "1"},
    {.name = "update-lbd", NEGATABLE},
    {.name = "update-act", FLAG},
    {.name = "reverse-arcs", "1"},
    {.name = "contraction", NEGATABLE},
    {.name = "loops", NEGATABLE, .keywords = "common|distinct|shared"},
    {.name = "restarts", .letter = 'r', NEGATABLE},
    {.name = "reset-restarts", NEGATABLE},
    {.name = "local-restarts", FLAG, NEGATABLE},
    {.name = "counter-restarts", NEGATABLE},
    {.name = "block-restarts", NEGATABLE},
    {.name = "shuffle", NEGATABLE},
    {.name = "deletion", .letter = 'd', NEGATABLE},
    {.name = "del-grow", NEGATABLE},
    {.name = "del-cfl", NEGATABLE},
    {.name = "del-init"},
    {.name = "del-estimate", "1"},
    {.name = "del-max", NEGATABLE},
    {.name = "del-glue"},
    {.name = "del-on-restart"},
    {.name = "fast-exit", FLAG},
    {.name = "single-shot", FLAG},
    {.name = "output-debug", .keywords = "none|text|translate|all"},
    {.name = "rewrite-minimize", FLAG},
    {.name = "keep-facts", FLAG},
    {.name = "preserve-facts", .keywords = "none|body|symtab|all"},
    {.name = "reify-sccs", FLAG},
    {.name = "reify-steps", FLAG},
    {.name = "lemma-out-lbd"},
    {.name = "lemma-out-max"},
    {.name = "lemma-out-dom"},
    {.name = "lemma-out-txt", FLAG},
    {0},
};

_Static_assert(sizeof CLINGO_OPTIONS / sizeof *CLINGO_OPTIONS <= MOST_CLINGO_OPTIONS,
               "too many options");
