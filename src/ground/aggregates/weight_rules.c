/* An aggregate as auxiliary atoms.
 *
 * The scores that its guards allow are a conjunction of clauses, each of which rules out one gap:
 * below the interval, above it, or a hole. A clause is written with atoms for "the score reaches
 * k", the upper side under `not`. That is right for any aggregate outside a positive loop, and
 * within one as long as the score only grows with the loop's atoms and there is no hole, since then
 * a smaller set of atoms cannot break an upper bound. All other recursive aggregates need
 * saturation. */
#include "ground/aggregates/translate.h"

/* The score is below `start`, or else it reaches `end`. */
typedef struct {
    Weight start, end;
} ScoreGap;

typedef struct {
    ScoreGap items[4];
    uint32_t count;
} ScoreGaps;

static ScoreGaps gaps_of(const Grounder *grounder, const SymbolicSet *set)
{
    Weight floor = set->ground->floor, ceiling = set->ground->ceiling;
    Scores scores = guards_scores(grounder->terms, set, floor, ceiling);
    if (scores.low > scores.high)
        return (ScoreGaps){{{floor, ceiling + 1}}, 1};
    ScoreGaps gaps = {0};
    if (scores.low > floor)
        gaps.items[gaps.count++] = (ScoreGap){floor, scores.low};
    if (scores.high < ceiling)
        gaps.items[gaps.count++] = (ScoreGap){scores.high + 1, ceiling + 1};
    for (uint32_t i = 0; i < scores.hole_count; i++)
        gaps.items[gaps.count++] = (ScoreGap){scores.holes[i], scores.holes[i] + 1};
    return gaps;
}

static Literal member_literal(Grounder *grounder, SetMember *member)
{
    if (member->literal == LITERAL_FALSE)
        member->literal = backend_any(&grounder->backend, &member->condition);
    return member->literal;
}

/* An assignment has listed the values of its sum. */
static void share_values(Grounder *grounder, const GroundSet *ground)
{
    SharedSum *shared = &grounder->backend.shared_sums.items[ground->sum.number];
    if (shared->is_settled && !shared->values.count)
        VECTOR_EACH (const Term, value, &ground->values)
            vector_push(grounder->arena, &shared->values,
                        term_integer_value(grounder->terms, *value) - ground->floor);
}

/* The score less the floor. A negative weight becomes a positive one on the negated literal. */
static WeightedSum sum_of(Grounder *grounder, const SymbolicSet *set)
{
    GroundSet *ground = set->ground;
    if (ground->sum.total)
        return ground->sum;
    WeightedTerms summands = {0};
    VECTOR_EACH (SetMember, member, &ground->members) {
        WeightedTerm summand = {member_literal(grounder, member), member->weight};
        if (member->weight < 0)
            summand = (WeightedTerm){
                backend_not(&grounder->backend, summand.literal, set->is_settled), -member->weight};
        vector_push(grounder->arena, &summands, summand);
    }
    ground->sum = set->is_settled && !grounder->is_faithful
                      ? backend_settled_sum(&grounder->backend, &summands)
                      : backend_sum(&grounder->backend, &summands);
    vector_release(grounder->arena, &summands);
    share_values(grounder, ground);
    return ground->sum;
}

static uint32_t first_member_of_rank(const GroundSet *ground, Weight rank)
{
    uint32_t low = 0, high = ground->members.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (ground->members.items[middle].weight < rank)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Some member of this rank or a higher one holds. A higher threshold that is already there stands
 * for all the members above it, which keeps an assignment's encoding linear. */
static Literal reaches_rank(Grounder *grounder, const SymbolicSet *set, Weight rank)
{
    GroundSet *ground = set->ground;
    vector_resize(set->memo->arena, &ground->reaches, ground->ranks.count);
    Dnf any = {0};
    for (uint32_t i = first_member_of_rank(ground, rank); i < ground->members.count; i++) {
        const SetMember *member = &ground->members.items[i];
        Literal known = ground->reaches.items[member->weight];
        if (known != LITERAL_FALSE) {
            dnf_add(grounder->arena, &any, &known, 1);
            break;
        }
        vector_append(grounder->arena, &any, member->condition.items, member->condition.count);
    }
    ground->reaches.items[rank] = backend_any(&grounder->backend, &any);
    vector_release(grounder->arena, &any);
    return ground->reaches.items[rank];
}

static Literal reaches(Grounder *grounder, const SymbolicSet *set, Weight score)
{
    const GroundSet *ground = set->ground;
    if (score <= ground->floor || score > ground->ceiling)
        return score <= ground->floor ? LITERAL_TRUE : LITERAL_FALSE;
    if (aggregate_is_extremum(set))
        return reaches_rank(grounder, set, score);
    return backend_at_least(&grounder->backend, sum_of(grounder, set), score - ground->floor);
}

static Literal avoids(Grounder *grounder, const SymbolicSet *set, ScoreGap gap)
{
    Literal is_beyond = reaches(grounder, set, gap.end);
    Literal is_short =
        backend_not(&grounder->backend, reaches(grounder, set, gap.start), set->is_settled);
    uint32_t either[] = {1, is_beyond, 1, is_short};
    return backend_any(&grounder->backend, &(Dnf){either, 4, 4});
}

/* Adds the rule by which the saturated atom holds if the score reaches the threshold, or else if it
 * is below it. Each member counts through its literal or through its failure, whichever helps. */
static void add_saturated_side(Saturation *saturation, const SymbolicSet *set, Weight threshold,
                               bool is_reaching)
{
    Grounder *grounder = saturation->grounder;
    GroundSet *ground = set->ground;
    if (is_reaching ? threshold > ground->ceiling : threshold <= ground->floor)
        return;
    bool is_extremum = aggregate_is_extremum(set);
    WeightedTerms summands = {0};
    VECTOR_EACH (SetMember, member, &ground->members) {
        Weight weight = is_extremum ? member->weight >= threshold : member->weight;
        if (!weight)
            continue;
        Literal literal = (weight > 0) == is_reaching
                              ? member_literal(grounder, member)
                              : saturation_fails(saturation, &member->condition);
        vector_push(saturation->arena, &summands,
                    (WeightedTerm){literal, weight > 0 ? weight : -weight});
    }
    WeightedSum sum = backend_sum(&grounder->backend, &summands);
    Weight bound = is_extremum ? 1 : threshold - ground->floor;
    backend_weight_rule(&grounder->backend, saturation->holds, sum,
                        is_reaching ? bound : sum.total - bound + 1);
}

static Literal avoids_by_saturation(Grounder *grounder, const SymbolicSet *set, ScoreGap gap)
{
    Arena *scratch = arena_child(grounder->arena);
    Saturation saturation = saturation_begin(scratch, grounder);
    add_saturated_side(&saturation, set, gap.end, true);
    add_saturated_side(&saturation, set, gap.start, false);
    arena_free(scratch);
    return literal_positive(saturation.holds);
}

static bool needs_saturation(const Grounder *grounder, const Goal *goal, ScoreGap gap)
{
    const GroundSet *ground = goal->set->ground;
    if (!goal->set->is_recursive || goal->sign != SIGN_NONE)
        return false;
    bool is_hole = gap.start > ground->floor && gap.end <= ground->ceiling;
    task_spend(grounder->task, ground->members.count);
    VECTOR_EACH (const SetMember, member, &ground->members)
        if ((is_hole || member->weight < 0) &&
            saturation_is_recursive(grounder, &member->condition))
            return true;
    return false;
}

void aggregate_translate(Grounder *grounder, const Goal *goal)
{
    const SymbolicSet *set = goal->set;
    ScoreGaps gaps = gaps_of(grounder, set);
    set->ground->literals.count = 0;
    for (uint32_t i = 0; i < gaps.count; i++) {
        Literal literal = needs_saturation(grounder, goal, gaps.items[i])
                              ? avoids_by_saturation(grounder, set, gaps.items[i])
                              : avoids(grounder, set, gaps.items[i]);
        vector_push(set->memo->arena, &set->ground->literals, literal);
    }
}

/* Adds `:- rest, start <= score < end.` */
static void forbid_gap(Grounder *grounder, const SymbolicSet *set, ScoreGap gap, Literals *rest)
{
    const GroundSet *ground = set->ground;
    bool is_bottom = gap.start <= ground->floor, is_top = gap.end > ground->ceiling;
    uint32_t rest_count = rest->count;
    if (!rest_count && is_bottom != is_top && !aggregate_is_extremum(set)) {
        backend_forbid_sum(&grounder->backend, sum_of(grounder, set),
                           (is_top ? gap.start : gap.end) - ground->floor, is_top);
        return;
    }
    Literal is_beyond = reaches(grounder, set, gap.end),
            is_within = reaches(grounder, set, gap.start);
    if (!is_top)
        vector_push(grounder->arena, rest, literal_complement(is_beyond));
    if (!is_bottom)
        vector_push(grounder->arena, rest, is_within);
    backend_rule(&grounder->backend, 0, rest->items, rest->count);
    rest->count = rest_count;
}

void aggregate_forbid(Grounder *grounder, const Goal *goal, Literals *rest)
{
    const SymbolicSet *set = goal->set;
    if (goal->sign == SIGN_NOT) {
        ScoreGaps gaps = gaps_of(grounder, set);
        for (uint32_t i = 0; i < gaps.count; i++)
            forbid_gap(grounder, set, gaps.items[i], rest);
        return;
    }
    Scores scores = guards_scores(grounder->terms, set, set->ground->floor, set->ground->ceiling);
    for (uint32_t i = 0; i <= scores.hole_count; i++) {
        ScoreGap stretch = {i ? scores.holes[i - 1] + 1 : scores.low,
                            i < scores.hole_count ? scores.holes[i] : scores.high + 1};
        if (stretch.start < stretch.end)
            forbid_gap(grounder, set, stretch, rest);
    }
}
