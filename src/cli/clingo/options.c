/* Arguments as clingo reads them. A long name may be cut short while it stays unique, flags of one
 * letter may be run together, and a value that an option can do without must be attached. */
#include "cli/clingo/clingo.h"
#include "cli/clingo/option_table.h"
#include "cli/clingo/values.h"

#include <string.h>

bool clingo_is_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return strstr(slash ? slash : path, "clingo");
}

static bool is_flag(const ClingoOption *option)
{
    return option->implied && !*option->implied;
}

static bool is_tuning_value(const ClingoOption *option, const char *value)
{
    int64_t number;
    return !option->keywords || take_keyword(&value, option->keywords, NULL) ||
           take_integer(&value, INT64_MIN, INT64_MAX, &number) || take_no(&value);
}

static bool store(Options *options, const ClingoOption *option, const char *value)
{
    bool *was_read = &options->clingo.was_read[option - CLINGO_OPTIONS];
    if (*was_read && option->letter != 'c' && option->letter != 'W')
        return options_refuse(options, "--%s is given twice", option->name);
    *was_read = true;
    const char *rest = value;
    if (option->read ? option->read(options, &rest) && !*rest
                     : !option->refusal && is_tuning_value(option, value))
        return true;
    if (option->refusal)
        return options_refuse(options, "--%s%s%s is not supported: %s", option->name,
                              *value ? "=" : "", value, option->refusal);
    return options_refuse(options, "'%s' is an invalid value for --%s", value, option->name);
}

/* `attached` is empty if nothing is. */
static bool store_with_value(Options *options, const ClingoOption *option, const char *attached,
                             char ***place)
{
    if (*attached && is_flag(option))
        return options_refuse(options, "--%s takes no value, but is given '%s'", option->name,
                              attached);
    if (*attached || option->implied)
        return store(options, option, *attached ? attached : option->implied);
    if (!(*place)[1])
        return options_refuse(options, "--%s needs a value", option->name);
    return store(options, option, *++*place);
}

/* The option with this name or else with this start, and perhaps a second one with that start. */
static const ClingoOption *find(const char *name, size_t length, const ClingoOption **rival)
{
    const ClingoOption *found = *rival = NULL;
    for (const ClingoOption *option = CLINGO_OPTIONS; option->name; option++) {
        if (strncmp(option->name, name, length) != 0)
            continue;
        if (!option->name[length]) {
            *rival = NULL;
            return option;
        }
        *(found ? rival : &found) = option;
    }
    return found;
}

static bool read_long(Options *options, char ***place)
{
    const char *name = **place + strlen("--");
    size_t length = strcspn(name, "="), negation = strlen("no-");
    const ClingoOption *rival, *option = find(name, length, &rival);
    if (rival)
        return options_refuse(options, "--%.*s is ambiguous: it could be --%s or --%s", (int)length,
                              name, option->name, rival->name);
    if (option)
        return store_with_value(options, option, name + length + (name[length] == '='), place);
    if (strncmp(name, "no-", negation) == 0 && !name[length])
        option = find(name + negation, length - negation, &rival);
    if (option && !rival && option->is_negatable)
        return store(options, option, "no");
    return options_refuse(options, "unknown option '--%.*s'", (int)length, name);
}

static bool read_letters(Options *options, char ***place)
{
    for (const char *letter = **place + 1; *letter; letter++) {
        const ClingoOption *option = CLINGO_OPTIONS;
        while (option->name && option->letter != *letter)
            option++;
        if (!option->name)
            return options_refuse(options, "unknown option '%s'", **place);
        if (!is_flag(option))
            return store_with_value(options, option, letter + 1, place);
        if (!store(options, option, ""))
            return false;
    }
    return true;
}

bool clingo_read_option(Options *options, char ***place)
{
    return (**place)[1] == '-' ? read_long(options, place) : read_letters(options, place);
}

static bool is_integer(const char *text)
{
    int64_t number;
    return take_integer(&text, 0, INT64_MAX, &number) && !*text;
}

bool clingo_read_options(Options *options, int count, char **arguments)
{
    options->given |= OPTION(CLINGO);
    options->threads = 1;
    options->clingo = (ClingoSettings){.stands_in = true, .opt_mode = OPT_OPT};
    const ClingoOption *rival, *models = find("models", strlen("models"), &rival);
    bool only_files = false, is_sound = true;
    for (char **place = arguments + 1; is_sound && place < arguments + count; place++) {
        if (!only_files && strcmp(*place, "--") == 0)
            only_files = true;
        else if (!only_files && (*place)[0] == '-' && (*place)[1])
            is_sound = clingo_read_option(options, &place);
        else if (!only_files && is_integer(*place))
            is_sound = store(options, models, *place);
        else
            options->files.items[options->files.count++] = *place;
    }
    return is_sound && clingo_settle_options(options);
}

static bool check_domain(const Options *options)
{
    const ClingoSettings *settings = &options->clingo;
    unsigned modifier = settings->domain_modifier;
    if (!settings->wants_domrec || !settings->has_domain_heuristic || !(modifier & DOMAIN_LEVEL))
        return true;
    if (modifier != DOMAIN_TRUE && modifier != DOMAIN_FALSE)
        return options_refuse(options, "domRec with this --dom-mod is not supported: only true and "
                                       "false give subset-maximal and subset-minimal answer sets");
    if (settings->domain_pick % PICK_COSTS)
        return options_refuse(options,
                              "domRec with --dom-mod for scc, hcc or disj is not supported: "
                              "those are atoms of clasp's own form of the program");
    return true;
}

/* Beside --clingo, some of clingo's options and some of the command's own have no meaning together.
 */
static bool check_mixture(const Options *options)
{
    const ClingoSettings *settings = &options->clingo;
    OptionSet solving = options->given & (OPTION(ASSUME) | OPTION(OPTIMAL) | OPTION(MINIMAL) |
                                          OPTION(MOST_PROBABLE) | OPTION(ENGINE) | OPTION(VERIFY));
    if (settings->opt_mode && options_have(options, OPTION(OPTIMAL)))
        return usage_error("--optimal does not go with --opt-mode: each says what costs mean");
    if (settings->only_grounds && solving)
        return usage_error("--%s does not go with --text: like --output and --mode=gringo, the "
                           "second prints the ground program and looks for no answer set",
                           option_name(solving));
    if (settings->stop.count && !settings->opt_mode)
        return usage_error("--opt-stop needs --opt-mode: only that takes steps towards an optimum");
    return true;
}

bool clingo_settle_options(Options *options)
{
    ClingoSettings *settings = &options->clingo;
    if (!check_mixture(options))
        return false;
    if (settings->opt_mode == OPT_OPT || settings->opt_mode == OPT_OPTN)
        options->given |= OPTION(OPTIMAL);
    if (settings->opt_mode == OPT_IGNORE) {
        settings->bound.count = 0;
        if (settings->domain_pick == PICK_COSTS)
            settings->domain_modifier = 0;
        settings->domain_pick &= ~(unsigned)PICK_COSTS;
    }
    if (settings->format == OUTF_NONE) {
        options->quiet = QUIET_WHOLLY;
        settings->has_quiet_costs = false;
    } else if (settings->format == OUTF_COMPETITION && !options_have(options, OPTION(QUIET))) {
        options->quiet = QUIET_BUT_LAST;
    }
    if (!settings->has_quiet_costs)
        settings->quiet_costs = options->quiet;
    if (!settings->has_ground_form && settings->only_grounds)
        options->ground_form = ASPCOUNT_FORM_ASPIF;
    return check_domain(options);
}
