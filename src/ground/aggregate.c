/* The collection of an aggregate: its set of tuples, each with the conditions under which it
 * counts.
 *
 * A tuple that is sure to count is folded into a constant at once, so an aggregate over facts takes
 * no memory beyond the set of its tuples, and none at all if they cannot repeat. */
#include "ground/nest.h"

#include "base/sort.h"
#include "ground/join.h"

#define FOLDED UINT32_MAX
#define WEIGHT_LIMIT ((Weight)1 << 62)

typedef struct {
    Grounder *grounder;
    const Goal *goal;
    const Nest *nest;
    Arena *arena;
    Collection *collection;
    Weight magnitude; /* of all the weights */
    Weight constant;  /* the sum of the folded ones */
    Term extreme;     /* or the best of them */
} Gathering;

/* Positive if `a` is the better value for the nest's #min or #max. */
static int compare_for(const Gathering *gathering, Term a, Term b)
{
    task_spend(gathering->grounder->task, term_depth(gathering->grounder->terms, a));
    int order = term_compare(gathering->grounder->terms, a, b);
    return gathering->nest->function == AGGREGATE_MAX ? order : -order;
}

static void warn_ignored(const Gathering *gathering, const Conjunction *condition, Term weight)
{
    Evaluator *evaluator = &gathering->grounder->evaluator;
    Location location = weight ? condition->outputs.items[0].location : gathering->goal->location;
    if (!evaluator_is_first_warning(evaluator, location))
        return;
    if (weight == TERM_NONE)
        diagnostics_report(evaluator->context.diagnostics, SEVERITY_WARNING, location,
                           "an empty tuple has no weight, so this aggregate ignores it");
    else
        diagnostics_report(evaluator->context.diagnostics, SEVERITY_WARNING, location,
                           "the weight '%s' is not an integer, so the sum ignores its tuple",
                           term_text(evaluator->arena, evaluator->terms, weight));
}

/* False for a tuple that makes no difference. */
static bool weigh(const Gathering *gathering, const Conjunction *condition, const Terms *tuple,
                  Weight *weight)
{
    const TermTable *terms = gathering->grounder->terms;
    AggregateFunction function = gathering->nest->function;
    *weight = 1;
    if (function == AGGREGATE_COUNT)
        return true;
    Term first = tuple->count ? tuple->items[0] : TERM_NONE;
    bool is_extremum = aggregate_is_extremum(gathering->nest);
    if (first == TERM_NONE || (!is_extremum && term_kind(terms, first) != TERM_KIND_INTEGER)) {
        warn_ignored(gathering, condition, first);
        return false;
    }
    *weight = is_extremum ? first : term_integer_value(terms, first);
    return is_extremum || *weight > 0 || (*weight < 0 && function == AGGREGATE_SUM);
}

static void add_magnitude(Gathering *gathering, Weight weight)
{
    Weight room = WEIGHT_LIMIT - gathering->magnitude;
    if (aggregate_is_extremum(gathering->nest))
        return;
    if (weight >= room || weight <= -room) {
        diagnostics_report(
            gathering->grounder->evaluator.context.diagnostics, SEVERITY_ERROR,
            gathering->goal->location,
            "integer overflow: the sizes of this sum's weights add up to 2**62 or more");
        task_fail(gathering->grounder->task, FAILURE_INPUT);
    }
    gathering->magnitude += weight < 0 ? -weight : weight;
}

static void fold(Gathering *gathering, Weight weight)
{
    if (!aggregate_is_extremum(gathering->nest))
        gathering->constant += weight;
    else if (compare_for(gathering, (Term)weight, gathering->extreme) > 0)
        gathering->extreme = (Term)weight;
}

/* Where the tuple's item is, or FOLDED. A new tuple gets an item unless it can be folded now. */
static uint32_t item_for(Gathering *gathering, const Terms *tuple, Weight weight, bool is_sure)
{
    Grounder *grounder = gathering->grounder;
    Collector *collector = grounder->collector;
    bool may_repeat = !gathering->nest->is_distinct;
    if (may_repeat) {
        uint32_t number =
            keyset_add(grounder->arena, &collector->tuples, tuple->items, tuple->count);
        if (number < collector->item_of.count)
            return collector->item_of.items[number];
    }
    add_magnitude(gathering, weight);
    uint32_t place = is_sure ? FOLDED : gathering->collection->items.count;
    if (is_sure)
        fold(gathering, weight);
    else
        vector_push(gathering->arena, &gathering->collection->items, (Item){.weight = weight});
    if (may_repeat)
        vector_push(grounder->arena, &collector->item_of, place);
    return place;
}

static void gather_branch(Gathering *gathering, Conjunction *condition)
{
    Grounder *grounder = gathering->grounder;
    Terms *tuple = &grounder->collector->tuple;
    for (Plan *plan = join_begin(grounder, condition); join_next(grounder, plan);) {
        Weight weight = 0;
        if (!pattern_evaluate_all(&grounder->evaluator, condition->outputs.items,
                                  condition->outputs.count, tuple) ||
            !weigh(gathering, condition, tuple, &weight))
            continue;
        Truth truth = instance_truth(grounder, condition);
        uint32_t place =
            item_for(gathering, tuple, weight, truth == TRUTH_TRUE && !grounder->is_faithful);
        if (place == FOLDED)
            continue;
        Item *item = &gathering->collection->items.items[place];
        item->truth = MAX(item->truth, truth);
        nest_add_condition(grounder, gathering->arena, &item->condition, condition);
    }
}

/* A tuple may have proved sure only after it got an item. */
static void fold_sure_items(Gathering *gathering)
{
    Collection *collection = gathering->collection;
    uint32_t kept = 0;
    VECTOR_EACH (const Item, item, &collection->items) {
        if (item->truth == TRUTH_TRUE)
            fold(gathering, item->weight);
        else
            collection->items.items[kept++] = *item;
    }
    collection->items.count = kept;
}

static void score_sum(const Gathering *gathering)
{
    Collection *collection = gathering->collection;
    collection->lowest = collection->highest = gathering->constant;
    collection->floor = collection->ceiling = gathering->constant;
    VECTOR_EACH (const Item, item, &collection->items) {
        bool is_gain = item->weight > 0;
        *(is_gain ? &collection->ceiling : &collection->floor) += item->weight;
        if (item->truth != TRUTH_FALSE)
            *(is_gain ? &collection->highest : &collection->lowest) += item->weight;
        if (item->truth == TRUTH_TRUE)
            *(is_gain ? &collection->lowest : &collection->highest) += item->weight;
    }
    Evaluator *evaluator = &gathering->grounder->evaluator;
    evaluator_check_width(evaluator, collection->lowest, gathering->goal->location);
    evaluator_check_width(evaluator, collection->highest, gathering->goal->location);
}

static int compare_items(const void *context, uint32_t a, uint32_t b)
{
    const Gathering *gathering = context;
    const Item *items = gathering->collection->items.items;
    return compare_for(gathering, (Term)items[a].weight, (Term)items[b].weight);
}

/* Rank 0 is the value without any item, and an item that cannot beat that is dropped. */
static void score_extremum(const Gathering *gathering)
{
    Arena *arena = gathering->arena;
    Collection *collection = gathering->collection;
    Indices order = {0};
    for (uint32_t i = 0; i < collection->items.count; i++)
        if (compare_for(gathering, (Term)collection->items.items[i].weight, gathering->extreme) > 0)
            vector_push(arena, &order, i);
    sort_by(arena, order.items, order.count, compare_items, gathering);

    Item *ranked = NEW_ARRAY(arena, Item, order.count);
    vector_push(arena, &collection->ranks, gathering->extreme);
    for (uint32_t i = 0; i < order.count; i++) {
        Item *item = &ranked[i];
        *item = collection->items.items[order.items[i]];
        if ((Term)item->weight != vector_last(&collection->ranks))
            vector_push(arena, &collection->ranks, (Term)item->weight);
        item->weight = collection->ceiling = collection->ranks.count - 1;
        if (item->truth != TRUTH_FALSE)
            collection->highest = item->weight;
        if (item->truth == TRUTH_TRUE)
            collection->lowest = item->weight;
    }
    vector_release(arena, &collection->items);
    collection->items.items = ranked;
    collection->items.count = collection->items.capacity = order.count;
    vector_release(arena, &order);
}

void aggregate_collect(Grounder *grounder, const Goal *goal, Collection *collection)
{
    Nest *nest = goal->nest;
    Gathering gathering = {
        .grounder = grounder,
        .goal = goal,
        .nest = nest,
        .arena = nest->memo->arena,
        .collection = collection,
        .extreme = nest->function == AGGREGATE_MAX ? TERM_INFIMUM : TERM_SUPREMUM,
    };
    keyset_clear(&grounder->collector->tuples);
    grounder->collector->item_of.count = 0;
    VECTOR_EACH (Branch, branch, &nest->branches)
        gather_branch(&gathering, &branch->condition);
    if (!grounder->is_faithful)
        fold_sure_items(&gathering);
    if (aggregate_is_extremum(nest))
        score_extremum(&gathering);
    else
        score_sum(&gathering);
}

typedef VECTOR(Weight) Weights;

/* Merges an ascending list of sums with a copy of itself that is shifted up. */
static void add_shifted(Arena *arena, const Weights *sums, Weight shift, Weights *merged)
{
    task_spend(arena_task(arena), 4 * (size_t)sums->count);
    merged->count = 0;
    for (uint32_t plain = 0, shifted = 0; shifted < sums->count;) {
        Weight next = sums->items[shifted] + shift;
        if (plain < sums->count && sums->items[plain] < next) {
            next = sums->items[plain++];
        } else {
            plain += plain < sums->count && sums->items[plain] == next;
            shifted++;
        }
        vector_push(arena, merged, next);
    }
}

static void list_subset_sums(Grounder *grounder, Arena *arena, Collection *collection)
{
    Weights sums = {0}, merged = {0};
    vector_push(arena, &sums, collection->lowest);
    VECTOR_EACH (const Item, item, &collection->items) {
        if (item->truth != TRUTH_OPEN)
            continue;
        add_shifted(arena, &sums, item->weight < 0 ? -item->weight : item->weight, &merged);
        Weights spare = sums;
        sums = merged;
        merged = spare;
    }
    VECTOR_EACH (const Weight, sum, &sums)
        vector_push(arena, &collection->values, term_integer(grounder->terms, *sum));
    vector_release(arena, &sums);
    vector_release(arena, &merged);
}

/* The best values come first, so that each threshold of #min or #max can build on the last. */
const Terms *aggregate_values(Grounder *grounder, const Goal *goal)
{
    const Nest *nest = goal->nest;
    Collection *collection = nest->collection;
    Arena *arena = nest->memo->arena;
    if (collection->values.count)
        return &collection->values;
    if (aggregate_is_extremum(nest))
        for (Weight rank = collection->highest; rank >= collection->lowest; rank--)
            vector_push(arena, &collection->values, collection->ranks.items[rank]);
    else if (nest->function == AGGREGATE_COUNT)
        for (Weight count = collection->lowest; count <= collection->highest; count++)
            vector_push(arena, &collection->values, term_integer(grounder->terms, count));
    else
        list_subset_sums(grounder, arena, collection);
    return &collection->values;
}
