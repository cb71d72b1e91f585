/* Which options have no meaning together, and why. Whatever these tables allow, works. */
#include "cli/options.h"

#include <string.h>

#define OPTIONS_THAT_SELECT (OPTION(ASSUME) | OPTION(OPTIMAL))
#define OPTIONS_THAT_FORMAT (OPTION(JSON) | OPTION(CLINGO) | OPTION(QUIET))
#define OPTIONS_FOR_OTHER_OUTPUT                                                                   \
    (OPTION(MODELS) | OPTION(QUESTION) | OPTION(MARGINALS) | OPTION(BRAVE) | OPTION(CAUTIOUS) |    \
     OPTION(SAMPLE) | OPTION(VERIFY) | OPTIONS_THAT_EXPLAIN | OPTION(GROUND) | OPTION(GRAPH) |     \
     OPTION(CLINGO))

/* An option of `these` clashes with one of `those`, if one of `when` is there and none of `unless`.
 * An empty `when` always holds. */
typedef struct {
    OptionSet these, those, when, unless;
    const char *reason;
} OptionConflict;

static const OptionConflict CLASHES[] = {
    {OPTION(PREDICT), OPTIONS_FOR_OTHER_OUTPUT | OPTION(MOST_PROBABLE) | OPTION(CREDAL),
     .reason = "the first prints one plausibility for each row of its table, and nothing else"},
    {OPTION(FIT), OPTIONS_FOR_OTHER_OUTPUT,
     .reason = "the first prints the fitted program; save that, and run it with the second"},
    {OPTIONS_WITH_TABLE, OPTION(APPROXIMATE) | OPTION(SHARD) | OPTION(MERGE),
     .reason = "a table needs exact counts of the whole program"},
    {OPTION(FIT), OPTION(MOST_PROBABLE) | OPTION(CREDAL),
     .reason = "a fit needs one plausibility that changes smoothly with the weights"},
    {OPTION(GROUND),
     OPTIONS_THAT_COUNT | OPTIONS_THAT_SELECT | OPTIONS_THAT_EXPLAIN | OPTION(SHARD),
     .reason = "the first prints the ground program and looks for no answer set"},
    {OPTION(GROUND), OPTIONS_THAT_FORMAT | OPTION(GRAPH) | OPTION(MERGE),
     .reason = "the output of the first is a program and nothing else"},
    {OPTION(GRAPH),
     OPTIONS_THAT_FORMAT | OPTIONS_THAT_COUNT | OPTION(WHY_UNSAT) | OPTION(SHARD) | OPTION(MERGE),
     .reason = "the output of the first is a graph in DOT and nothing else"},
    {OPTION(GRAPH), OPTIONS_THAT_SELECT | OPTION(CHECK), .unless = OPTION(WHY),
     .reason = "the dependency graph is the same for every answer set; add --why ATOM to draw a "
               "derivation"},
    {OPTION(GRAPH), OPTIONS_THAT_SELECT, .when = OPTION(CHECK),
     .reason = "--check already gives the set in which the derivation is drawn"},
    {OPTION(MERGE),
     OPTION(CONST) | OPTION(MODELS) | OPTION(QUESTION) | OPTION(ASSUME) | OPTION(SAMPLE) |
         OPTION(ENGINE) | OPTION(VERIFY) | OPTION(SHARD) | OPTIONS_THAT_EXPLAIN | OPTION(MINIMAL) |
         OPTION(MOST_PROBABLE) | OPTION(CREDAL) | OPTION(PROBLOG) | OPTION(SEED),
     .reason = "merging reads no program; it adds up what the shards were asked"},
    {OPTION(PROBLOG), OPTION(CONST) | OPTION(OPTIMAL) | OPTION(CLINGO),
     .reason = "the second is for programs in clingo's language"},
    {OPTION(PROBLOG), OPTIONS_THAT_EXPLAIN | OPTION(GRAPH) | OPTION(GROUND),
     .reason = "the second shows rules in clingo's language"},
    {OPTION(CLINGO), OPTION(JSON) | OPTION(SHARD), .reason = "each sets the form of the output"},
    {OPTION(CLINGO),
     OPTION(QUESTION) | OPTION(MARGINALS) | OPTION(SAMPLE) | OPTION(MERGE) | OPTION(CREDAL) |
         OPTIONS_THAT_EXPLAIN,
     .reason = "clingo's output has no place for that result"},
    {OPTION(BRAVE), OPTION(CAUTIOUS), .when = OPTION(CLINGO),
     .reason = "clingo's output has a place for only one of them"},
    {OPTION(APPROXIMATE), OPTION(CLINGO), .reason = "clingo's output has no place for an estimate"},
    {OPTION(APPROXIMATE), OPTION(SAMPLE), .reason = "fair samples need an exact count"},
    {OPTION(CONFIDENCE), OPTION(MERGE), .reason = "the shards have their confidence already"},
    {OPTION(MINIMAL) | OPTION(MOST_PROBABLE), OPTION(WHY) | OPTION(CHECK),
     .reason = "an explanation speaks of the rules, and knows nothing of that preference"},
    {OPTION(CREDAL), OPTION(OPTIMAL) | OPTION(MINIMAL) | OPTION(MOST_PROBABLE),
     .reason = "the first takes each world by itself, and the second compares across worlds"},
    {OPTION(CREDAL), OPTION(SHARD),
     .reason = "a shard may have only some of a world's answer sets"},
    {OPTION(CREDAL), OPTION(APPROXIMATE),
     .reason = "a lower bound is a difference of counts, which estimates of them do not give"},
    {OPTION(SHARD), OPTION(SAMPLE), .reason = "samples of the parts are no sample of the whole"},
    {OPTION(SHARD), OPTIONS_THAT_EXPLAIN, .reason = "an explanation is about the whole program"},
    {OPTION(MODELS) | OPTION(VERIFY), OPTION(OPTIMAL), .when = OPTION(SHARD),
     .reason = "a shard cannot know whether its best answer sets are optimal"},
};

static bool reads_standard_input_twice(const Options *options)
{
    bool has_program = !options->files.count;
    for (size_t index = 0; index < options->files.count; index++)
        has_program |= strcmp(options->files.items[index], "-") == 0;
    return has_program && options->table && strcmp(options->table, "-") == 0;
}

bool options_check_combination(const Options *options)
{
    for (size_t index = 0; index < sizeof CLASHES / sizeof *CLASHES; index++) {
        const OptionConflict *clash = &CLASHES[index];
        if (options_have(options, clash->these) && options_have(options, clash->those) &&
            (!clash->when || options_have(options, clash->when)) &&
            !options_have(options, clash->unless))
            return usage_error("--%s does not go with --%s: %s",
                               option_name(options->given & clash->these),
                               option_name(options->given & clash->those), clash->reason);
    }
    if (options_have(options, OPTION(SEED)) &&
        !options_have(options, OPTION(SAMPLE) | OPTION(APPROXIMATE) | OPTION(FIT)))
        return usage_error(
            "--seed needs --sample or --approximate, or --fit: nothing else depends on chance");
    if (options_have(options, OPTION(FOLDS)) && !options_have(options, OPTION(FIT)))
        return usage_error("--folds needs --fit: it cross-validates a fit");
    if (reads_standard_input_twice(options))
        return usage_error("--%s - needs the program in a file: standard input is read only once",
                           option_name(options->given & OPTIONS_WITH_TABLE));
    if (options_have(options, OPTION(CONFIDENCE)) && !options_have(options, OPTION(APPROXIMATE)))
        return usage_error("--confidence needs --approximate: an exact count is certain");
    if (options->engine >= ASPCOUNT_ENGINE_REJECTION && !options_have(options, OPTION(APPROXIMATE)))
        return usage_error("this --engine needs --approximate: it only estimates");
    if (options->quiet == QUIET_BUT_LAST && !options_have(options, OPTION(CLINGO)))
        return usage_error("--quiet=1 needs --clingo: it is a form of clingo's output");
    return true;
}
