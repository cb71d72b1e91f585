/* What reasoning finds out. Findings name atoms by their text, so they outlive the program: they
 * can be written to a shard file, read back and added up. */
#ifndef REASON_FINDINGS_H
#define REASON_FINDINGS_H

#include "program/query.h"

typedef VECTOR(const char *) Names;
typedef VECTOR(Weight) CostVector;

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

/* How much work it was. */
typedef struct {
    uint64_t choices, conflicts, states, width, parts, parts_enumerated;
    uint64_t simplified_atoms, simplified_rules, verified;
} Workload;

/* Zeroed findings know nothing. If the task fails they say what was known by then. */
typedef struct {
    ReasoningModes modes;
    VECTOR(Names) questions; /* the literals of each */
    Names shown;             /* in term order; empty unless figures are kept by shown atom */
    bool is_weighted;
    Natural scale; /* what weights are to be divided by */

    Figures figures;
    bool is_complete; /* or else the tallies are at most lower bounds */
    bool has_consequences, is_optimum_proven;
    VECTOR(Names) samples;

    uint64_t witnessed;       /* so many answer sets were seen one by one */
    Natural given_up_at;      /* the lower bound of a count that was abandoned */
    const Natural *under_way; /* the lower bound of a running engine, on top of the total */
    Workload workload;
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

/* Sets the figures to those of no answer set, with the arrays that the modes call for. */
void findings_start(Arena *arena, Findings *findings);

/* Adds a part that has those same arrays. Of parts with different optima, the better one stays. */
void findings_add(Arena *arena, Findings *findings, const Figures *part);

/* The count, or the best lower bound on it. */
Natural findings_count(Arena *arena, const Findings *findings);

/* Lexicographic, like strcmp. The two have the same length. */
int cost_vector_compare(const CostVector *a, const CostVector *b);

#endif
