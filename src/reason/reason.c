/* The course of one inquiry: list answer sets if they are to be seen or verified; then count,
 * unless the listing has settled everything or was cut short. Where the count may be left, the
 * consequences are found first. */
#include "reason/reason.h"

#include "reason/consequences.h"
#include "reason/estimates.h"
#include "reason/listing.h"
#include "reason/preferences/credal.h"
#include "reason/preferences/skew.h"
#include "reason/tally.h"

#include <assert.h>
#include <inttypes.h>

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
    if (inquiry->shard_parts)
        findings->label =
            (ShardLabel){inquiry->shard_index, inquiry->shard_parts, setup_fingerprint(setup)};
}

static bool asks_only_for_consequences(const Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    return !inquiry->questions.count && !inquiry->modes.marginals && !inquiry->modes.project &&
           !setup->findings->is_weighted && !inquiry->shard_parts;
}

/* A method that counts may have been the quickest to find them. Each of several cubes would have
 * an optimum of its own, so there are several only if there is nothing to optimise. */
static void find_consequences(Setup *setup)
{
    assert(setup->cubes.count <= 1 || !setup->query.optimal);
    Findings *findings = setup->findings;
    CostVector optimum = findings->is_optimum_proven ? findings->figures.optimum : (CostVector){0};
    Query query = setup->query;
    query.optimum = optimum.items;
    if (optimum.count)
        query = query_pinned(setup->arena, &query);
    findings_start(setup->arena, findings);
    findings->figures.optimum = optimum;
    bool is_satisfiable = false, is_counted = false;
    VECTOR_EACH (const Literals, cube, &setup->cubes) {
        Arena *scratch = arena_child(setup->arena);
        Query part = query_assuming(scratch, &query, cube->items, cube->count);
        Reply reply = consequences_find(scratch, setup, &part, &findings->figures);
        is_satisfiable |= !natural_is_zero(&reply.total.count);
        is_counted = !reply.is_partial && asks_only_for_consequences(setup) && !findings->witnessed;
        if (is_counted)
            findings->figures.total.count = natural_copy(setup->arena, &reply.total.count);
        arena_free(scratch);
    }
    findings->has_consequences = true;
    findings->is_optimum_proven = findings->modes.optimal;
    findings->witnessed = MAX(findings->witnessed, is_satisfiable);
    findings->is_complete = !is_satisfiable || is_counted;
}

typedef struct {
    Arena *arena;
    Setup *setup;
} TimedCount;

static void count(void *argument)
{
    const TimedCount *timed = argument;
    tally_everything(timed->arena, timed->setup);
}

/* It gets the inquiry's seconds, and at most half of those that are left. Lacking them, or memory,
 * is no failure. */
static void try_to_count(Setup *setup)
{
    Findings *findings = setup->findings;
    Task *task = arena_task(setup->arena);
    const Figures before = findings->figures;
    const double deadline = task->limits->deadline, now = clock_seconds();
    double seconds = setup->inquiry->effort;
    TimedCount timed = {arena_child(setup->arena), setup};
    task->limits->deadline = now + (deadline > 0 ? MIN(seconds, (deadline - now) / 2) : seconds);
    Failure failure = task_guard(task, count, &timed);
    task->limits->deadline = deadline;
    if (failure == FAILURE_NONE)
        return;
    if (failure != FAILURE_TIME && failure != FAILURE_MEMORY)
        task_fail(task, failure);
    task_check(task);
    Natural bound = findings_count(timed.arena, findings);
    findings->given_up_at = natural_copy(setup->arena, &bound);
    findings->under_way = NULL;
    findings->figures = before;
    arena_free(timed.arena);
}

static void count_if_in_reach(Setup *setup)
{
    if (modes_need_consequences(setup->inquiry->modes))
        find_consequences(setup);
    if (!setup->findings->is_complete)
        try_to_count(setup);
    if (setup->findings->is_complete)
        return;
    diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                       "the count was not quick to find, so it is only a lower bound; the rest of "
                       "the result is exact");
    diagnostics_help(setup->inquiry->diagnostics, "to wait for the count, ask for it alone");
}

/* An estimate says nothing sure about consequences, so those come first. */
static void count_or_estimate(Setup *setup)
{
    estimates_fuse_cubes(setup);
    if (modes_need_consequences(setup->inquiry->modes))
        find_consequences(setup);
    if (setup->findings->is_complete)
        return;
    setup->may_estimate = true;
    tally_everything(setup->arena, setup);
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
        find_consequences(setup);
    if (modes.marginals || setup->questions.count)
        diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                           "there is no plausibility, since the listing stopped early");
}

/* Worlds mean something only where no preference compares their answer sets. */
static void consider_worlds(Setup *setup)
{
    const Inquiry *inquiry = setup->inquiry;
    if (inquiry->credal)
        credal_find_bounds(setup);
    else if (!inquiry->modes.optimal && !inquiry->minimal && !inquiry->most_probable &&
             !inquiry->shard_parts)
        skew_note(setup);
}

void reason_inquire(Arena *arena, const Inquiry *inquiry, const AnswerVisitor *visitor,
                    Findings *findings)
{
    findings->modes = inquiry->modes;
    Setup *setup = setup_new(arena, inquiry, findings);
    describe_subject(setup);

    bool lists = visitor || inquiry->verify;
    ListingState listing = lists ? listing_run(setup, visitor) : LISTING_GOES_ON;
    bool needs_count = inquiry->sample_count > 0;
    if (listing == LISTING_CANCELLED)
        return;
    if (listing == LISTING_EXHAUSTED)
        after_whole_listing(setup);
    else if (inquiry->tolerance > 0 && !needs_count)
        count_or_estimate(setup);
    else if (listing == LISTING_ENOUGH && !needs_count)
        after_short_listing(setup);
    else if (inquiry->effort > 0 && !needs_count && !inquiry->shard_parts)
        count_if_in_reach(setup);
    else
        tally_everything(arena, setup);
    if (findings->is_complete)
        consider_worlds(setup);
}
