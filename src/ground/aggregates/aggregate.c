/* The ground set of an aggregate: its tuples, each with the conditions under which it counts.
 *
 * A tuple that is sure to count is folded into a constant at once, so an aggregate over facts takes
 * no memory beyond the set of its tuples, and none at all if they cannot repeat. */
#include "ground/aggregates/instantiate.h"

#include "base/sort.h"
#include "ground/instantiate/body.h"
#include "ground/instantiate/join.h"

#include <assert.h>

#define FOLDED UINT32_MAX

typedef struct {
    Grounder *grounder;
    const Goal *goal;
    const SymbolicSet *set;
    Arena *arena;
    GroundSet *ground;
    Weight magnitude; /* of all the weights */
    Weight constant;  /* the sum of the folded ones */
    Term extreme;     /* or the best of them */
} Accumulator;

/* Positive if `a` is the better value for the set's #min or #max. */
static int compare_for(const Accumulator *accumulator, Term a, Term b)
{
    task_spend(accumulator->grounder->task, term_depth(accumulator->grounder->terms, a));
    int order = term_compare(accumulator->grounder->terms, a, b);
    return accumulator->set->function == AGGREGATE_MAX ? order : -order;
}

static void warn_ignored(const Accumulator *accumulator, const Conjunction *condition, Term weight)
{
    Evaluator *evaluator = &accumulator->grounder->evaluator;
    Location location = weight ? condition->outputs.items[0].location : accumulator->goal->location;
    if (!evaluator_is_first_warning(evaluator, location))
        return;
    if (weight == TERM_NONE)
        diagnostics_report(evaluator->context.diagnostics, SEVERITY_WARNING, location,
                           "an empty tuple has no weight, so this aggregate ignores it");
    else
        diagnostics_report(evaluator->context.diagnostics, SEVERITY_WARNING, location,
                           "the weight '%s' is not an integer, so the sum ignores its tuple",
                           term_text(evaluator->arena, evaluator->terms, weight));
    diagnostics_categorise(evaluator->context.diagnostics, "operation-undefined");
}

/* False for a tuple that makes no difference. */
static bool weigh(const Accumulator *accumulator, const Conjunction *condition,
                  const GroundTerms *tuple, Weight *weight)
{
    const TermTable *terms = accumulator->grounder->terms;
    AggregateFunction function = accumulator->set->function;
    *weight = 1;
    if (function == AGGREGATE_COUNT)
        return true;
    Term first = tuple->count ? tuple->items[0] : TERM_NONE;
    bool is_extremum = aggregate_is_extremum(accumulator->set);
    if (first == TERM_NONE || (!is_extremum && term_kind(terms, first) != TERM_KIND_INTEGER)) {
        warn_ignored(accumulator, condition, first);
        return false;
    }
    *weight = is_extremum ? first : term_integer_value(terms, first);
    return is_extremum || *weight > 0 || (*weight < 0 && function == AGGREGATE_SUM);
}

static void fold(Accumulator *accumulator, Weight weight)
{
    if (!aggregate_is_extremum(accumulator->set))
        accumulator->constant += weight;
    else if (compare_for(accumulator, (Term)weight, accumulator->extreme) > 0)
        accumulator->extreme = (Term)weight;
}

/* Where the tuple's member is, or FOLDED. A new tuple gets a member unless it can be folded now. */
static uint32_t member_for(Accumulator *accumulator, const GroundTerms *tuple, Weight weight,
                           bool is_sure)
{
    Grounder *grounder = accumulator->grounder;
    SetBuffers *buffers = &grounder->buffers;
    bool may_repeat = !accumulator->set->is_distinct;
    if (may_repeat) {
        uint32_t number = keyset_add(grounder->arena, &buffers->tuples, tuple->items, tuple->count);
        if (number < buffers->member_of.count)
            return buffers->member_of.items[number];
    }
    if (!aggregate_is_extremum(accumulator->set))
        evaluator_add_magnitude(&grounder->evaluator, &accumulator->magnitude, weight,
                                accumulator->goal->location, "this sum's weights");
    uint32_t place = is_sure ? FOLDED : accumulator->ground->members.count;
    if (is_sure)
        fold(accumulator, weight);
    else
        vector_push(accumulator->arena, &accumulator->ground->members,
                    (SetMember){.weight = weight});
    if (may_repeat)
        vector_push(grounder->arena, &buffers->member_of, place);
    return place;
}

static void accumulate_element(Accumulator *accumulator, Conjunction *condition)
{
    Grounder *grounder = accumulator->grounder;
    GroundTerms *tuple = &grounder->buffers.tuple;
    for (JoinPlan *plan = join_begin(grounder, condition); join_next(grounder, plan);) {
        Weight weight = 0;
        if (!pattern_evaluate_all(&grounder->evaluator, condition->outputs.items,
                                  condition->outputs.count, tuple) ||
            !weigh(accumulator, condition, tuple, &weight))
            continue;
        Truth truth = body_truth(grounder, condition);
        uint32_t place =
            member_for(accumulator, tuple, weight, truth == TRUTH_TRUE && !grounder->is_faithful);
        if (place == FOLDED)
            continue;
        SetMember *member = &accumulator->ground->members.items[place];
        member->truth = MAX(member->truth, truth);
        body_add_to_dnf(grounder, accumulator->arena, &member->condition, condition);
    }
}

/* A tuple may have proved sure only after it got a member. */
static void fold_sure_members(Accumulator *accumulator)
{
    GroundSet *ground = accumulator->ground;
    uint32_t kept = 0;
    VECTOR_EACH (const SetMember, member, &ground->members) {
        if (member->truth == TRUTH_TRUE)
            fold(accumulator, member->weight);
        else
            ground->members.items[kept++] = *member;
    }
    ground->members.count = kept;
}

static void score_sum(const Accumulator *accumulator)
{
    GroundSet *ground = accumulator->ground;
    ground->lowest = ground->highest = accumulator->constant;
    ground->floor = ground->ceiling = accumulator->constant;
    VECTOR_EACH (const SetMember, member, &ground->members) {
        bool is_gain = member->weight > 0;
        *(is_gain ? &ground->ceiling : &ground->floor) += member->weight;
        if (member->truth != TRUTH_FALSE)
            *(is_gain ? &ground->highest : &ground->lowest) += member->weight;
        if (member->truth == TRUTH_TRUE)
            *(is_gain ? &ground->lowest : &ground->highest) += member->weight;
    }
    Evaluator *evaluator = &accumulator->grounder->evaluator;
    evaluator_check_width(evaluator, ground->lowest, accumulator->goal->location);
    evaluator_check_width(evaluator, ground->highest, accumulator->goal->location);
}

static int compare_members(const void *context, uint32_t a, uint32_t b)
{
    const Accumulator *accumulator = context;
    const SetMember *members = accumulator->ground->members.items;
    return compare_for(accumulator, (Term)members[a].weight, (Term)members[b].weight);
}

/* Rank 0 is the value without any member, and a member that cannot beat that is dropped. */
static void score_extremum(const Accumulator *accumulator)
{
    Arena *arena = accumulator->arena;
    GroundSet *ground = accumulator->ground;
    Indices order = {0};
    for (uint32_t i = 0; i < ground->members.count; i++)
        if (compare_for(accumulator, (Term)ground->members.items[i].weight, accumulator->extreme) >
            0)
            vector_push(arena, &order, i);
    sort_by(arena, order.items, order.count, compare_members, accumulator);

    SetMember *ranked = NEW_ARRAY(arena, SetMember, order.count);
    vector_push(arena, &ground->ranks, accumulator->extreme);
    for (uint32_t i = 0; i < order.count; i++) {
        SetMember *member = &ranked[i];
        *member = ground->members.items[order.items[i]];
        if ((Term)member->weight != vector_last(&ground->ranks))
            vector_push(arena, &ground->ranks, (Term)member->weight);
        member->weight = ground->ceiling = ground->ranks.count - 1;
        if (member->truth != TRUTH_FALSE)
            ground->highest = member->weight;
        if (member->truth == TRUTH_TRUE)
            ground->lowest = member->weight;
    }
    vector_release(arena, &ground->members);
    ground->members.items = ranked;
    ground->members.count = ground->members.capacity = order.count;
    vector_release(arena, &order);
}

void aggregate_instantiate(Grounder *grounder, const Goal *goal, GroundSet *ground)
{
    SymbolicSet *set = goal->set;
    Accumulator accumulator = {
        .grounder = grounder,
        .goal = goal,
        .set = set,
        .arena = set->memo->arena,
        .ground = ground,
        .extreme = set->function == AGGREGATE_MAX ? TERM_INFIMUM : TERM_SUPREMUM,
    };
    keyset_clear(&grounder->buffers.tuples);
    grounder->buffers.member_of.count = 0;
    VECTOR_EACH (SymbolicElement, element, &set->elements)
        accumulate_element(&accumulator, &element->condition);
    if (!grounder->is_faithful)
        fold_sure_members(&accumulator);
    if (aggregate_is_extremum(set))
        score_extremum(&accumulator);
    else
        score_sum(&accumulator);
    assert(ground->floor <= ground->lowest && ground->lowest <= ground->highest &&
           ground->highest <= ground->ceiling);
}

/* Merges an ascending list of sums with a copy of itself that is shifted up. */
static void add_shifted(Arena *arena, const SumValues *sums, Weight shift, SumValues *merged)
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

static void list_subset_sums(Grounder *grounder, Arena *arena, GroundSet *ground)
{
    SumValues sums = {0}, merged = {0};
    vector_push(arena, &sums, ground->lowest);
    VECTOR_EACH (const SetMember, member, &ground->members) {
        if (member->truth != TRUTH_OPEN)
            continue;
        add_shifted(arena, &sums, member->weight < 0 ? -member->weight : member->weight, &merged);
        SumValues spare = sums;
        sums = merged;
        merged = spare;
    }
    VECTOR_EACH (const Weight, sum, &sums)
        vector_push(arena, &ground->values, term_integer(grounder->terms, *sum));
    vector_release(arena, &sums);
    vector_release(arena, &merged);
}

/* The best values come first, so that each threshold of #min or #max can build on the last. */
const GroundTerms *aggregate_values(Grounder *grounder, const Goal *goal)
{
    const SymbolicSet *set = goal->set;
    GroundSet *ground = set->ground;
    Arena *arena = set->memo->arena;
    if (ground->values.count)
        return &ground->values;
    if (aggregate_is_extremum(set))
        for (Weight rank = ground->highest; rank >= ground->lowest; rank--)
            vector_push(arena, &ground->values, ground->ranks.items[rank]);
    else if (set->function == AGGREGATE_COUNT)
        for (Weight count = ground->lowest; count <= ground->highest; count++)
            vector_push(arena, &ground->values, term_integer(grounder->terms, count));
    else
        list_subset_sums(grounder, arena, ground);
    return &ground->values;
}
