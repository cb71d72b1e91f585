/* The course of a run in clingo's place.
 *
 * clingo knows one activity: it finds model after model. Steps towards an optimum, optimal answer
 * sets and estimates of the consequences are all "models" to it, and its summary counts them all.
 * Here each of those is a call of its own, and only what is printed is ever listed. */
#include "cli/clingo/answers.h"
#include "cli/clingo/clingo.h"
#include "cli/clingo/option_table.h"
#include "cli/stop.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Run *run;
    const ClingoSettings *settings;
    Answers answers;
    bool has_costs, takes_steps;
    uint64_t most;           /* 0 for all */
    uint64_t steps, listed;  /* answer sets on the way to the optimum, and others */
    bool has_reached_target; /* that of --opt-stop, or the number of steps asked for */
    char figure[24];
} ClingoRun;

/* ---- Setting up ---- */

static uint64_t domain_flags(const ClingoSettings *settings)
{
    if (!settings->wants_domrec || !settings->has_domain_heuristic)
        return 0;
    uint64_t flags = ASPCOUNT_DOMAIN_DIRECTIVES;
    if (!(settings->domain_modifier & DOMAIN_LEVEL))
        return flags;
    flags |= settings->domain_pick & PICK_COSTS ? ASPCOUNT_DOMAIN_COSTS : 0;
    flags |= settings->domain_pick != PICK_COSTS ? ASPCOUNT_DOMAIN_SHOWN : 0;
    return flags | (settings->domain_modifier == DOMAIN_TRUE ? ASPCOUNT_DOMAIN_TRUE : 0);
}

static bool wants_consequences(const ClingoRun *self)
{
    return options_have(self->run->options, OPTION(BRAVE) | OPTION(CAUTIOUS));
}

/* clingo gives consequences without a count, and the least effort is the way to ask for none. */
static bool configure(ClingoRun *self)
{
    Run *run = self->run;
    const ClingoSettings *settings = self->settings;
    if (settings->opt_mode || settings->restriction || settings->wants_domrec ||
        settings->only_grounds)
        run_accept(run, aspcount_set_language(run->solver, ASPCOUNT_LANGUAGE_STAND_IN));
    if (settings->stands_in && wants_consequences(self)) {
        run_accept(run, aspcount_set(run->solver, ASPCOUNT_EFFORT, 1));
        run_accept(run, aspcount_set(run->solver, ASPCOUNT_PROJECT, false));
    }
    if (settings->wants_domrec && !settings->has_domain_heuristic)
        fputs("*** Warn : (clingo): domRec is ignored without --heuristic=Domain\n", stderr);
    run_accept(run, aspcount_set(run->solver, ASPCOUNT_ASKED_ONLY, settings->stands_in));
    run_accept(run, aspcount_set(run->solver, ASPCOUNT_RESTRICTION, settings->restriction));
    run_accept(run, aspcount_set(run->solver, ASPCOUNT_DOMAIN, domain_flags(settings)));
    return run_accept(
        run, aspcount_set_cost_bound(run->solver, settings->bound.items, settings->bound.count));
}

/* The option's reader has made sure that they hold nothing else but signatures and commas. */
static bool load_shown_signatures(Run *run, const char *signatures)
{
    static const char OPENING[] = "#show ";
    while (signatures && *signatures && run->status == ASPCOUNT_OK) {
        size_t length = strcspn(signatures, ","), size = sizeof OPENING + length + 1;
        char *directive = malloc(size);
        if (!directive)
            return run_accept(run, ASPCOUNT_OUT_OF_MEMORY);
        snprintf(directive, size, "%s%.*s.", OPENING, (int)length, signatures);
        run_accept(run, aspcount_load_text(run->solver, "<--show-preds>", directive, size - 1));
        free(directive);
        signatures += length + (signatures[length] == ',');
    }
    return run->status == ASPCOUNT_OK;
}

/* ---- Answers ---- */

static void begin(ClingoRun *self, bool is_solving)
{
    Printer *printer = &self->answers.printer;
    if (self->settings->format == OUTF_NONE)
        return;
    if (!self->run->report.has_begun)
        self->answers.form->begin(printer);
    self->run->report.has_begun = true;
    if (is_solving && printer->solving_at == 0) {
        self->answers.form->begin_solving(printer);
        printer->solving_at = seconds_now();
    }
}

static bool take(ClingoRun *self, ClingoWitness witness, bool counts_as_last)
{
    Run *run = self->run;
    progress_line_erase(&run->progress);
    begin(self, true);
    witness.costs.count *= self->has_costs;
    answers_take(&self->answers, witness, counts_as_last);
    run->report.listed++;
    run_flush_now_and_then(run);
    return run->report.output->state == OUTPUT_GOOD && !self->answers.lacks_memory;
}

/* By the levels that both have. */
static int compare_costs(Costs a, Costs b)
{
    for (size_t level = 0; level < a.count && level < b.count; level++)
        if (a.items[level] != b.items[level])
            return a.items[level] < b.items[level] ? -1 : 1;
    return 0;
}

/* The optimum, and the best answer set of a stopped search, may have been shown as a step already.
 */
static bool take_step(ClingoRun *self, const aspcount_atoms *atoms, Costs costs)
{
    if (self->steps && compare_costs(costs, self->answers.last.costs) >= 0)
        return true;
    const CostBound *stop = &self->settings->stop;
    bool goes_on = take(self, (ClingoWitness){++self->steps, atoms, NULL, costs}, false);
    self->has_reached_target =
        (self->settings->opt_mode == OPT_OPT && self->steps == self->most) ||
        (stop->count && compare_costs(costs, (Costs){stop->items, stop->count}) <= 0);
    return goes_on && !self->has_reached_target;
}

static Costs costs_in_visit(const ClingoRun *self)
{
    const aspcount_result *result = aspcount_last_result(self->run->solver);
    return (Costs){result->costs, result->cost_count};
}

static bool on_improvement(void *context, const aspcount_atoms *atoms)
{
    return take_step(context, atoms, costs_in_visit(context));
}

static bool on_answer_set(void *context, const aspcount_atoms *atoms)
{
    ClingoRun *self = context;
    Costs costs = costs_in_visit(self);
    if (self->takes_steps && !self->listed && !take_step(self, atoms, costs))
        return false;
    if (self->takes_steps && self->settings->opt_mode == OPT_OPT)
        return true;
    return take(self, (ClingoWitness){++self->listed, atoms, NULL, costs}, self->takes_steps);
}

/* All answer sets, unprinted, are just a count, which need not visit them. */
static void solve(ClingoRun *self)
{
    Run *run = self->run;
    const Options *options = run->options;
    OptMode mode = self->settings->opt_mode;
    bool optimises = options_have(options, OPTION(OPTIMAL));
    bool has_number = options_have(options, OPTION(MODELS));
    self->has_costs = aspcount_has_costs(run->solver) && (optimises || mode == OPT_ENUM);
    bool lists = !wants_consequences(self) || (has_number && !self->settings->stands_in);
    self->takes_steps = self->has_costs && optimises && mode && lists;
    self->most = has_number ? options->models : !self->takes_steps;

    bool is_silent = options->quiet == QUIET_WHOLLY &&
                     (!self->has_costs || self->settings->quiet_costs == QUIET_WHOLLY);
    bool seeks_one = self->takes_steps && mode == OPT_OPT;
    aspcount_on_improvement(run->solver, self->takes_steps ? on_improvement : NULL, self);
    if (lists && (seeks_one || self->most || !is_silent || self->settings->stop.count))
        run_accept(run,
                   aspcount_list(run->solver, seeks_one ? 1 : self->most, on_answer_set, self));
    else
        run_accept(run, aspcount_count(run->solver));
}

/* ---- Concluding ---- */

static Costs optimum_of(const aspcount_result *result)
{
    return (Costs){result->optimum, result->optimum_count};
}

static void take_remaining_answers(ClingoRun *self, const aspcount_result *result, Summary *summary)
{
    if (result->best_answer_set)
        take_step(self, result->best_answer_set, optimum_of(result));
    answers_finish(&self->answers);
    const aspcount_atoms *consequences = result->brave ? result->brave : result->cautious;
    bool is_satisfiable = strcmp(result->count, "0") != 0;
    if (!consequences || (!is_satisfiable && self->settings->stands_in))
        return;
    summary->consequence_kind = result->brave ? "Brave" : "Cautious";
    if (!is_satisfiable)
        return;
    take(self, (ClingoWitness){self->listed + 1, consequences, consequences, optimum_of(result)},
         true);
    summary->consequence_count = self->answers.atoms.count;
}

static const char *in_figures(ClingoRun *self, uint64_t number)
{
    snprintf(self->figure, sizeof self->figure, "%" PRIu64, number);
    return self->figure;
}

/* Turns a summary of answer sets into one of clingo's models. */
static void count_as_clingo(ClingoRun *self, const aspcount_result *result, Summary *summary)
{
    bool is_optimum = summary->verdict == VERDICT_OPTIMUM;
    if (summary->best.count)
        summary->optimal = !is_optimum ? "0" : self->listed || !self->steps ? result->count : "1";
    if (summary->consequence_kind && self->settings->stands_in) {
        summary->models = "1";
        summary->optimal = summary->best.count ? "1" : NULL;
        summary->has_more = false;
    } else if (self->steps) {
        summary->models = in_figures(self, self->steps + self->listed);
        summary->has_more &= !is_optimum || self->settings->opt_mode == OPT_OPTN;
    }
    if (self->settings->opt_mode == OPT_ENUM && self->has_costs && !summary->has_more &&
        summary->has_costs)
        summary->verdict = VERDICT_OPTIMUM;
}

static Summary summary_of(ClingoRun *self)
{
    aspcount_status status = self->run->status;
    const aspcount_result *result = aspcount_last_result(self->run->solver);
    Summary summary = {
        .models = result->count, .has_more = !result->complete, .best = optimum_of(result)};
    take_remaining_answers(self, result, &summary);
    if (!summary.best.count && self->steps)
        summary.best = self->answers.last.costs;
    if (result->lower_bound)
        summary.lower = (Costs){result->lower_bound, result->optimum_count};
    if (status_is_stop(status))
        summary.stop = status == ASPCOUNT_OUT_OF_TIME ? "TIME LIMIT" : "INTERRUPTED";

    if (strcmp(result->count, "0") == 0 && !self->steps)
        summary.verdict = result->complete ? VERDICT_UNSATISFIABLE : VERDICT_UNKNOWN;
    else
        summary.verdict =
            result->optimum_count && result->optimum_proven ? VERDICT_OPTIMUM : VERDICT_SATISFIABLE;
    summary.has_costs =
        summary.best.count || (self->settings->opt_mode == OPT_ENUM && self->has_costs &&
                               summary.verdict == VERDICT_SATISFIABLE);
    if (self->settings->opt_mode)
        count_as_clingo(self, result, &summary);
    return summary;
}

/* --clingo calls a search exhausted as soon as it has the optimum or the consequences. */
static int status_of(const ClingoRun *self, const Summary *summary)
{
    bool is_exhausted = !summary->has_more || summary->consequence_kind ||
                        (!self->settings->opt_mode && summary->best.count);
    return (summary->stop  ? CLINGO_INTERRUPTED
            : is_exhausted ? CLINGO_EXHAUSTED
                           : 0) +
           (summary->verdict >= VERDICT_SATISFIABLE ? CLINGO_SATISFIABLE : 0);
}

static int conclude(ClingoRun *self)
{
    Run *run = self->run;
    bool stands_in = self->settings->stands_in;
    if (self->answers.lacks_memory)
        run->status = ASPCOUNT_OUT_OF_MEMORY;
    if (stands_in && run->status != ASPCOUNT_OK)
        clingo_show_failure(run);
    bool is_fault = run->status != ASPCOUNT_OK && !status_is_stop(run->status);
    int status = run->status == ASPCOUNT_OK ? 0 : CLINGO_INTERRUPTED;
    if (!self->settings->only_grounds && (stands_in || !is_fault || run->report.has_begun)) {
        begin(self, !stands_in);
        Summary summary = summary_of(self);
        if (self->settings->format != OUTF_NONE)
            self->answers.form->summary(&self->answers.printer, &summary);
        status = status_of(self, &summary);
    }
    if (run->status == ASPCOUNT_BAD_INPUT || (is_fault && stands_in))
        return CLINGO_BAD_INPUT;
    if (run->status != ASPCOUNT_OK && !stands_in)
        return CLINGO_HAS_NO_STATUS;
    return run->status == ASPCOUNT_OUT_OF_MEMORY ? CLINGO_NO_MEMORY : status;
}

int clingo_run(Run *run)
{
    const ClingoSettings *settings = &run->options->clingo;
    ClingoRun self = {
        run, settings,
        .answers = {.form = settings->format == OUTF_JSON ? &CLINGO_JSON : &CLINGO_TEXT,
                    .printer = {run->options, run->solver, run->report.output,
                                .started_at = seconds_now()}}};
    if (configure(&self) && load_shown_signatures(run, settings->shown_signatures) &&
        run_load(run)) {
        if (settings->only_grounds) {
            run_write_program(run, run->options->ground_form);
        } else if (run_ground(run)) {
            if (settings->stands_in)
                begin(&self, true);
            solve(&self);
        }
    }
    int status = conclude(&self);
    free(self.answers.storage);
    return status;
}
