/* An aggregate as auxiliary atoms.
 *
 * The scores that its limits allow are a conjunction of clauses, each of which rules out one gap:
 * below the interval, above it, or a hole. A clause is written with atoms for "the score reaches
 * k", the upper side under `not`. That is right for any aggregate outside a positive loop, and
 * within one as long as the score only grows with the loop's atoms and there is no hole, since then
 * a smaller set of atoms cannot break an upper bound. All other recursive aggregates need
 * saturation. */
#include "ground/nest.h"

/* The score is below `start`, or else it reaches `end`. */
typedef struct {
    Weight start, end;
} Gap;

typedef struct {
    Gap items[4];
    uint32_t count;
} Gaps;

static Gaps gaps_of(const Grounder *grounder, const Nest *nest)
{
    Weight floor = nest->collection->floor, ceiling = nest->collection->ceiling;
    Scores scores = limits_scores(grounder->terms, nest, floor, ceiling);
    if (scores.low > scores.high)
        return (Gaps){{{floor, ceiling + 1}}, 1};
    Gaps gaps = {0};
    if (scores.low > floor)
        gaps.items[gaps.count++] = (Gap){floor, scores.low};
    if (scores.high < ceiling)
        gaps.items[gaps.count++] = (Gap){scores.high + 1, ceiling + 1};
    for (uint32_t i = 0; i < scores.hole_count; i++)
        gaps.items[gaps.count++] = (Gap){scores.holes[i], scores.holes[i] + 1};
    return gaps;
}

static Literal item_literal(Grounder *grounder, Item *item)
{
    if (item->literal == LITERAL_FALSE)
        item->literal = encode_any(&grounder->encoder, &item->condition);
    return item->literal;
}

/* The score less the floor. A negative weight becomes a positive one on the negated literal. */
static Sum sum_of(Grounder *grounder, const Nest *nest)
{
    Collection *collection = nest->collection;
    if (collection->sum.total)
        return collection->sum;
    Summands summands = {0};
    VECTOR_EACH (Item, item, &collection->items) {
        Summand summand = {item_literal(grounder, item), item->weight};
        if (item->weight < 0)
            summand = (Summand){encode_not(&grounder->encoder, summand.literal, nest->is_settled),
                                -item->weight};
        vector_push(grounder->arena, &summands, summand);
    }
    collection->sum = encode_sum(&grounder->encoder, &summands);
    vector_release(grounder->arena, &summands);
    return collection->sum;
}

static uint32_t first_item_of_rank(const Collection *collection, Weight rank)
{
    uint32_t low = 0, high = collection->items.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (collection->items.items[middle].weight < rank)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Some item of this rank or a higher one holds. A higher threshold that is already there stands for
 * all the items above it, which keeps an assignment's encoding linear. */
static Literal reaches_rank(Grounder *grounder, const Nest *nest, Weight rank)
{
    Collection *collection = nest->collection;
    vector_resize(nest->memo->arena, &collection->reaches, collection->ranks.count);
    Dnf any = {0};
    for (uint32_t i = first_item_of_rank(collection, rank); i < collection->items.count; i++) {
        const Item *item = &collection->items.items[i];
        Literal known = collection->reaches.items[item->weight];
        if (known != LITERAL_FALSE) {
            dnf_add(grounder->arena, &any, &known, 1);
            break;
        }
        vector_append(grounder->arena, &any, item->condition.items, item->condition.count);
    }
    collection->reaches.items[rank] = encode_any(&grounder->encoder, &any);
    vector_release(grounder->arena, &any);
    return collection->reaches.items[rank];
}

static Literal reaches(Grounder *grounder, const Nest *nest, Weight score)
{
    const Collection *collection = nest->collection;
    if (score <= collection->floor || score > collection->ceiling)
        return score <= collection->floor ? LITERAL_TRUE : LITERAL_FALSE;
    if (aggregate_is_extremum(nest))
        return reaches_rank(grounder, nest, score);
    return encode_at_least(&grounder->encoder, sum_of(grounder, nest), score - collection->floor);
}

static Literal avoids(Grounder *grounder, const Nest *nest, Gap gap)
{
    Literal is_beyond = reaches(grounder, nest, gap.end);
    Literal is_short =
        encode_not(&grounder->encoder, reaches(grounder, nest, gap.start), nest->is_settled);
    uint32_t either[] = {1, is_beyond, 1, is_short};
    return encode_any(&grounder->encoder, &(Dnf){either, 4, 4});
}

/* Adds the rule by which the saturated atom holds if the score reaches the threshold, or else if it
 * is below it. Each item counts through its literal or through its failure, whichever helps. */
static void add_saturated_side(Saturation *saturation, const Nest *nest, Weight threshold,
                               bool is_reaching)
{
    Grounder *grounder = saturation->grounder;
    Collection *collection = nest->collection;
    if (is_reaching ? threshold > collection->ceiling : threshold <= collection->floor)
        return;
    bool is_extremum = aggregate_is_extremum(nest);
    Summands summands = {0};
    VECTOR_EACH (Item, item, &collection->items) {
        Weight weight = is_extremum ? item->weight >= threshold : item->weight;
        if (!weight)
            continue;
        Literal literal = (weight > 0) == is_reaching
                              ? item_literal(grounder, item)
                              : saturation_fails(saturation, &item->condition);
        vector_push(saturation->arena, &summands,
                    (Summand){literal, weight > 0 ? weight : -weight});
    }
    Sum sum = encode_sum(&grounder->encoder, &summands);
    Weight bound = is_extremum ? 1 : threshold - collection->floor;
    encode_weight_rule(&grounder->encoder, saturation->holds, sum,
                       is_reaching ? bound : sum.total - bound + 1);
}

static Literal avoids_by_saturation(Grounder *grounder, const Nest *nest, Gap gap)
{
    Arena *scratch = arena_child(grounder->arena);
    Saturation saturation = saturation_begin(scratch, grounder);
    add_saturated_side(&saturation, nest, gap.end, true);
    add_saturated_side(&saturation, nest, gap.start, false);
    arena_free(scratch);
    return literal_positive(saturation.holds);
}

static bool needs_saturation(const Grounder *grounder, const Goal *goal, Gap gap)
{
    const Collection *collection = goal->nest->collection;
    if (!goal->nest->is_recursive || goal->sign != SIGN_NONE)
        return false;
    bool is_hole = gap.start > collection->floor && gap.end <= collection->ceiling;
    task_spend(grounder->task, collection->items.count);
    VECTOR_EACH (const Item, item, &collection->items)
        if ((is_hole || item->weight < 0) && saturation_is_recursive(grounder, &item->condition))
            return true;
    return false;
}

void aggregate_encode(Grounder *grounder, const Goal *goal)
{
    const Nest *nest = goal->nest;
    Gaps gaps = gaps_of(grounder, nest);
    nest->collection->literals.count = 0;
    for (uint32_t i = 0; i < gaps.count; i++) {
        Literal literal = needs_saturation(grounder, goal, gaps.items[i])
                              ? avoids_by_saturation(grounder, nest, gaps.items[i])
                              : avoids(grounder, nest, gaps.items[i]);
        vector_push(nest->memo->arena, &nest->collection->literals, literal);
    }
}

/* Adds `:- rest, start <= score < end.` */
static void forbid_gap(Grounder *grounder, const Nest *nest, Gap gap, Literals *rest)
{
    const Collection *collection = nest->collection;
    bool is_bottom = gap.start <= collection->floor, is_top = gap.end > collection->ceiling;
    uint32_t rest_count = rest->count;
    if (!rest_count && is_bottom != is_top && !aggregate_is_extremum(nest)) {
        encode_forbid_sum(&grounder->encoder, sum_of(grounder, nest),
                          (is_top ? gap.start : gap.end) - collection->floor, is_top);
        return;
    }
    Literal is_beyond = reaches(grounder, nest, gap.end),
            is_within = reaches(grounder, nest, gap.start);
    if (!is_top)
        vector_push(grounder->arena, rest, literal_complement(is_beyond));
    if (!is_bottom)
        vector_push(grounder->arena, rest, is_within);
    encode_rule(&grounder->encoder, 0, rest->items, rest->count);
    rest->count = rest_count;
}

void aggregate_forbid(Grounder *grounder, const Goal *goal, Literals *rest)
{
    const Nest *nest = goal->nest;
    if (goal->sign == SIGN_NOT) {
        Gaps gaps = gaps_of(grounder, nest);
        for (uint32_t i = 0; i < gaps.count; i++)
            forbid_gap(grounder, nest, gaps.items[i], rest);
        return;
    }
    Scores scores =
        limits_scores(grounder->terms, nest, nest->collection->floor, nest->collection->ceiling);
    for (uint32_t i = 0; i <= scores.hole_count; i++) {
        Gap stretch = {i ? scores.holes[i - 1] + 1 : scores.low,
                       i < scores.hole_count ? scores.holes[i] : scores.high + 1};
        if (stretch.start < stretch.end)
            forbid_gap(grounder, nest, stretch, rest);
    }
}
