/* The command line, read into a struct. Strings point into argv. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/clingo/settings.h"

typedef enum {
    OPTION_CONST,
    OPTION_MODELS,
    OPTION_QUESTION,
    OPTION_ASSUME,
    OPTION_MARGINALS,
    OPTION_BRAVE,
    OPTION_CAUTIOUS,
    OPTION_PROJECT,
    OPTION_OPTIMAL,
    OPTION_MINIMAL,
    OPTION_MOST_PROBABLE,
    OPTION_CREDAL,
    OPTION_SAMPLE,
    OPTION_SEED,
    OPTION_APPROXIMATE,
    OPTION_CONFIDENCE,
    OPTION_FIT,
    OPTION_FOLDS,
    OPTION_PREDICT,
    OPTION_ENGINE,
    OPTION_VERIFY,
    OPTION_CHECK,
    OPTION_WHY,
    OPTION_WHY_UNSAT,
    OPTION_GROUND,
    OPTION_GRAPH,
    OPTION_PROBLOG,
    OPTION_JSON,
    OPTION_CLINGO,
    OPTION_QUIET,
    OPTION_THREADS,
    OPTION_SHARD,
    OPTION_MERGE,
    OPTION_TIME_LIMIT,
    OPTION_MEMORY_LIMIT,
    OPTION_STATS,
    OPTION_HELP,
    OPTION_VERSION,
} Option;

/* A set of options is a mask, as in OPTION(JSON) | OPTION(CLINGO). */
typedef uint64_t OptionSet;
#define OPTION(name) ((OptionSet)1 << OPTION_##name)

/* The options that call for a count even beside an explanation. */
#define OPTIONS_THAT_COUNT                                                                         \
    (OPTION(MODELS) | OPTION(QUESTION) | OPTION(MARGINALS) | OPTION(BRAVE) | OPTION(CAUTIOUS) |    \
     OPTION(PROJECT) | OPTION(SAMPLE) | OPTION(ENGINE) | OPTION(VERIFY) | OPTION(APPROXIMATE) |    \
     OPTION(MINIMAL) | OPTION(MOST_PROBABLE) | OPTION(CREDAL))
#define OPTIONS_WITH_TABLE (OPTION(FIT) | OPTION(PREDICT))
#define OPTIONS_THAT_EXPLAIN (OPTION(CHECK) | OPTION(WHY) | OPTION(WHY_UNSAT))

typedef struct {
    const char **items;
    size_t count;
} Strings;

typedef struct {
    OptionSet given;
    Strings files, constants, questions, assumptions;
    const char *checked_atoms, *why_atom, *table;
    uint64_t models, samples, seed, folds, threads, megabytes;
    uint32_t shard_index, shard_parts;
    double seconds, tolerance, confidence;
    aspcount_engine engine;
    aspcount_form ground_form;
    Quiet quiet;
    ClingoSettings clingo;
} Options;

/* The options must be zeroed. Returns false if there is no memory for so many arguments. */
bool options_reserve(Options *options, int argument_count);
void options_free(Options *options);

/* These two say on standard error what is wrong, and return false. */
bool options_read(Options *options, int count, char **arguments);
bool options_check_combination(const Options *options);

static inline bool options_have(const Options *options, OptionSet any_of)
{
    return (options->given & any_of) != 0;
}

/* The long name, without its dashes, of the first option of a set that is not empty. */
const char *option_name(OptionSet set);

/* Both always return false. The second is for what may be an option of aspcount-clingo. */
__attribute__((format(printf, 1, 2))) bool usage_error(const char *format, ...);
__attribute__((format(printf, 2, 3))) bool options_refuse(const Options *options,
                                                          const char *format, ...);

extern const char SHORT_USAGE[], FULL_HELP[];

#endif
