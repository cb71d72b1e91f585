/* What reasoning finds out. Findings name atoms by their text, so they outlive the program: they
 * can be written to a shard file, read back and added up. */
#ifndef REASON_FINDINGS_H
#define REASON_FINDINGS_H

#include "estimate/estimate.h"

typedef VECTOR(const char *) Names;

/* Which answer sets are counted, and what is worked out besides the count and the questions. */
typedef struct {
    bool marginals, brave, cautious, project, optimal;
} ReasoningModes;

/* The figures of some of the answer sets. Those of disjoint parts add up. An array is null if it
 * was not worked out. */
typedef struct {
    Tally total;
    Tally *questions;   /* by question */
    Tally *marginals;   /* by shown atom, as are the next two */
    bool *possible;     /* it holds in some answer set */
    bool *avoidable;    /* it fails in some answer set */
    CostVector optimum; /* if there is an answer set and optimal ones are requested */
} Figures;

typedef struct {
    uint32_t index, parts;
    uint64_t fingerprint;
} ShardLabel;

typedef struct {
    Natural part, whole;
} CredalBound;

typedef struct {
    CredalBound lower, upper;
} CredalBounds;

/* Zeroed findings know nothing. If the task fails they say what was known by then. */
typedef struct {
    ReasoningModes modes;
    VECTOR(Names) questions; /* the literals of each */
    Names shown;             /* in term order; empty unless figures are kept by shown atom */
    bool is_weighted;
    Natural scale;    /* what weights are to be divided by */
    ShardLabel label; /* zeroed unless they are those of one shard */

    Figures figures;
    bool is_complete; /* or else the tallies are at most lower bounds */
    bool has_consequences, is_optimum_proven;
    VECTOR(Names) samples;
    bool has_cost_of_weight;    /* the optimum's last level is not the user's, but for the weight */
    const CredalBounds *bounds; /* or null; of the questions, and then of the marginals */

    /* If it has a method, what stands in for the tallies. Its shares are those of the questions,
     * and then those of the marginals. */
    Estimate estimate;
    double confidence;
    const struct Estimation *estimation; /* of the count, while that is under way */

    CostVector costs;        /* of the answer set that a visitor is being shown */
    uint64_t witnessed;      /* so many answer sets were seen one by one */
    Natural given_up_at;     /* the lower bound of a count that was abandoned */
    const Reply *under_way;  /* a running engine's, whose lower bound is on top of the total */
    const Names *best_shown; /* what its incumbent's answer set shows, if it was stopped with one */
    Workload workload;
    uint64_t simplified_atoms, simplified_rules, verified;
} Findings;

static inline bool modes_need_consequences(ReasoningModes modes)
{
    return modes.brave || modes.cautious;
}

/* Whether figures are kept by shown atom. */
static inline bool modes_cover_shown(ReasoningModes modes)
{
    return modes.marginals || modes_need_consequences(modes);
}

static inline uint32_t findings_share_count(const Findings *findings)
{
    return findings->questions.count + (findings->modes.marginals ? findings->shown.count : 0);
}

/* Sets the figures to those of no answer set, with the arrays that the modes call for. */
void findings_start(Arena *arena, Findings *findings);

/* Adds a part that has those same arrays. Of parts with different optima, the better one stays. */
void findings_add(Arena *arena, Findings *findings, const Figures *part);

/* The count, or the best lower bound on it. */
Natural findings_count(Arena *arena, const Findings *findings);

/* Notes which shown atoms some of these answer sets have, and which some lack. */
void figures_add_consequences(Figures *figures, const Tally *total, const Tally *shown,
                              uint32_t count);

/* Lexicographic, like strcmp. An empty one equals any. */
int cost_vector_compare(const CostVector *a, const CostVector *b);

#endif
