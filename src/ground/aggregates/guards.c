/* From the guards of an aggregate, which compare terms, to the scores that satisfy them. */
#include "ground/aggregates/ground_set.h"

/* Where a bound falls among the scores. If it is itself a score, that is the one in between. */
typedef struct {
    Weight below, above;
} ScoreNeighbours;

static ScoreNeighbours locate_in_sum(const TermTable *terms, const GroundSet *ground, Term bound)
{
    Weight score = bound == TERM_INFIMUM ? INT64_MIN : INT64_MAX;
    if (term_kind(terms, bound) == TERM_KIND_INTEGER)
        score = term_integer_value(terms, bound);
    score = MIN(MAX(score, ground->floor - 1), ground->ceiling + 1);
    return (ScoreNeighbours){score - 1, score + 1};
}

static ScoreNeighbours locate_in_ranks(const TermTable *terms, const SymbolicSet *set, Term bound)
{
    const GroundTerms *ranks = &set->ground->ranks;
    ScoreNeighbours neighbours = {-1, ranks->count};
    while (neighbours.above - neighbours.below > 1) {
        Weight middle = (neighbours.below + neighbours.above) / 2;
        if (ranks->items[middle] == bound)
            return (ScoreNeighbours){middle - 1, middle + 1};
        bool is_less = term_compare(terms, ranks->items[middle], bound) < 0;
        *(is_less == (set->function == AGGREGATE_MAX) ? &neighbours.below : &neighbours.above) =
            middle;
    }
    return neighbours;
}

/* The score of #min grows as its value falls. */
static Relation relation_on_scores(const SymbolicSet *set, uint32_t guard)
{
    Relation relation = set->guards[guard].relation;
    return set->function == AGGREGATE_MIN ? relation_converse(relation) : relation;
}

static void restrict_scores(Scores *scores, Relation relation, ScoreNeighbours bound)
{
    bool allows_equal = relation_holds(relation, 0);
    if (!relation_holds(relation, -1))
        scores->low = MAX(scores->low, allows_equal ? bound.below + 1 : bound.above);
    if (!relation_holds(relation, 1))
        scores->high = MIN(scores->high, allows_equal ? bound.above - 1 : bound.below);
    if (relation == RELATION_NOT_EQUAL && bound.above - bound.below == 2)
        scores->holes[scores->hole_count++] = bound.below + 1;
}

/* A hole at an end shortens the interval, which may bring the other hole to an end. */
static void trim_holes(Scores *scores)
{
    for (uint32_t i = 0; i < scores->hole_count;) {
        Weight hole = scores->holes[i];
        if (scores->low < hole && hole < scores->high) {
            i++;
            continue;
        }
        if (hole == scores->low)
            scores->low++;
        else if (hole == scores->high)
            scores->high--;
        scores->holes[i] = scores->holes[--scores->hole_count];
        i = 0;
    }
}

Scores guards_scores(const TermTable *terms, const SymbolicSet *set, Weight low, Weight high)
{
    Scores scores = {.low = low, .high = high};
    for (uint32_t i = 0; i < set->guard_count; i++)
        restrict_scores(&scores, relation_on_scores(set, i),
                        aggregate_is_extremum(set)
                            ? locate_in_ranks(terms, set, set->bounds[i])
                            : locate_in_sum(terms, set->ground, set->bounds[i]));
    trim_holes(&scores);
    if (scores.hole_count == 2 && scores.holes[0] > scores.holes[1])
        return (Scores){scores.low, scores.high, {scores.holes[1], scores.holes[0]}, 2};
    return scores;
}

Truth guards_truth(const TermTable *terms, const SymbolicSet *set)
{
    const GroundSet *ground = set->ground;
    Scores scores = guards_scores(terms, set, ground->lowest, ground->highest);
    if (scores.low > scores.high)
        return TRUTH_FALSE;
    bool allows_all = scores.low == ground->lowest && scores.high == ground->highest;
    return allows_all && !scores.hole_count ? TRUTH_TRUE : TRUTH_OPEN;
}

bool guards_are_monotone(const SymbolicSet *set)
{
    for (uint32_t i = 0; i < set->guard_count; i++) {
        Relation relation = relation_on_scores(set, i);
        if (set->function == AGGREGATE_SUM || relation_holds(relation, -1) ||
            !relation_holds(relation, 1))
            return false;
    }
    return true;
}
