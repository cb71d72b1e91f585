/* The course of one inquiry: list answer sets if they are to be seen or verified; then count,
 * unless the listing has settled everything or was cut short; and where the count is out of reach
 * but consequences are requested, find them by solving. */
#include "reason/reason.h"

#include "reason/engine.h"
#include "reason/listing.h"
#include "reason/optimum.h"
#include "reason/tally.h"

#include <inttypes.h>

/* Each turn is this much longer than the one before. */
static const double GROWTH = 4;

static void describe_subject(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    Findings *findings = setup->findings;
    VECTOR_EACH (const Question, question, &inquiry->questions)
        vector_push(setup->arena, &findings->questions, question->names);
    for (uint32_t index = 0; modes_cover_shown(inquiry->modes) && index < setup->shown.count;
         index++) {
        task_spend(arena_task(setup->arena), 1);
        const char *name = shown_name(&setup->shown, index);
        vector_push(setup->arena, &findings->shown, name);
    }
    findings->is_weighted = inquiry->program->denominators.count > 0;
    findings->scale = natural_product(setup->arena, inquiry->program->denominators.items,
                                      inquiry->program->denominators.count);
}

/* One try at something that may be given up, with memory of its own. */
typedef struct {
    Arena *arena;
    Setup *setup;
} TimedAttempt;

static void count(void *argument)
{
    const TimedAttempt *attempt = argument;
    tally_everything(attempt->arena, attempt->setup);
}

static void solve_repeatedly(void *argument)
{
    const TimedAttempt *attempt = argument;
    Setup *setup = attempt->setup;
    Findings *findings = setup->findings;
    bool is_satisfiable = false;
    CostVector optimum = findings->is_optimum_proven ? findings->figures.optimum : (CostVector){0};
    Query query = optimum.count ? optimum_pinned_query(setup) : setup->query;
    findings_start(setup->arena, findings);
    findings->figures.optimum = optimum;
    VECTOR_EACH (const Literals, cube, &setup->cubes) {
        Query part = query_assuming(attempt->arena, &query, cube->items, cube->count);
        is_satisfiable |= consequences_by_solving(attempt->arena, setup, &part, &findings->figures);
    }
    findings->has_consequences = true;
    findings->is_optimum_proven = findings->modes.optimal;
    findings->witnessed = MAX(findings->witnessed, is_satisfiable);
    findings->is_complete = !is_satisfiable;
}

static Failure try_for(Setup *setup, double seconds, void (*work)(void *attempt))
{
    Findings *findings = setup->findings;
    const Figures before = findings->figures;
    TimedAttempt attempt = {arena_child(setup->arena), setup};
    Failure failure = attempt_for(arena_task(setup->arena), seconds, work, &attempt);
    if (failure == FAILURE_NONE)
        return failure;
    Natural bound = findings_count(attempt.arena, findings);
    findings->given_up_at = natural_copy(setup->arena, &bound);
    findings->under_way = NULL;
    findings->figures = before;
    arena_free(attempt.arena);
    return failure;
}

/* Consequences come from marginals or from solving, which takes a search for each atom at worst.
 * Either can be far slower than the other, so they take turns. `auto` lets solving start, since it
 * is mostly quick; an engine that was chosen by name gets the first turn. */
static void race_for_consequences(Setup *setup)
{
    const Limits *limits = arena_task(setup->arena)->limits;
    double seconds = setup->inquiry->effort;
    bool solves = setup->inquiry->engine == ENGINE_AUTO;
    while (!solves || try_for(setup, seconds / GROWTH, solve_repeatedly) != FAILURE_NONE) {
        Failure failure = try_for(setup, seconds, count);
        if (failure == FAILURE_NONE)
            return;
        if (failure == FAILURE_MEMORY || limits->deadline > 0) {
            solve_repeatedly(&(TimedAttempt){setup->arena, setup});
            return;
        }
        solves = true;
        seconds *= GROWTH;
    }
}

static void count_if_in_reach(Setup *setup)
{
    if (modes_need_consequences(setup->inquiry->modes))
        race_for_consequences(setup);
    if (!setup->findings->is_complete)
        try_for(setup, setup->inquiry->effort, count);
    if (setup->findings->is_complete)
        return;
    diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                       "the count was not quick to find, so it is only a lower bound; the rest of "
                       "the result is exact");
    diagnostics_help(setup->inquiry->diagnostics, "to wait for the count, ask for it alone");
}

static bool asks_only_for_count(const Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    return !inquiry->questions.count && !modes_cover_shown(inquiry->modes) &&
           !inquiry->sample_count && !setup->findings->is_weighted;
}

static void confirm_count(const Setup *setup)
{
    Findings *findings = setup->findings;
    Natural listed = natural_of(findings->witnessed);
    if (natural_compare(&listed, &findings->figures.total.count) == 0)
        return;
    findings->is_complete = findings->has_consequences = findings->is_optimum_proven = false;
    findings->under_way = NULL;
    findings->figures = (Figures){0};
    diagnostics_report(setup->inquiry->diagnostics, SEVERITY_ERROR, NOWHERE,
                       "internal fault: the count is not the %" PRIu64 " that were listed",
                       findings->witnessed);
    task_fail(arena_task(setup->arena), FAILURE_INTERNAL);
}

static void after_whole_listing(Setup *setup)
{
    Findings *findings = setup->findings;
    if (asks_only_for_count(setup) && !setup->inquiry->verify) {
        findings->figures.total.count = natural_of(findings->witnessed);
        findings->is_complete = true;
        findings->is_optimum_proven = findings->modes.optimal;
        return;
    }
    tally_everything(setup->arena, setup);
    confirm_count(setup);
}

static void after_short_listing(Setup *setup)
{
    ReasoningModes modes = setup->inquiry->modes;
    setup->findings->is_optimum_proven = modes.optimal;
    if (modes_need_consequences(modes))
        solve_repeatedly(&(TimedAttempt){setup->arena, setup});
    if (modes.marginals || setup->questions.count)
        diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                           "there is no plausibility, since the listing stopped early");
}

void reason_inquire(Arena *arena, const Inquiry *inquiry, const AnswerVisitor *visitor,
                    Findings *findings)
{
    findings->modes = inquiry->modes;
    Setup *setup = setup_new(arena, inquiry, findings, visitor != NULL);
    describe_subject(setup);

    bool lists = visitor || inquiry->verify;
    ListingState listing = lists ? listing_run(setup, visitor) : LISTING_GOES_ON;
    bool needs_count = inquiry->sample_count > 0;
    if (listing == LISTING_CANCELLED)
        return;
    if (listing == LISTING_EXHAUSTED)
        after_whole_listing(setup);
    else if (listing == LISTING_ENOUGH && !needs_count)
        after_short_listing(setup);
    else if (inquiry->effort > 0 && !needs_count && !inquiry->shard_parts)
        count_if_in_reach(setup);
    else
        tally_everything(arena, setup);
}
