/* Reads the arguments one by one. A table gives each option's spellings and whether it takes a
 * value; store_value then checks that value. Which options go together is combinations.c's job. */
#include "cli/options.h"

#include "cli/clingo/clingo.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef enum { VALUE_NONE, VALUE_OPTIONAL, VALUE_REQUIRED } ValueKind;

typedef struct {
    const char *name;
    Option option;
    ValueKind value;
    char letter;
} OptionSyntax;

static const OptionSyntax SPELLINGS[] = {
    {"const", OPTION_CONST, VALUE_REQUIRED, 'c'},
    {"models", OPTION_MODELS, VALUE_REQUIRED, 'n'},
    {"question", OPTION_QUESTION, VALUE_REQUIRED, 0},
    {"assume", OPTION_ASSUME, VALUE_REQUIRED, 0},
    {"marginals", OPTION_MARGINALS, VALUE_NONE, 0},
    {"brave", OPTION_BRAVE, VALUE_NONE, 0},
    {"credulous", OPTION_BRAVE, VALUE_NONE, 0},
    {"cautious", OPTION_CAUTIOUS, VALUE_NONE, 0},
    {"skeptical", OPTION_CAUTIOUS, VALUE_NONE, 0},
    {"project", OPTION_PROJECT, VALUE_NONE, 0},
    {"optimal", OPTION_OPTIMAL, VALUE_NONE, 0},
    {"minimal", OPTION_MINIMAL, VALUE_NONE, 0},
    {"most-probable", OPTION_MOST_PROBABLE, VALUE_NONE, 0},
    {"credal", OPTION_CREDAL, VALUE_NONE, 0},
    {"sample", OPTION_SAMPLE, VALUE_REQUIRED, 0},
    {"seed", OPTION_SEED, VALUE_REQUIRED, 0},
    {"approximate", OPTION_APPROXIMATE, VALUE_OPTIONAL, 0},
    {"confidence", OPTION_CONFIDENCE, VALUE_REQUIRED, 0},
    {"fit", OPTION_FIT, VALUE_REQUIRED, 0},
    {"folds", OPTION_FOLDS, VALUE_REQUIRED, 0},
    {"predict", OPTION_PREDICT, VALUE_REQUIRED, 0},
    {"engine", OPTION_ENGINE, VALUE_REQUIRED, 0},
    {"verify", OPTION_VERIFY, VALUE_NONE, 0},
    {"check", OPTION_CHECK, VALUE_REQUIRED, 0},
    {"why", OPTION_WHY, VALUE_REQUIRED, 0},
    {"why-unsat", OPTION_WHY_UNSAT, VALUE_NONE, 0},
    {"ground", OPTION_GROUND, VALUE_OPTIONAL, 0},
    {"graph", OPTION_GRAPH, VALUE_NONE, 0},
    {"problog", OPTION_PROBLOG, VALUE_NONE, 0},
    {"json", OPTION_JSON, VALUE_NONE, 0},
    {"clingo", OPTION_CLINGO, VALUE_NONE, 0},
    {"quiet", OPTION_QUIET, VALUE_OPTIONAL, 'q'},
    {"threads", OPTION_THREADS, VALUE_REQUIRED, 't'},
    {"shard", OPTION_SHARD, VALUE_REQUIRED, 0},
    {"merge", OPTION_MERGE, VALUE_NONE, 0},
    {"time-limit", OPTION_TIME_LIMIT, VALUE_REQUIRED, 0},
    {"memory-limit", OPTION_MEMORY_LIMIT, VALUE_REQUIRED, 0},
    {"stats", OPTION_STATS, VALUE_NONE, 0},
    {"help", OPTION_HELP, VALUE_NONE, 'h'},
    {"version", OPTION_VERSION, VALUE_NONE, 0},
};

/* What a clingo user may try, and its counterpart here. */
static const struct {
    const char *name, *advice;
    char letter;
} CLINGO_HABITS[] = {
    {"opt-mode", "costs are ignored unless you give --optimal", 0},
    {"enum-mode", "use --brave or --cautious", 'e'},
    {"outf", "use --json", 0},
    {"text", "use --ground", 0},
    {"mode", "use --ground=aspif to ground only; aspif input needs no option", 0},
    {"output", "use --ground=text or --ground=aspif", 'o'},
    {"parallel-mode", "use --threads", 0},
    {"warn", "warnings go to standard error and cannot be turned off", 'W'},
    {"verbose", "use -q for less, --stats for more, or --json in scripts", 'V'},
};

static const char DIGITS[] = "0123456789";

__attribute__((format(printf, 2, 0))) static void complain(bool as_clingo, const char *format,
                                                           va_list arguments)
{
    fputs(as_clingo ? "*** ERROR: (clingo): " : "aspcount: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\nTry '%s --help'.\n", as_clingo ? "aspcount-clingo" : "aspcount");
}

bool usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(false, format, arguments);
    va_end(arguments);
    return false;
}

bool options_refuse(const Options *options, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(options->clingo.stands_in, format, arguments);
    va_end(arguments);
    return false;
}

const char *option_name(OptionSet set)
{
    const OptionSyntax *spelling = SPELLINGS;
    while (!(set >> spelling->option & 1))
        spelling++;
    return spelling->name;
}

bool options_reserve(Options *options, int argument_count)
{
    Strings *lists[] = {&options->files, &options->constants, &options->questions,
                        &options->assumptions};
    for (size_t index = 0; index < LENGTH(lists); index++) {
        lists[index]->items = calloc((size_t)argument_count + 1, sizeof(const char *));
        if (!lists[index]->items)
            return false;
    }
    return true;
}

void options_free(Options *options)
{
    free(options->clingo.bound.items);
    free(options->clingo.stop.items);
    free(options->files.items);
    free(options->constants.items);
    free(options->questions.items);
    free(options->assumptions.items);
}

/* ---- Values ---- */

static bool add_string(Strings *list, const char *string)
{
    list->items[list->count++] = string;
    return true;
}

static bool add_constant(Strings *constants, const char *definition)
{
    size_t length = strcspn(definition, "=");
    for (size_t index = 0; length && definition[length] && index < constants->count; index++)
        if (strncmp(constants->items[index], definition, length + 1) == 0)
            return usage_error("--const gives '%.*s' a value twice", (int)length, definition);
    return add_string(constants, definition);
}

static bool is_number(const char *text)
{
    return *text && !text[strspn(text, DIGITS)];
}

/* Reads digits up to `most`, and returns where they end, or null. */
static const char *scan_number(const char *text, uint64_t most, uint64_t *number)
{
    const char *end = text + strspn(text, DIGITS);
    *number = 0;
    for (const char *next = text; next != end; next++) {
        uint64_t digit = (uint64_t)(*next - '0');
        if (*number > (most - digit) / 10)
            return NULL;
        *number = *number * 10 + digit;
    }
    return end == text ? NULL : end;
}

static bool read_number(const char *name, const char *text, uint64_t least, uint64_t most,
                        uint64_t *number)
{
    const char *end = scan_number(text, most, number);
    if (end && !*end && *number >= least)
        return true;
    return usage_error("--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", name,
                       least, most, text);
}

static bool read_seconds(const char *text, double *seconds)
{
    char *end;
    *seconds = strtod(text, &end);
    if (end != text && !*end && strchr("0123456789.", *text) && *seconds < 1e18)
        return true;
    return usage_error("--time-limit takes a number of seconds, such as 60 or 0.5, not '%s'", text);
}

static bool read_fraction(const char *name, const char *text, const char *example, double *fraction)
{
    char *end;
    *fraction = strtod(text, &end);
    if (!*end && strchr("0123456789.", *text) && *fraction > 0 && *fraction < 1)
        return true;
    return usage_error("--%s takes a number above 0 and below 1, such as %s, not '%s'", name,
                       example, text);
}

static bool read_shard(Options *options, const char *text)
{
    uint64_t index = 0, parts = 0;
    const char *end = scan_number(text, UINT32_MAX, &index);
    end = end && *end == '/' ? scan_number(end + 1, UINT32_MAX, &parts) : NULL;
    if (!end || *end || index < 1 || index > parts)
        return usage_error("--shard takes I/N with I from 1 to N, such as 2/8, not '%s'", text);
    options->shard_index = (uint32_t)index;
    options->shard_parts = (uint32_t)parts;
    return true;
}

static bool read_engine(Options *options, const char *text)
{
    static const char *const NAMES[] = {
        [ASPCOUNT_ENGINE_AUTO] = "auto",
        [ASPCOUNT_ENGINE_ENUMERATE] = "enumerate",
        [ASPCOUNT_ENGINE_DECOMPOSE] = "decompose",
        [ASPCOUNT_ENGINE_REFERENCE] = "reference",
        [ASPCOUNT_ENGINE_REJECTION] = "rejection",
        [ASPCOUNT_ENGINE_HASHING] = "hashing",
        [ASPCOUNT_ENGINE_IMPORTANCE] = "importance",
    };
    for (size_t index = 0; index < LENGTH(NAMES); index++) {
        if (strcmp(text, NAMES[index]) == 0) {
            options->engine = (aspcount_engine)index;
            return true;
        }
    }
    return usage_error(
        "--engine takes auto, enumerate, decompose or reference, or with --approximate "
        "rejection, hashing or importance, not '%s'",
        text);
}

static bool read_form(Options *options, const char *text)
{
    if (!text || strcmp(text, "text") == 0)
        options->ground_form = ASPCOUNT_FORM_TEXT;
    else if (strcmp(text, "aspif") == 0)
        options->ground_form = ASPCOUNT_FORM_ASPIF;
    else
        return usage_error("--ground takes text or aspif, not '%s'", text);
    return true;
}

/* Further levels after commas are for output that only --clingo has. */
static bool read_quiet(Options *options, const char *text)
{
    if (text && (text[0] < '0' || text[0] > '2' || (text[1] && text[1] != ',')))
        return usage_error("--quiet takes 0, 1 or 2, not '%s'", text);
    options->quiet = text ? (Quiet)(text[0] - '0') : QUIET_WHOLLY;
    return true;
}

static bool store_once(const char *name, const char *text, const char **place)
{
    if (*place)
        return usage_error("--%s is given twice, but a run explains one thing", name);
    *place = text;
    return true;
}

/* `value` is null only for an option that allows it. */
static bool store_value(Options *options, const OptionSyntax *spelling, const char *value)
{
    const char *name = spelling->name;
    options->given |= (OptionSet)1 << spelling->option;
    if (spelling->option == OPTION_GROUND)
        return read_form(options, value);
    if (spelling->option == OPTION_QUIET)
        return read_quiet(options, value);
    if (!value)
        return true;

    switch (spelling->option) {
    case OPTION_CONST:
        return add_constant(&options->constants, value);
    case OPTION_QUESTION:
        return add_string(&options->questions, value);
    case OPTION_ASSUME:
        return add_string(&options->assumptions, value);
    case OPTION_CHECK:
        return store_once(name, value, &options->checked_atoms);
    case OPTION_WHY:
        return store_once(name, value, &options->why_atom);
    case OPTION_FIT:
    case OPTION_PREDICT:
        if (options->table)
            return usage_error("a run takes one table: put all the rows in it, or save the program "
                               "that --fit prints and run that with --predict");
        options->table = value;
        return true;
    case OPTION_FOLDS:
        return read_number(name, value, 2, UINT32_MAX, &options->folds);
    case OPTION_MODELS:
        return read_number(name, value, 0, UINT64_MAX, &options->models);
    case OPTION_SAMPLE:
        return read_number(name, value, 0, INT32_MAX, &options->samples);
    case OPTION_SEED:
        return read_number(name, value, 0, UINT64_MAX, &options->seed);
    case OPTION_THREADS:
        return read_number(name, value, 1, ASPCOUNT_MOST_THREADS, &options->threads);
    case OPTION_MEMORY_LIMIT:
        return read_number(name, value, 1, SIZE_MAX >> 20, &options->megabytes);
    case OPTION_TIME_LIMIT:
        return read_seconds(value, &options->seconds);
    case OPTION_APPROXIMATE:
        return read_fraction(name, value, "0.1", &options->tolerance);
    case OPTION_CONFIDENCE:
        return read_fraction(name, value, "0.95", &options->confidence);
    case OPTION_SHARD:
        return read_shard(options, value);
    case OPTION_ENGINE:
        return read_engine(options, value);
    default:
        return usage_error("--%s takes no value, but is given '%s'", name, value);
    }
}

/* ---- Names ---- */

static bool is_named(const char *name, const char *text, size_t length)
{
    return strlen(name) == length && memcmp(name, text, length) == 0;
}

/* How many characters two words share at their two ends, which one slip leaves almost whole. */
static size_t likeness(const char *name, const char *text, size_t length)
{
    size_t name_length = strlen(name), most = name_length < length ? name_length : length;
    size_t start = 0, end = 0;
    while (start < most && name[start] == text[start])
        start++;
    while (start + end < most && name[name_length - 1 - end] == text[length - 1 - end])
        end++;
    return start + end;
}

static bool refuse_unknown_letter(const char *argument)
{
    for (size_t index = 0; index < LENGTH(CLINGO_HABITS); index++)
        if (CLINGO_HABITS[index].letter == argument[1])
            return usage_error("-%c is clingo's option; here, %s", argument[1],
                               CLINGO_HABITS[index].advice);
    return usage_error("unknown option '%s'", argument);
}

static bool refuse_unknown_name(const char *text, size_t length)
{
    for (size_t index = 0; index < LENGTH(CLINGO_HABITS); index++)
        if (is_named(CLINGO_HABITS[index].name, text, length))
            return usage_error("--%s is clingo's option; here, %s", CLINGO_HABITS[index].name,
                               CLINGO_HABITS[index].advice);

    const char *nearest = NULL;
    size_t best = length / 2;
    for (size_t index = 0; index < LENGTH(SPELLINGS); index++) {
        size_t score = likeness(SPELLINGS[index].name, text, length);
        if (score > best) {
            best = score;
            nearest = SPELLINGS[index].name;
        }
    }
    if (nearest)
        return usage_error("unknown option '--%.*s'; did you mean --%s?", (int)length, text,
                           nearest);
    return usage_error("unknown option '--%.*s'", (int)length, text);
}

/* Finds the option of --name, --name=value, -x or -xvalue, and the value if it is attached.
 * Wrappers pass "-n 0" as one argument. */
static const OptionSyntax *recognise(const char *argument, const char **value)
{
    bool is_long = argument[1] == '-';
    const char *rest = argument + 2;
    size_t length = is_long ? strcspn(rest, "=") : 0;
    *value = rest[length] ? rest + length + (rest[length] == '=') : NULL;
    if (*value && !is_long && argument[1] != 'c')
        *value += strspn(*value, " ");
    for (const OptionSyntax *spelling = SPELLINGS; spelling != SPELLINGS + LENGTH(SPELLINGS);
         spelling++)
        if (is_long ? is_named(spelling->name, rest, length) : spelling->letter == argument[1])
            return spelling;
    return NULL;
}

/* Otherwise -question would be read as -q with the value 'uestion'. But -const=3 does define the
 * constant 'onst', as in clingo, so a name counts only if no value is attached. */
static bool check_dashes(const char *argument)
{
    for (size_t index = 0; index < LENGTH(SPELLINGS); index++)
        if (strcmp(SPELLINGS[index].name, argument + 1) == 0)
            return usage_error("'%s' needs two dashes: -%s", argument, argument);
    return true;
}

/* Beside --clingo, these are read as clingo reads them. */
static bool is_only_clingos(const OptionSyntax *spelling, const char *value, const char *next)
{
    if (!spelling)
        return true;
    if (spelling->option == OPTION_THREADS)
        return (value || next) && strchr(value ? value : next, ',');
    if (spelling->option == OPTION_QUIET)
        return value && strchr(value, ',');
    return spelling->option == OPTION_SEED ||
           (value && (spelling->option == OPTION_PROJECT || spelling->option == OPTION_STATS));
}

/* An optional value is attached, or else is a word that nobody would take for a file. */
static bool takes_next(const OptionSyntax *spelling, const char *next)
{
    if (spelling->option == OPTION_GROUND)
        return next && (strcmp(next, "text") == 0 || strcmp(next, "aspif") == 0);
    if (spelling->option == OPTION_APPROXIMATE)
        return next && strchr(next, '.') && !next[strspn(next, "0123456789.")];
    return spelling->value == VALUE_REQUIRED;
}

/* Moves on to the option's last argument. */
static bool read_option(Options *options, char ***place, bool knows_clingos)
{
    const char *argument = **place, *next = (*place)[1], *value;
    if (!check_dashes(argument))
        return false;
    const OptionSyntax *spelling = recognise(argument, &value);
    if (knows_clingos && is_only_clingos(spelling, value, next))
        return clingo_read_option(options, place);
    if (!spelling)
        return argument[1] == '-' ? refuse_unknown_name(argument + 2, strcspn(argument + 2, "="))
                                  : refuse_unknown_letter(argument);
    if (!value && takes_next(spelling, next)) {
        if (!next)
            return usage_error("--%s needs a value", spelling->name);
        value = *++*place;
    }
    return store_value(options, spelling, value);
}

bool options_read(Options *options, int count, char **arguments)
{
    char **first = arguments + (count > 0);
    bool only_files = false, knows_clingos = false;
    for (char **place = first; *place && strcmp(*place, "--") != 0; place++)
        knows_clingos |= strcmp(*place, "--clingo") == 0;
    for (char **place = first; *place; place++) {
        const char *argument = *place;
        if (!only_files && strcmp(argument, "--") == 0) {
            only_files = true;
        } else if (!only_files && is_number(argument)) {
            options->given |= OPTION(MODELS);
            if (!read_number("models", argument, 0, UINT64_MAX, &options->models))
                return false;
        } else if (only_files || argument[0] != '-' || !argument[1]) {
            add_string(&options->files, argument);
        } else if (!read_option(options, &place, knows_clingos)) {
            return false;
        }
    }
    return !knows_clingos || clingo_settle_options(options);
}
