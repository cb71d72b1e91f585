/* One query watches every question and every shown atom. Only projection needs more.
 *
 * Under projection the things counted are classes of answer sets, and a literal counts the classes
 * in which some answer set satisfies it. If the class does not determine the literal, that takes a
 * count of its own with the literal assumed. A class weighs what its answer sets weigh together, so
 * weights come from a query with no projection. */
#include "reason/tally.h"

#include "reason/consequences.h"
#include "reason/estimates.h"

typedef struct {
    Arena *arena;
    Setup *setup;
    Query query;   /* for one cube, with the literals to watch */
    Reply *reply;  /* in the arena, where it outlasts a failure */
    bool is_whole; /* the cube is the only one */
} CubeCount;

static void run_main_query(CubeCount *count, const Query *query, QueryRole role)
{
    Findings *findings = count->setup->findings;
    if (count->is_whole || !query->optimal)
        findings->under_way = count->reply;
    estimates_answer(count->arena, count->setup, query, role, 0, count->reply);
    samples_record(count->setup, query, count->reply);
}

static Natural count_classes_with(CubeCount *count, uint32_t position)
{
    Arena *scratch = arena_child(count->arena);
    Query query = query_assuming(scratch, &count->query, &count->query.watched.items[position], 1);
    query.watched.count = query.sample_count = 0;
    query.weighted = false;
    Reply reply = {0};
    estimates_answer(scratch, count->setup, &query, ROLE_SHARE, position, &reply);

    /* The assumption may have ruled out every optimal answer set, and left dearer ones. */
    Natural classes = {0};
    if (cost_vector_compare(&reply.optimum, &count->reply->optimum) == 0)
        classes = natural_copy(count->arena, &reply.total.count);
    arena_free(scratch);
    return classes;
}

static void weigh_classes(CubeCount *count)
{
    Query query = count->query;
    query.project = false;
    query.projection.count = 0;
    Reply reply = {0};
    estimates_answer(count->arena, count->setup, &query, ROLE_WEIGHTS, 0, &reply);
    samples_record(count->setup, &query, &reply);
    count->reply->total.weight = reply.total.weight;
    for (uint32_t index = 0; index < query.watched.count; index++)
        count->reply->watched[index].weight = reply.watched[index].weight;
}

static void count_classes(CubeCount *count)
{
    const Literals *watched = &count->query.watched;
    Query query = count->query;
    query.weighted = false;
    query.sample_count = count->query.weighted ? 0 : query.sample_count;
    query.watched = (Literals){0};
    VECTOR_EACH (const Literal, literal, watched)
        vector_push(count->arena, &query.watched,
                    setup_determines(count->setup, *literal) ? *literal : LITERAL_FALSE);
    run_main_query(count, &query, count->query.weighted ? ROLE_CLASSES : ROLE_WHOLE);
    if (natural_is_zero(&count->reply->total.count))
        return;

    if (count->query.weighted)
        weigh_classes(count);

    /* An estimate with weights has no use for these counts. */
    const Estimate *estimate = &count->setup->findings->estimate;
    for (uint32_t index = 0; index < watched->count; index++)
        if (!setup_determines(count->setup, watched->items[index]) &&
            !(estimate->method && count->query.weighted))
            count->reply->watched[index].count = count_classes_with(count, index);
}

static bool lacks_consequences(const Setup *setup)
{
    return modes_need_consequences(setup->inquiry->modes) && !setup->findings->has_consequences;
}

/* Marginals settle the consequences too, unless classes leave shown atoms open. */
static bool watches_shown(const Setup *setup)
{
    return setup->inquiry->modes.marginals ||
           (lacks_consequences(setup) && setup_determines_shown(setup));
}

static Query query_for_cube(Arena *arena, const Setup *setup, const Literals *cube)
{
    Query query = query_assuming(arena, &setup->query, cube->items, cube->count);
    query.weighted = setup->findings->is_weighted;
    query.sample_count = setup->inquiry->sample_count;
    vector_append(arena, &query.watched, setup->questions.items, setup->questions.count);
    if (watches_shown(setup))
        VECTOR_EACH (const Shown, shown, &setup->shown)
            vector_push(arena, &query.watched, shown->literal);
    return query;
}

static Figures figures_of_cube(Arena *arena, Setup *setup, const Literals *cube)
{
    CubeCount count = {arena, setup, query_for_cube(arena, setup, cube), NEW(arena, Reply),
                       .is_whole = setup->cubes.count == 1};
    if (count.query.project)
        count_classes(&count);
    else
        run_main_query(&count, &count.query, ROLE_WHOLE);

    Tally *watched = count.reply->watched;
    if (!watched)
        watched = NEW_ARRAY(arena, Tally, count.query.watched.count);
    Figures figures = {
        .total = count.reply->total,
        .questions = watched,
        .marginals = watched + setup->questions.count,
        .possible = setup->findings->figures.possible,
        .avoidable = setup->findings->figures.avoidable,
        .optimum = count.reply->optimum,
    };
    if (lacks_consequences(setup)) {
        figures.possible = NEW_ARRAY(arena, bool, setup->shown.count);
        figures.avoidable = NEW_ARRAY(arena, bool, setup->shown.count);
        if (setup_determines_shown(setup))
            figures_add_consequences(&figures, &figures.total, figures.marginals,
                                     setup->shown.count);
        else
            consequences_find(arena, setup, &count.query, &figures);
    }
    return figures;
}

static void add_up_cubes(Arena *arena, Setup *setup)
{
    findings_start(setup->arena, setup->findings);
    VECTOR_EACH (const Literals, cube, &setup->cubes) {
        Arena *scratch = arena_child(arena);
        Figures part = figures_of_cube(scratch, setup, cube);
        setup->findings->under_way = NULL;
        findings_add(setup->arena, setup->findings, &part);
        arena_free(scratch);
    }
}

void tally_everything(Arena *arena, Setup *setup)
{
    Findings *findings = setup->findings;

    /* Adding one cube to nothing would copy what can be gigabytes of marginals. */
    if (setup->cubes.count == 1)
        findings->figures = figures_of_cube(arena, setup, setup->cubes.items);
    else
        add_up_cubes(arena, setup);
    findings->is_complete = !findings->estimate.method;
    findings->has_consequences = true;
    if (!findings->is_complete)
        findings->under_way = NULL;
    findings->is_optimum_proven = findings->modes.optimal;
}
