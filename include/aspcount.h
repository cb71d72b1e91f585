/* aspcount: solve, count and explain answer set programs.
 *
 *     aspcount_solver *solver = aspcount_new();
 *     aspcount_load_file(solver, "birds.lp");
 *     if (aspcount_count(solver) == ASPCOUNT_OK)
 *         puts(aspcount_last_result(solver)->count);
 *     aspcount_free(solver);
 *
 * Threads. There is no global state. A solver is used by one thread at a time, except for
 * aspcount_cancel. Callbacks run on the calling thread, and call nothing else on their solver.
 *
 * Failure. The library never prints, exits or aborts. A call that fails returns a status, leaves
 * diagnostics, and changes neither the program nor the settings, so it can be made again.
 *
 * Memory. Arguments are copied. What the library returns is its own, and stays valid until the
 * solver is next passed to a function that returns a status, or is freed.
 *
 * Growth. Later releases add functions, enumerators, and members at the end of the structs. Callers
 * only read those structs, through pointers. Every enumeration has the size of an int. */
#ifndef ASPCOUNT_H
#define ASPCOUNT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ASPCOUNT_VERSION "0.1.0"

/* The version of the library that is linked. */
const char *aspcount_version(void);

typedef struct aspcount_solver aspcount_solver;

/* Null if there is no memory. */
aspcount_solver *aspcount_new(void);

/* Accepts null. */
void aspcount_free(aspcount_solver *solver);

/* ---- Statuses and diagnostics ---- */

typedef enum {
    ASPCOUNT_OK,
    ASPCOUNT_BAD_INPUT, /* a fault in the program, or a file that cannot be read */
    ASPCOUNT_BAD_USE,   /* a value out of range, or settings that have no meaning together */
    ASPCOUNT_OUT_OF_MEMORY,
    ASPCOUNT_OUT_OF_TIME,
    ASPCOUNT_CANCELLED, /* by aspcount_cancel, or by a writer that returned false */
    ASPCOUNT_INTERNAL_FAULT
} aspcount_status;

/* A few words, which live as long as the library. */
const char *aspcount_status_text(aspcount_status status);

typedef enum { ASPCOUNT_NOTE, ASPCOUNT_WARNING, ASPCOUNT_ERROR } aspcount_severity;

typedef struct {
    aspcount_severity severity;
    const char *message;
    const char *help; /* or null */
    const char *file; /* or null, and then the line and column are 0 */
    size_t line, column;
    const char *text; /* all of it laid out for a terminal, with the source line and a caret */
    size_t end_line, end_column; /* just past what is marked; columns count characters, from 1 */
    const char *category; /* clingo's name for such a warning, as in "atom-undefined", or null */
} aspcount_diagnostic;

/* The diagnostics of the last call that returned a status, from index 0. Null past the last. */
const aspcount_diagnostic *aspcount_diagnostic_at(const aspcount_solver *solver, size_t index);

/* ---- The program ---- */

/* These add source text, aspif or smodels input to the program. The path "-" is standard input. */
aspcount_status aspcount_load_file(aspcount_solver *solver, const char *path);
aspcount_status aspcount_load_text(aspcount_solver *solver, const char *name, const char *text,
                                   size_t length);

/* The path of each file that the program was read from, by #include too, from index 0. Null past
 * the last. */
const char *aspcount_file_at(const aspcount_solver *solver, size_t index);

typedef enum {
    ASPCOUNT_LANGUAGE_CLINGO,
    ASPCOUNT_LANGUAGE_PROBLOG,
    /* clingo's language with its habits too. #heuristic is grounded, what is shown as an atom and
     * as a term is there twice, consequences are among the #project atoms if there are any and
     * no answer set is listed or sampled, and ground text is as terse as clingo's. */
    ASPCOUNT_LANGUAGE_STAND_IN
} aspcount_language;

/* Chooses how text is read, before any is loaded. A ProbLog program is grounded only as far as its
 * queries, its evidence and the literals below need, and has no constants and no explanations. */
aspcount_status aspcount_set_language(aspcount_solver *solver, aspcount_language language);

/* Overrides a constant, as in "n=8". */
aspcount_status aspcount_define(aspcount_solver *solver, const char *definition);

/* Grounds the program, and gives the warnings about it and about the literals below. The calls that
 * reason do this when it is needed; the grounding is kept until the program changes. */
aspcount_status aspcount_ground(aspcount_solver *solver);

/* Whether the program, once it is grounded, has anything to optimise. */
bool aspcount_has_costs(const aspcount_solver *solver);

/* ---- Settings, which hold until they are changed ---- */

/* A literal is "a" or "not a". The questions must hold together; the assumptions select the answer
 * sets that every call considers. aspcount_clear_literals forgets both. */
aspcount_status aspcount_ask(aspcount_solver *solver, const char *literal);
aspcount_status aspcount_assume(aspcount_solver *solver, const char *literal);
void aspcount_clear_literals(aspcount_solver *solver);

/* Each starts as 0. Those up to ASPCOUNT_SEED are the command's options of the same names. */
typedef enum {
    ASPCOUNT_MARGINALS, /* 0 or 1, as are the next five */
    ASPCOUNT_BRAVE,
    ASPCOUNT_CAUTIOUS,
    ASPCOUNT_PROJECT,
    ASPCOUNT_OPTIMAL,
    ASPCOUNT_VERIFY,
    ASPCOUNT_ENGINE,  /* an aspcount_engine */
    ASPCOUNT_THREADS, /* up to ASPCOUNT_MOST_THREADS; 0 for the processors available */
    ASPCOUNT_SAMPLES,
    ASPCOUNT_SEED,
    ASPCOUNT_MEMORY_LIMIT, /* in bytes; 0 for three quarters of what the process can have */
    ASPCOUNT_EFFORT,  /* milliseconds after which a count is left incomplete, which is no failure:
                       * brave and cautious atoms are then found by repeated solving. 0 for never */
    ASPCOUNT_MINIMAL, /* these three are 0 or 1, and the command's options of the same names */
    ASPCOUNT_MOST_PROBABLE, /* explanations heed neither this nor ASPCOUNT_MINIMAL */
    ASPCOUNT_CREDAL,
    ASPCOUNT_ASKED_ONLY,  /* 0 or 1: the questions and queries in the program go unanswered */
    ASPCOUNT_RESTRICTION, /* an aspcount_restriction */
    ASPCOUNT_DOMAIN       /* a sum of aspcount_domain flags */
} aspcount_option;

/* What ASPCOUNT_PROJECT and ASPCOUNT_MINIMAL restrict answer sets to. But for the first, these are
 * the modes of clingo's --project, to which a name that begins with _ is not shown. */
typedef enum {
    ASPCOUNT_RESTRICTION_USUAL,
    ASPCOUNT_RESTRICTION_AUTO,
    ASPCOUNT_RESTRICTION_SHOW,
    ASPCOUNT_RESTRICTION_PROJECT
} aspcount_restriction;

/* With any of these, one answer set is kept for each subset-minimal way to go against the domain
 * heuristic, as by clingo's --enum-mode=domRec. That takes the place of any other restriction. It
 * is a fault in the input if clingo's result would depend on the order of its search. */
typedef enum {
    ASPCOUNT_DOMAIN_DIRECTIVES = 1, /* #heuristic, which needs ASPCOUNT_LANGUAGE_STAND_IN */
    ASPCOUNT_DOMAIN_SHOWN = 2,      /* where that says nothing, what is shown should be false */
    ASPCOUNT_DOMAIN_COSTS = 4,      /* and so should what has a cost */
    ASPCOUNT_DOMAIN_TRUE = 8        /* those two should be true instead */
} aspcount_domain;

enum { ASPCOUNT_MOST_THREADS = 1024 };

typedef enum {
    ASPCOUNT_ENGINE_AUTO,
    ASPCOUNT_ENGINE_ENUMERATE,
    ASPCOUNT_ENGINE_DECOMPOSE,
    ASPCOUNT_ENGINE_REFERENCE,
    ASPCOUNT_ENGINE_REJECTION, /* these three are for aspcount_set_approximate */
    ASPCOUNT_ENGINE_HASHING,
    ASPCOUNT_ENGINE_IMPORTANCE
} aspcount_engine;

aspcount_status aspcount_set(aspcount_solver *solver, aspcount_option option, uint64_t value);

/* Selects part `index`, from 1, of `parts` disjoint parts of the answer sets. 0 of 0 undoes it. */
aspcount_status aspcount_set_shard(aspcount_solver *solver, uint32_t index, uint32_t parts);

/* Keeps the answer sets whose costs, compared from the highest priority down, are at most these.
 * The levels past the last have no bound, so a count of 0 undoes it. Explanations ignore it, as
 * they do ASPCOUNT_RESTRICTION and ASPCOUNT_DOMAIN, and shards and tables refuse all three. */
aspcount_status aspcount_set_cost_bound(aspcount_solver *solver, const int64_t *costs,
                                        size_t count);

/* Lets a count stop as soon as it is known within the relative tolerance, and each plausibility
 * within a tenth of that, with this confidence. Both are above 0 and below 1, such as 0.1 and 0.95.
 * A tolerance of 0 undoes it. The draws start from ASPCOUNT_SEED. */
aspcount_status aspcount_set_approximate(aspcount_solver *solver, double tolerance,
                                         double confidence);

/* All calls stop once this many seconds have passed from now. 0 lifts the limit. */
aspcount_status aspcount_set_time_limit(aspcount_solver *solver, double seconds);

/* Stops the running call, or else the next. Safe from any thread and from a signal handler. */
void aspcount_cancel(aspcount_solver *solver);

/* What a phase does not know is 0. */
typedef struct {
    const char *phase;
    uint64_t width, states;
    double share_done;
    const char *interval;                   /* of an estimate so far, as in "6.41e21 to 6.93e21" */
    const int64_t *lower_bound, *best_cost; /* on an optimum, as in aspcount_result */
    size_t cost_count;
} aspcount_progress;

/* The listener, which may be null, can be called thousands of times a second. */
typedef void (*aspcount_listener)(void *context, const aspcount_progress *progress);
void aspcount_on_progress(aspcount_solver *solver, aspcount_listener listener, void *context);

/* ---- Counting and listing ---- */

/* Atoms as clingo prints them, in term order. This struct will not grow. */
typedef struct {
    const char *const *items;
    size_t count;
} aspcount_atoms;

/* The answer sets in which some literals hold. Numbers are decimal, fractions in lowest terms. */
typedef struct {
    aspcount_atoms literals;
    const char *count;
    const char *weight; /* null if the program has no weights */
    const char *ratio;
    double plausibility;
    const char *lower, *upper; /* null without ASPCOUNT_CREDAL */
} aspcount_share;

typedef struct {
    aspcount_atoms literals;
    double plausibility, low, high;
} aspcount_estimated_share;

/* Each interval holds the truth with the confidence. A call that was stopped may lack the weight
 * and some of the shares. */
typedef struct {
    const char *count, *low, *high;                /* whole numbers */
    const char *weight, *weight_low, *weight_high; /* as in "1.25e-7"; null without weights */
    double confidence;
    bool proved;        /* or else it is judged from the spread of the samples */
    const char *method; /* "rejection", "hashing" or "importance" */
    const aspcount_estimated_share *const *questions;
    size_t question_count;
    const aspcount_estimated_share *const *marginals;
    size_t marginal_count;
} aspcount_estimate;

/* What was not asked for, or is not known, is null or 0. */
typedef struct {
    const char *count; /* never null; a lower bound unless `complete` */
    bool complete;
    const char *weight;
    const aspcount_share *const *questions; /* the joint question, then each query */
    size_t question_count;
    const aspcount_share *const *marginals;
    size_t marginal_count;
    const aspcount_atoms *brave, *cautious; /* exact, even where the count is not */
    const int64_t *optimum;                 /* from the highest priority down */
    size_t optimum_count;
    bool optimum_proven; /* if not, it is the best cost found before the call was stopped */
    const aspcount_atoms *samples;
    size_t sample_count;
    const char *shard;                 /* for a shard, the JSON text that aspcount_merge reads */
    const aspcount_estimate *estimate; /* only if it is not `complete` */

    /* For an optimum that is not proven: what it costs at least on each of its levels, and from
     * aspcount_list the answer set that has the best cost. */
    const int64_t *lower_bound;
    const aspcount_atoms *best_answer_set;

    const int64_t *costs; /* during a visit, those of the answer set, by level like the optimum */
    size_t cost_count;
} aspcount_result;

/* Counts, and works out all else that the settings ask for. */
aspcount_status aspcount_count(aspcount_solver *solver);

/* The same, but first shows each answer set to the visitor as it is found, until that returns false
 * or `most` have been shown (0 for all). The atoms are valid during the visit. */
typedef bool (*aspcount_visitor)(void *context, const aspcount_atoms *answer_set);
aspcount_status aspcount_list(aspcount_solver *solver, uint64_t most, aspcount_visitor visitor,
                              void *context);

/* With ASPCOUNT_OPTIMAL, aspcount_list first shows this visitor, which may be null, answer sets on
 * the way to the optimum, each cheaper than the last. A quick search may show none. If it returns
 * false the call ends there, and has no optimum. */
void aspcount_on_improvement(aspcount_solver *solver, aspcount_visitor visitor, void *context);

/* Adds up the files of all the shards of one count. The path "-" is standard input. */
aspcount_status aspcount_merge(aspcount_solver *solver, const char *const *paths, size_t count);

/* What the last call found, even if it was stopped. Never null. A visitor may call this to read the
 * optimum, which is known before the first visit. */
const aspcount_result *aspcount_last_result(const aspcount_solver *solver);

/* The name and value of a figure about the work so far, from index 0. Null past the last. */
const char *aspcount_statistic_at(const aspcount_solver *solver, size_t index, double *value);

/* What makes the count hard, for people, such as "a loop through reach/1". Null if nothing is
 * known. A listener may call it about the running count. The text lasts until the next report or
 * call. */
const char *aspcount_bottleneck(const aspcount_solver *solver);

/* ---- Fitting weights ---- */

/* One t(...) of a rule. */
typedef struct {
    const char *head; /* as it is written */
    double value;
    double standard_error; /* 0 where there is none: at 0 or 1, or if it is not determined */
    bool determined;       /* or else other values fit the table as well */
} aspcount_fitted_weight;

typedef struct {
    const char *file;
    size_t line;
    const aspcount_fitted_weight *const *weights;
    size_t weight_count;
} aspcount_fitted_rule;

/* Rows with the same literals are added up. Shares are from 0 to 1. */
typedef struct {
    size_t line; /* of the first of them */
    aspcount_atoms given, observed;
    double count;
    double observed_share, predicted_share;
    double held_out_share; /* with folds: as predicted by the fit that did not see this `given` */
} aspcount_fitted_row;

typedef struct {
    const char *program; /* all the files as one text, with the fitted numbers in place */
    const aspcount_fitted_rule *const *rules;
    size_t rule_count;
    const aspcount_fitted_row *const *rows;
    size_t row_count;
    double log_likelihood;
    double rmse; /* the root mean square of the rows' differences in share */
    bool converged;
    size_t starts, agreeing_starts; /* how many were tried, and how many reached this likelihood */
    size_t folds;                   /* 0 without cross-validation, and so are the next two */
    double held_out_log_likelihood, held_out_rmse;
} aspcount_fit;

/* Fits the weights written t(0.5) or t(_) to a table with the columns given, observed and count,
 * by maximum likelihood. `folds` is 0, or at least 2 to cross-validate. The assumptions join every
 * `given`, and ASPCOUNT_SEED chooses the starts and the folds. The solver's program stays as it is.
 * A call that fails sets `*fit` to null, but one that is stopped gives its best so far, if any. */
aspcount_status aspcount_fit_file(aspcount_solver *solver, const char *path, uint32_t folds,
                                  const aspcount_fit **fit);
aspcount_status aspcount_fit_text(aspcount_solver *solver, const char *name, const char *text,
                                  size_t length, uint32_t folds, const aspcount_fit **fit);

/* How well the program, with its weights as they stand or with none, predicts such a table. The
 * result has only `rows`, `rmse` and `log_likelihood`, which is minus infinity if the program rules
 * out what was observed. A call that fails or is stopped sets `*fit` to null. */
aspcount_status aspcount_predict_file(aspcount_solver *solver, const char *path,
                                      const aspcount_fit **fit);
aspcount_status aspcount_predict_text(aspcount_solver *solver, const char *name, const char *text,
                                      size_t length, const aspcount_fit **fit);

/* ---- Explanations and other forms of the program ---- */

typedef struct {
    bool verdict;     /* the set is stable; the atom holds; there is no answer set */
    const char *text; /* for people */
    const char *json; /* one JSON value */
    const char *dot;  /* for Graphviz, or null */
} aspcount_explanation;

/* Is this an answer set? Atoms are parted by spaces or commas, and facts may be left out. */
aspcount_status aspcount_check(aspcount_solver *solver, const char *atoms,
                               const aspcount_explanation **explanation);

/* What there is to pick from for aspcount_check: the atoms of the rules, hidden ones too, without
 * the facts. */
aspcount_status aspcount_atoms_to_check(aspcount_solver *solver, const aspcount_atoms **atoms);

/* Why the atom holds or fails in the given set or, for null, in an answer set that suits it. */
aspcount_status aspcount_why(aspcount_solver *solver, const char *atom, const char *atoms,
                             const aspcount_explanation **explanation);

/* A minimal set of source rules that leaves no answer set. */
aspcount_status aspcount_why_unsat(aspcount_solver *solver,
                                   const aspcount_explanation **explanation);

/* Takes a piece of output, and returns false if it wants no more. */
typedef bool (*aspcount_writer)(void *context, const char *bytes, size_t length);

typedef enum { ASPCOUNT_FORM_TEXT, ASPCOUNT_FORM_ASPIF, ASPCOUNT_FORM_GRAPH } aspcount_form;

/* Writes the ground program, or its dependency graph in DOT. */
aspcount_status aspcount_write_program(aspcount_solver *solver, aspcount_form form,
                                       aspcount_writer writer, void *context);

/* Writes any bytes as a JSON string in valid UTF-8. Returns false if the writer did. */
bool aspcount_write_json_string(const char *string, aspcount_writer writer, void *context);

#ifdef __cplusplus
}
#endif

#endif
