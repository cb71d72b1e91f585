/* The course of one inquiry: list answer sets if they are to be seen or verified; then count,
 * unless the listing has settled everything or was cut short; and where the count is out of reach
 * but consequences are wished for, find them by solving. */
#include "reason/reason.h"

#include "reason/engine.h"
#include "reason/listing.h"
#include "reason/optimum.h"
#include "reason/tally.h"

#include <inttypes.h>

enum { GROWTH = 4 };

static bool wishes_consequences(const Plan *plan)
{
    return plan->inquiry->wishes.brave || plan->inquiry->wishes.cautious;
}

static void describe_subject(Plan *plan)
{
    const Inquiry *inquiry = plan->inquiry;
    Findings *findings = plan->findings;
    VECTOR_EACH (const Question, question, &inquiry->questions)
        vector_push(plan->arena, &findings->questions, question->names);
    for (uint32_t index = 0; wishes_cover_shown(inquiry->wishes) && index < plan->shown.count;
         index++) {
        task_spend(arena_task(plan->arena), 1);
        const char *name = plan_shown_name(plan, index);
        vector_push(plan->arena, &findings->shown, name);
    }
    findings->is_weighted = inquiry->program->denominators.count > 0;
    findings->scale = natural_product(plan->arena, inquiry->program->denominators.items,
                                      inquiry->program->denominators.count);
}

/* One try at something that may be given up, with memory of its own. */
typedef struct {
    Arena *arena;
    Plan *plan;
} Attempt;

static void count(void *argument)
{
    const Attempt *attempt = argument;
    tally_everything(attempt->arena, attempt->plan);
}

static void solve_repeatedly(void *argument)
{
    const Attempt *attempt = argument;
    Plan *plan = attempt->plan;
    Findings *findings = plan->findings;
    bool is_satisfiable = false;
    CostVector optimum = findings->is_optimum_proven ? findings->figures.optimum : (CostVector){0};
    Query query = optimum.count ? optimum_pinned_query(plan) : plan->query;
    findings_start(plan->arena, findings);
    findings->figures.optimum = optimum;
    VECTOR_EACH (const Literals, cube, &plan->cubes) {
        Query part = query_assuming(attempt->arena, &query, cube->items, cube->count);
        is_satisfiable |= consequences_by_solving(attempt->arena, plan, &part, &findings->figures);
    }
    findings->has_consequences = true;
    findings->is_optimum_proven = findings->wishes.optimal;
    findings->witnessed = MAX(findings->witnessed, is_satisfiable);
    findings->is_complete = !is_satisfiable;
}

static Failure try_for(Plan *plan, double seconds, void (*work)(void *attempt))
{
    Findings *findings = plan->findings;
    Attempt attempt = {arena_child(plan->arena), plan};
    Failure failure = attempt_for(arena_task(plan->arena), seconds, work, &attempt);
    if (failure == FAILURE_NONE)
        return failure;
    Natural bound = findings_count(attempt.arena, findings);
    findings->given_up_at = natural_copy(plan->arena, &bound);
    findings->under_way = NULL;
    findings->figures = (Figures){0};
    arena_free(attempt.arena);
    return failure;
}

/* Solving takes a search for each atom at worst, so it can be the slower way too. The two take
 * turns, each longer than the last, until one is through or the count is out of memory. */
static void count_if_in_reach(Plan *plan)
{
    double seconds = plan->inquiry->effort;
    Failure failure = try_for(plan, seconds, count);
    while (failure != FAILURE_NONE && wishes_consequences(plan)) {
        seconds *= GROWTH;
        if (failure == FAILURE_MEMORY || arena_task(plan->arena)->limits->deadline > 0) {
            solve_repeatedly(&(Attempt){plan->arena, plan});
            break;
        }
        if (try_for(plan, seconds, solve_repeatedly) == FAILURE_NONE)
            break;
        failure = try_for(plan, seconds, count);
    }
    if (plan->findings->is_complete)
        return;
    diagnostics_report(plan->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                       "the count was not quick to find, so it is only a lower bound; the rest of "
                       "the result is exact");
    diagnostics_help(plan->inquiry->diagnostics, "to wait for the count, ask for it alone");
}

static bool asks_only_for_count(const Plan *plan)
{
    const Inquiry *inquiry = plan->inquiry;
    return !inquiry->questions.count && !wishes_cover_shown(inquiry->wishes) &&
           !inquiry->sample_count && !plan->findings->is_weighted;
}

static void confirm_count(const Plan *plan)
{
    Findings *findings = plan->findings;
    Natural listed = natural_of(findings->witnessed);
    if (natural_compare(&listed, &findings->figures.total.count) == 0)
        return;
    findings->is_complete = findings->has_consequences = false;
    findings->figures = (Figures){0};
    diagnostics_report(plan->inquiry->diagnostics, SEVERITY_ERROR, NOWHERE,
                       "internal fault: the count is not the %" PRIu64 " that were listed",
                       findings->witnessed);
    task_fail(arena_task(plan->arena), FAILURE_INTERNAL);
}

static void after_whole_listing(Plan *plan)
{
    Findings *findings = plan->findings;
    if (asks_only_for_count(plan) && !plan->inquiry->verify) {
        findings->figures.total.count = natural_of(findings->witnessed);
        findings->is_complete = true;
        findings->is_optimum_proven = findings->wishes.optimal;
        return;
    }
    tally_everything(plan->arena, plan);
    confirm_count(plan);
}

void reason_inquire(Arena *arena, const Inquiry *inquiry, const Audience *audience,
                    Findings *findings)
{
    findings->wishes = inquiry->wishes;
    Plan *plan = plan_new(arena, inquiry, findings, audience != NULL);
    describe_subject(plan);

    bool lists = audience || inquiry->verify;
    ListingState listing = lists ? listing_run(plan, audience) : LISTING_GOES_ON;
    bool needs_count = inquiry->sample_count > 0;
    if (listing == LISTING_DISMISSED)
        return;
    if (listing == LISTING_EXHAUSTED)
        after_whole_listing(plan);
    else if (listing == LISTING_ENOUGH && !needs_count && wishes_consequences(plan))
        solve_repeatedly(&(Attempt){arena, plan});
    else if (listing == LISTING_ENOUGH && !needs_count)
        findings->is_optimum_proven = findings->wishes.optimal;
    else if (inquiry->effort > 0 && !needs_count && !inquiry->shard_parts)
        count_if_in_reach(plan);
    else
        tally_everything(arena, plan);
}
