#include "fit/fit.h"

#include "base/hash.h"
#include "fit/program_text.h"
#include "fit/rounding.h"
#include "fit/starts.h"
#include "fit/table/shares.h"

/* What rounding may cost the log-likelihood: for each observation, and in all. */
static const double ROUNDING_LOSS = 1e-6, MOST_ROUNDING_LOSS = 1e-3;

/* Two maxima are different ones if a share differs by more. */
static const double APART = 0.02;

typedef struct {
    const ParseContext *context;
    const FitRequest *request;
    Fit *fit;
    Likelihood likelihood;
    Multistart search;
} Fitting;

static FitScore score_of(const Fitting *fitting, const double *predicted, double log_likelihood)
{
    uint32_t count = fitting->request->observations->rows.count;
    double sum = 0;
    for (uint32_t row = 0; row < count; row++) {
        double error = predicted[row] - fitting->fit->observed[row];
        sum += error * error;
    }
    return (FitScore){arena_copy(fitting->context->arena, predicted, count * sizeof *predicted),
                      log_likelihood, real_sqrt(sum / count)};
}

/* ---- The fit to the whole table ---- */

static void publish(const Fitting *fitting, const RoundedWeights *rounded, const double *predicted,
                    double log_likelihood)
{
    Fit *fit = fitting->fit;
    fit->weights = rounded->weights;
    fit->observed = observed_shares(fitting->context, fit->table->observations, predicted);
    fit->score = score_of(fitting, predicted, log_likelihood);
    fit->starts = 0;
    VECTOR_EACH (const Climb, climb, &fitting->search.climbs)
        fit->starts += climb->value > LOG_OF_0;
    fit->agreeing_starts = multistart_agreeing(&fitting->search);
    fit->program = program_text_with(fitting->context, fitting->request->tree,
                                     fit->table->parameters, rounded->texts);
}

/* With no time for another evaluation, the figures are those from before the rounding. */
static void publish_best_so_far(void *argument)
{
    const Fitting *fitting = argument;
    const Climb *best = multistart_best(&fitting->search);
    if (!best)
        return;
    RoundedWeights rounded = round_weights(fitting->context->arena, fitting->fit->table->parameters,
                                           best->roots, FEWEST_PLACES + 3, true);
    publish(fitting, &rounded, best->predicted, best->value);
}

/* The figures are those of the printed numbers, which have as many places as the likelihood needs.
 * A weight of 0 removes answer sets, and under a preference others would take their place. */
static void find_maximum(void *argument)
{
    Fitting *fitting = argument;
    Arena *arena = fitting->context->arena;
    const Inquiry *inquiry = &fitting->request->inquiry;
    multistart_run(arena, &fitting->search);
    const Climb *best = multistart_best(&fitting->search);
    double loss = MIN(ROUNDING_LOSS * likelihood_total(&fitting->likelihood), MOST_ROUNDING_LOSS);
    RoundedWeights rounded;
    double value;
    uint32_t places = FEWEST_PLACES;
    do {
        bool keeps_all = inquiry->modes.optimal || inquiry->minimal || places == MOST_PLACES;
        rounded =
            round_weights(arena, fitting->fit->table->parameters, best->roots, places, keeps_all);
        value = likelihood_of_shares(&fitting->likelihood, rounded.shares);
    } while (value < best->value - loss + 1e-13 * best->value && places++ < MOST_PLACES);
    fitting->fit->has_converged = climb_has_converged(best);
    publish(fitting, &rounded, fitting->likelihood.predicted, value);
}

/* ---- What the table cannot tell ---- */

/* By outcome: its share at another maximum that is as high, or -1. */
static double *rival_shares(const Fitting *fitting, const Climb *best)
{
    Arena *arena = fitting->context->arena;
    const Parameters *parameters = fitting->fit->table->parameters;
    uint32_t count = parameters->outcomes.count;
    double *own = NEW_ARRAY(arena, double, count), *other = NEW_ARRAY(arena, double, count);
    double *rivals = NEW_ARRAY(arena, double, count);
    parameters_shares(parameters, best->roots, own);
    for (uint32_t outcome = 0; outcome < count; outcome++)
        rivals[outcome] = -1;
    VECTOR_EACH (const Climb, climb, &fitting->search.climbs) {
        if (!multistart_ties(&fitting->search, climb, best))
            continue;
        parameters_shares(parameters, climb->roots, other);
        for (uint32_t outcome = 0; outcome < count; outcome++)
            if (fabs(other[outcome] - own[outcome]) > APART)
                rivals[outcome] = other[outcome];
    }
    return rivals;
}

static void judge_weight(const Fitting *fitting, const LearnedRule *rule, uint32_t outcome,
                         double rival, Certainty *certainty)
{
    Diagnostics *diagnostics = fitting->context->diagnostics;
    Location location = fitting->fit->table->parameters->outcomes.items[outcome].mark.weight;
    if (!certainty->is_determined) {
        diagnostics_report(diagnostics, SEVERITY_WARNING, location,
                           "the data cannot tell this weight: other values fit as well");
        diagnostics_help(diagnostics, "fix it or one that it trades off against, or add rows that "
                                      "depend on it alone");
    } else if (rival >= 0) {
        certainty->is_determined = false;
        diagnostics_report(diagnostics, SEVERITY_WARNING, location,
                           "the data cannot tell this weight: a second maximum, as high, has it at "
                           "about %.0f%%",
                           100 * rival * rule->mass);
        diagnostics_help(diagnostics, "hidden causes can swap roles; of equal maxima, the one that "
                                      "the numbers in t(...) lead to is chosen");
    }
    double weight = fitting->fit->weights[outcome];
    bool is_inside = weight > 0 && weight < rule->mass;
    certainty->standard_error *= certainty->is_determined && is_inside ? rule->mass : 0;
}

static void examine(Fitting *fitting)
{
    const Parameters *parameters = fitting->fit->table->parameters;
    if (parameters->outcomes.count > MOST_EXAMINED_OUTCOMES) {
        diagnostics_report(fitting->context->diagnostics, SEVERITY_NOTE, NOWHERE,
                           "there are too many weights to examine whether the data can tell them");
        return;
    }
    const Climb *best = multistart_best(&fitting->search);
    Certainty *certainties = information_examine(fitting->context->arena, &fitting->likelihood,
                                                 fitting->search.scales, best->roots);
    const double *rivals = rival_shares(fitting, best);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules)
        for (uint32_t i = rule->first; i + 1 < rule->first + rule->count; i++)
            judge_weight(fitting, rule, i, rivals[i], &certainties[i]);
    fitting->fit->certainties = certainties;
}

/* ---- Cross-validation ---- */

/* By given. They are dealt out in a seeded order, since tables are often sorted by kind of task. */
static uint32_t *deal_folds(Arena *arena, const FitRequest *request)
{
    uint32_t count = request->observations->givens.count;
    uint32_t *folds = NEW_ARRAY(arena, uint32_t, count);
    Random random = {hash_mix(request->inquiry.seed, 2)};
    for (uint32_t given = 0; given < count; given++) {
        uint32_t other = random_below(&random, given + 1);
        folds[given] = folds[other];
        folds[other] = given % request->folds;
    }
    return folds;
}

/* Nothing is taken over from the fit to the whole table, which has seen the rows held out. */
static void cross_validate(Fitting *fitting)
{
    const FitRequest *request = fitting->request;
    const Observations *observations = request->observations;
    Arena *arena = fitting->context->arena;
    const uint32_t *folds = deal_folds(arena, request);
    double *predicted = NEW_ARRAY(arena, double, observations->rows.count), sum = 0;
    bool *is_held_out = NEW_ARRAY(arena, bool, observations->givens.count);
    Likelihood *likelihood = &fitting->likelihood;
    likelihood->is_held_out = is_held_out;
    for (uint32_t fold = 0; fold < request->folds; fold++) {
        for (uint32_t given = 0; given < observations->givens.count; given++)
            is_held_out[given] = folds[given] == fold;
        Arena *scratch = arena_child(arena);
        Multistart search = {
            likelihood, request->inquiry.seed, request->inquiry.threads,
            .progress = {.phase = "cross-validating", .share_done = (double)fold / request->folds},
            .share = 1.0 / request->folds};
        multistart_run(scratch, &search);
        const Climb *best = multistart_best(&search);
        if (!climb_has_converged(best))
            diagnostics_report(fitting->context->diagnostics, SEVERITY_WARNING, NOWHERE,
                               "the fit without fold %u has not converged", fold + 1);
        likelihood_of_roots(likelihood, best->roots, NULL);
        sum += likelihood->of_held_out;
        for (uint32_t row = 0; row < observations->rows.count; row++)
            if (is_held_out[observations->rows.items[row].given])
                predicted[row] = likelihood->predicted[row];
        arena_free(scratch);
    }
    fitting->fit->held_out = score_of(fitting, predicted, sum);
}

/* ---- The weights as they stand ---- */

/* To be refuted is a result, so an impossible row is no error here. */
static void predict(Fitting *fitting)
{
    Fit *fit = fitting->fit;
    Likelihood *likelihood = &fitting->likelihood;
    const Observations *observations = fit->table->observations;
    double value = likelihood_of_shares(likelihood, NULL);
    for (uint32_t index = 0; index < observations->rows.count; index++) {
        const Observation *row = &observations->rows.items[index];
        if (row->count > 0 && likelihood->values[fit->table->row_nodes[index]].digits == 0)
            diagnostics_report(fitting->context->diagnostics, SEVERITY_WARNING, row->location,
                               "the program rules this observation out, so the likelihood is 0");
    }
    fit->observed = observed_shares(fitting->context, observations, likelihood->predicted);
    fit->score = score_of(fitting, likelihood->predicted, value);
}

void fit_weights(const ParseContext *context, const FitRequest *request, Findings *findings,
                 Fit *fit)
{
    Task *task = arena_task(context->arena);
    fit->table = model_compile(context, request, findings, &fit->ground_size);
    Fitting fitting = {context, request, fit,
                       .likelihood = likelihood_new(context->arena, fit->table, NULL)};
    if (request->keeps_weights) {
        predict(&fitting);
        return;
    }
    fitting.search =
        (Multistart){&fitting.likelihood, request->inquiry.seed, request->inquiry.threads,
                     .progress.phase = "fitting", .share = 1};
    Failure failure = task_guard(task, find_maximum, &fitting);
    if (failure) {
        fit->has_converged = false;
        task_fail_after(task, failure, publish_best_so_far, &fitting);
    }
    if (fit->has_converged) {
        examine(&fitting);
    } else {
        diagnostics_report(context->diagnostics, SEVERITY_WARNING, NOWHERE,
                           "the fit has not converged: the likelihood was still rising");
        diagnostics_help(context->diagnostics, "weights may be trading off on their way to 0 or 1; "
                                               "fix one of them, or try another --seed");
    }
    if (request->folds)
        cross_validate(&fitting);
}
