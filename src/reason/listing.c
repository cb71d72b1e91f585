/* Answer sets come from the enumerator, cube by cube, or from the reference engine's list. An
 * optimal listing starts with the answer set that proved the optimum, since finding another under
 * so tight a bound may take long, and skips that one when the enumerator reaches it. */
#include "reason/listing.h"

#include "portfolio/reports.h"
#include "program/costs.h"
#include "reason/engine.h"
#include "search/oracle.h"

/* For more, propagating the reports is cheaper than working them out anew each time. */
enum { FEW_ANSWER_SETS = 100 };

typedef struct {
    Setup *setup;
    const AnswerVisitor *visitor;
    ListingState state;
    Query query; /* the setup's, perhaps without its reports */
    Reports reports;
    Oracle *oracle;
    Reply best; /* to the search for an optimal answer set */
    Names names;
    CostLevels levels; /* of the program as it was grounded */
    Improvements improvements;
    const bool *improved; /* the answer set that those are told of */
    Failure interruption; /* what went wrong in telling */
    const bool *to_skip;
    Natural total; /* if known beforehand, which spares the proof that there are no more; or 0 */
} Listing;

static bool count_as_one(const Setup *setup, const bool *a, const bool *b)
{
    if (!setup->query.project)
        return memcmp(a, b, program_atom_count(setup->program) * sizeof(bool)) == 0;
    VECTOR_EACH (const Atom, atom, &setup->query.projection)
        if (a[*atom] != b[*atom])
            return false;
    return true;
}

/* Works out what a visitor gets to see. */
static void describe(Listing *listing, const bool *answer_set)
{
    Setup *setup = listing->setup;
    const Program *original = setup->inquiry->program;
    shown_names_in(&setup->shown, answer_set, &listing->names);
    CostVector *costs = &setup->findings->costs;
    costs->count = 0;
    vector_resize(setup->arena, costs, listing->levels.priorities.count);
    task_spend(arena_task(setup->arena), original->costs.count);
    for (uint32_t index = 0; index < original->costs.count; index++) {
        Cost cost = original->costs.items[index];
        Literal literal =
            simplified_literal(&(Simplified){setup->program, setup->image}, cost.literal);
        costs->items[listing->levels.level_of[index]] +=
            literal_holds(literal, answer_set) ? cost.weight : 0;
    }
}

static void offer(Listing *listing, const bool *answer_set)
{
    Setup *setup = listing->setup;
    const AnswerVisitor *visitor = listing->visitor;
    if (listing->to_skip && count_as_one(setup, answer_set, listing->to_skip)) {
        listing->to_skip = NULL;
        return;
    }
    answer_set = reports_complete(arena_task(setup->arena), &listing->reports, answer_set);
    if (setup->inquiry->verify)
        engine_verify(setup, answer_set);
    if (visitor)
        describe(listing, answer_set);

    Natural listed = natural_of(++setup->findings->witnessed);
    if (visitor && !visitor->visit(visitor->context, &listing->names))
        listing->state = LISTING_CANCELLED;
    else if (natural_compare(&listed, &listing->total) == 0)
        listing->state = LISTING_EXHAUSTED;
    else if (visitor && setup->findings->witnessed == visitor->most)
        listing->state = LISTING_ENOUGH;
}

static void offer_all(void *argument)
{
    Listing *listing = argument;
    for (const bool *answer_set;
         listing->state == LISTING_GOES_ON && (answer_set = oracle_next(listing->oracle));)
        offer(listing, answer_set);
}

/* The functions named list_ return whether they are known to have offered every answer set of the
 * query. */
static bool list_by_search(Arena *arena, Listing *listing, const Query *query)
{
    listing->oracle = oracle_new(arena, query);
    Failure failure = task_guard(arena_task(arena), offer_all, listing);
    Workload workload = oracle_workload(listing->oracle);
    workload_add(&listing->setup->findings->workload, &workload, 1);
    if (failure)
        task_fail(arena_task(arena), failure);
    return oracle_is_exhausted(listing->oracle);
}

static bool list_one(Arena *arena, Listing *listing, const Query *whole)
{
    Query query = {whole->program, whole->assumptions, .goal = GOAL_ANSWER_SET, .sample_count = 1,
                   .threads = whole->threads};
    Reply reply = {0};
    engine_answer_by(arena, listing->setup, ENGINE_ENUMERATE, &query, &reply);
    const bool *answer_set = reply_first_sample(arena, listing->setup->program, &reply);
    if (answer_set)
        offer(listing, answer_set);
    return !reply.is_partial && (!answer_set || natural_is_one(&reply.total.count));
}

static bool list_by_definition(Arena *arena, Listing *listing, const Query *query)
{
    AnswerSets all = engine_list_by_definition(arena, listing->setup, query);
    bool *answer_set = NEW_ARRAY(arena, bool, program_atom_count(query->program));
    uint32_t next = 0;
    for (; next < all.count && listing->state == LISTING_GOES_ON; next++) {
        for (Atom atom = 1; atom < program_atom_count(query->program); atom++)
            answer_set[atom] = atom_set_has(&all.items[next], atom);
        offer(listing, answer_set);
    }
    return next == all.count;
}

/* Only the enumerator can tell that a projection leaves no second class. */
static bool list_cube(Arena *arena, Listing *listing, const Query *query)
{
    if (listing->setup->inquiry->engine == ENGINE_REFERENCE)
        return list_by_definition(arena, listing, query);
    if (listing->visitor && listing->visitor->most == 1 && !query->project)
        return list_one(arena, listing, query);
    return list_by_search(arena, listing, query);
}

static void offer_cubes(Listing *listing, const Query *query)
{
    Setup *setup = listing->setup;
    bool is_exhausted = true;
    VECTOR_EACH (const Literals, cube, &setup->cubes) {
        if (listing->state != LISTING_GOES_ON)
            return;
        Arena *scratch = arena_child(setup->arena);
        Query part = query_assuming(scratch, query, cube->items, cube->count);
        is_exhausted = list_cube(scratch, listing, &part);
        arena_free(scratch);
    }
    if (is_exhausted && listing->state != LISTING_CANCELLED)
        listing->state = LISTING_EXHAUSTED;
}

static void show_improvement(void *argument)
{
    Listing *listing = argument;
    Setup *setup = listing->setup;
    const AnswerVisitor *visitor = listing->visitor;
    const Program *program = listing->query.program;
    Arena *scratch = arena_child(setup->arena);
    CostLevels levels = costs_levels(scratch, program);
    vector_resize(setup->arena, &listing->improvements.best, levels.priorities.count);
    costs_of_answer_set(program, &levels, listing->improved, listing->improvements.best.items);
    arena_free(scratch);
    describe(listing,
             reports_complete(arena_task(setup->arena), &listing->reports, listing->improved));
    if (!visitor->improve(visitor->context, &listing->names))
        listing->state = LISTING_CANCELLED;
}

/* Other threads may be at work, so it cannot fail here. It cancels them, and leaves the reason. */
static void take_improvement(void *context, const bool *answer_set)
{
    Listing *listing = context;
    Task *task = arena_task(listing->setup->arena);
    if (listing->state == LISTING_CANCELLED || listing->interruption)
        return;
    listing->improved = answer_set;
    listing->interruption = task_guard(task, show_improvement, listing);
    if (listing->state == LISTING_CANCELLED || listing->interruption)
        atomic_store(&task->limits->cancelled, true);
}

/* The optimum does not depend on the projection. */
static void optimise(void *argument)
{
    Listing *listing = argument;
    const Query *whole = &listing->query;
    Query query = {whole->program,           whole->assumptions, .optimal = true,
                   .goal = GOAL_ANSWER_SET,  .sample_count = 1,  .seed = whole->seed,
                   .threads = whole->threads};
    listing->improvements = (Improvements){.take = take_improvement, .context = listing};
    if (listing->visitor && listing->visitor->improve)
        query.improvements = &listing->improvements;
    engine_answer(listing->setup->arena, listing->setup, &query, &listing->best);
}

static void keep_incumbent(void *argument)
{
    Listing *listing = argument;
    Setup *setup = listing->setup;
    const bool *answer_set = listing->best.incumbent.answer_set;
    setup->findings->under_way = arena_copy(setup->arena, &listing->best, sizeof listing->best);
    if (!answer_set)
        return;
    answer_set = reports_complete(arena_task(setup->arena), &listing->reports, answer_set);
    Names *names = NEW(setup->arena, Names);
    shown_names_in(&setup->shown, answer_set, names);
    setup->findings->best_shown = names;
}

/* Null if there is none, or the visitor has had enough. The findings get the optimum or, if the
 * task fails, the incumbent. */
static const bool *find_optimal(Listing *listing)
{
    Setup *setup = listing->setup;
    Failure failure = task_guard(arena_task(setup->arena), optimise, listing);
    if (listing->state == LISTING_CANCELLED || listing->interruption) {
        atomic_store(&arena_task(setup->arena)->limits->cancelled, false);
        failure = listing->interruption;
    }
    if (failure)
        task_fail_after(arena_task(setup->arena), failure, keep_incumbent, listing);
    if (listing->state == LISTING_CANCELLED)
        return NULL;
    setup->findings->figures.optimum = listing->best.optimum;
    setup->findings->is_optimum_proven = true;
    return reply_first_sample(setup->arena, setup->program, &listing->best);
}

ListingState listing_run(Setup *setup, const AnswerVisitor *visitor)
{
    Listing listing = {.setup = setup, .visitor = visitor, .query = setup->query};
    listing.levels = costs_levels(setup->arena, setup->inquiry->program);
    if (visitor && visitor->most && visitor->most <= FEW_ANSWER_SETS &&
        setup->inquiry->engine != ENGINE_REFERENCE && setup->inquiry->shard_parts <= 1)
        listing.reports = reports_set_aside(setup->arena, &listing.query);
    Query query = listing.query;
    if (query.optimal) {
        const bool *first = find_optimal(&listing);
        if (!first)
            return listing.state == LISTING_CANCELLED ? LISTING_CANCELLED : LISTING_EXHAUSTED;
        if (!listing.best.is_partial && !query.project && !setup->inquiry->verify)
            listing.total = listing.best.total.count;
        offer(&listing, first);
        listing.to_skip = first;
        if (listing.state != LISTING_GOES_ON)
            return listing.state;
        query.optimum = listing.best.optimum.items;
        query.pinning = listing.best.pinning;
        query = query_pinned(setup->arena, &query);
    }
    offer_cubes(&listing, &query);
    return listing.state;
}
