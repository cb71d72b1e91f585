#include "count/order/ordering.h"

#include "count/order/anneal.h"
#include "count/order/guide.h"
#include "count/order/join_tree.h"
#include "count/order/min_fill.h"
#include "count/order/placement.h"

/* A component costs a few passes over the states, which a smaller part does not repay. */
enum { SMALLEST_COMPONENT = 10, SMALLEST_JOINED = 4 };

typedef enum { BY_NUMBER, BY_DISTANCE, BY_STRATUM, BY_ELIMINATION } Method;

typedef struct {
    Method method;
    Direction direction;
    double slope;
    bool may_guess;
} Recipe;

/* A slope that leaves a guide by distance only the choice of where to start and of ties. */
#define GENTLE 0.001

static const Recipe recipes[] = {
    {BY_NUMBER, 0, 1, false},
    {BY_DISTANCE, GUIDE_OUTWARD, 1, false},
    {BY_DISTANCE, GUIDE_INWARD, 1, false},
    {BY_STRATUM, 0, 4, false},
    {BY_DISTANCE, GUIDE_ACROSS, 1, true},
    {BY_ELIMINATION, 0, 1, true},
    {BY_DISTANCE, GUIDE_OUTWARD, 0.3, true},
    {BY_DISTANCE, GUIDE_ALONG, 1, false},
    {BY_DISTANCE, GUIDE_INWARD, GENTLE, false},
    {BY_DISTANCE, GUIDE_OUTWARD, GENTLE, true},
};
enum { RECIPE_COUNT = sizeof recipes / sizeof *recipes };

static Recipe random_recipe(Random *random)
{
    static const double slopes[] = {GENTLE, 0.1, 0.3, 1, 3};
    Recipe recipe = {.method = BY_DISTANCE};
    recipe.direction = (Direction)random_below(random, GUIDE_ALONG + 1);
    recipe.slope = slopes[random_below(random, sizeof slopes / sizeof *slopes)];
    recipe.may_guess = random_below(random, 2);
    return recipe;
}

static double *guide_by_order(Arena *arena, const Hypergraph *graph, const Indices *order)
{
    double *heights = NEW_ARRAY(arena, double, graph->variable_count);
    for (uint32_t position = 0; position < order->count; position++)
        heights[order->items[position]] = position;
    return heights;
}

static double *guide_for(Arena *arena, const Hypergraph *graph, const Recipe *recipe,
                         Random *random)
{
    if (recipe->method == BY_DISTANCE)
        return guide_by_distance(arena, graph, recipe->direction, random);
    if (recipe->method == BY_STRATUM)
        return guide_by_stratum(arena, graph);
    if (recipe->method == BY_NUMBER)
        return guide_by_order(arena, graph, &graph->vertices);

    /* The branches are put one after another here, for the case that a large edge ties them. */
    Indices order = min_fill_order(arena, graph);
    Decomposition by_branch =
        decomposition_of(arena, graph, &order, LARGEST_ELIMINATED_EDGE, SMALLEST_COMPONENT);
    return guide_by_order(arena, graph, &by_branch.order);
}

Decomposition ordering_attempt(Arena *arena, const Hypergraph *graph, uint32_t attempt,
                               uint64_t annealing)
{
    Arena *scratch = arena_child(arena);
    Random random = {attempt < RECIPE_COUNT ? 0 : attempt};
    Recipe recipe = attempt < RECIPE_COUNT ? recipes[attempt] : random_recipe(&random);
    Placement placement = {
        .heights = guide_for(scratch, graph, &recipe, &random),
        .slope = recipe.slope,
        .follows_blindly = recipe.method == BY_NUMBER || recipe.method == BY_ELIMINATION,
        .may_guess = recipe.may_guess,
        .guesses_loops_early = attempt % 3 == 2,
    };
    Indices order = placement_order(scratch, graph, &placement);
    if (annealing) {
        anneal_order(scratch, graph, &order, &random, annealing);
        placement.heights = guide_by_order(scratch, graph, &order);
        placement.follows_blindly = true;
        order = placement_order(scratch, graph, &placement);
    }
    Decomposition decomposition =
        decomposition_of(arena, graph, &order, UINT32_MAX, SMALLEST_COMPONENT);
    arena_free(scratch);
    return decomposition;
}

Decomposition ordering_tree(Arena *arena, const Hypergraph *graph, uint32_t attempt,
                            uint64_t restarts, bool may_go_top_down)
{
    Arena *scratch = arena_child(arena);
    Random random = {attempt};
    Decomposition decomposition;

    /* Clauses and groups alone seldom need joins, so for them only the first attempt has any. */
    bool suits_components = graph->formula->sums.count ? attempt % 2 : attempt > 0;
    if (may_go_top_down && !graph->formula->horn.loop_count && suits_components) {
        Indices order = min_fill_search(scratch, graph, false, &random, restarts);
        Decomposition by_branch =
            decomposition_of(scratch, graph, &order, LARGEST_ELIMINATED_EDGE, SMALLEST_COMPONENT);
        Placement placement = {guide_by_order(scratch, graph, &by_branch.order), 1, true, true,
                               false};
        order = placement_order(scratch, graph, &placement);
        decomposition = decomposition_of(arena, graph, &order, UINT32_MAX, SMALLEST_COMPONENT);
    } else {
        Hypergraph incidence = incidence_graph_of(scratch, graph);
        Indices order = min_fill_search(scratch, &incidence, true, &random, restarts);
        decomposition = join_tree_of(arena, graph, &incidence, &order, SMALLEST_JOINED);
        decomposition.guesses_loops = attempt % 2;
    }
    arena_free(scratch);
    return decomposition;
}
