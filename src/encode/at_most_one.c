/* Two literals are rivals if a binary clause forbids them together. Each clause that no clique has
 * covered yet seeds one, which grows greedily among the common rivals, the best connected first.
 * Finding the best cover is hard and any cover is right, so the search has a budget. */
#include "encode/at_most_one.h"

#include "base/sort.h"

/* Binary clauses make fewer states than small cliques that overlap, as on a king's graph. So a
 * small clique is taken only if it is the one clique through its first clause. */
enum { SMALLEST_CLIQUE = 3, LARGE_CLIQUE = 5 };

/* The budget, in edges. A large formula gets more than the start only as its cliques earn it. */
enum { WORK_PER_CLAUSE = 64, MOST_WORK_AT_START = 1 << 21 };

typedef struct {
    Formula *formula;
    Arena *scratch;
    Graph implications;
    bool *is_covered; /* by edge */
    uint32_t *score;  /* by literal; 0 between uses */
    uint32_t *degree; /* by candidate literal: its rivals among the candidates */
    Literals candidates, clique;
    int64_t budget;
} CliqueCover;

/* The complements of the literal's rivals. */
static Span implied_by(CliqueCover *cover, Literal literal)
{
    Span implied = graph_successors(&cover->implications, literal);
    cover->budget -= implied.count;
    task_spend(arena_task(cover->scratch), implied.count);
    return implied;
}

/* Raises to `score` + 1 the literal's rivals that stand at `score`. Clauses may repeat, and this
 * way each rival is raised once. */
static void raise_rivals(CliqueCover *cover, Literal literal, uint32_t score)
{
    Span implied = implied_by(cover, literal);
    VECTOR_EACH (const Literal, other, &implied) {
        Literal rival = literal_complement(*other);
        if (cover->score[rival] == score)
            cover->score[rival]++;
    }
}

static void find_candidates(CliqueCover *cover, Literal first)
{
    Span implied = implied_by(cover, first);
    cover->candidates.count = 0;
    VECTOR_EACH (const Literal, other, &implied)
        if (cover->score[literal_complement(*other)] == 2)
            vector_push(cover->scratch, &cover->candidates, literal_complement(*other));
    Literals *candidates = &cover->candidates;
    candidates->count = sort_unique(cover->scratch, candidates->items, candidates->count);
}

static int by_falling_degree(const void *degree, uint32_t a, uint32_t b)
{
    return COMPARE(((const uint32_t *)degree)[b], ((const uint32_t *)degree)[a]);
}

static void rank_candidates(CliqueCover *cover)
{
    VECTOR_EACH (const Literal, candidate, &cover->candidates) {
        Span implied = implied_by(cover, *candidate);
        cover->degree[*candidate] = 0;
        VECTOR_EACH (const Literal, other, &implied)
            cover->degree[*candidate] += cover->score[literal_complement(*other)] == 2;
    }
    sort_by(cover->scratch, cover->candidates.items, cover->candidates.count, by_falling_degree,
            cover->degree);
}

static void join_clique(CliqueCover *cover, Literal literal)
{
    raise_rivals(cover, literal, cover->clique.count);
    vector_push(cover->scratch, &cover->clique, literal);
}

/* A literal's score is the number of the clique's first members that are all its rivals. */
static void grow_clique(CliqueCover *cover, Literal first, Literal second)
{
    cover->clique.count = 0;
    join_clique(cover, first);
    join_clique(cover, second);
    find_candidates(cover, first);
    if (cover->candidates.count + 2 >= SMALLEST_CLIQUE) {
        rank_candidates(cover);
        VECTOR_EACH (const Literal, candidate, &cover->candidates)
            if (cover->score[*candidate] == cover->clique.count)
                join_clique(cover, *candidate);
    }
    Span implied = implied_by(cover, first);
    VECTOR_EACH (const Literal, other, &implied)
        cover->score[literal_complement(*other)] = 0;
}

static void cover_clique(CliqueCover *cover)
{
    VECTOR_EACH (const Literal, member, &cover->clique)
        cover->score[*member] = 1;
    VECTOR_EACH (const Literal, member, &cover->clique) {
        Span implied = implied_by(cover, *member);
        VECTOR_EACH (const Literal, other, &implied)
            cover->is_covered[other - cover->implications.targets] |=
                cover->score[literal_complement(*other)];
    }
    VECTOR_EACH (const Literal, member, &cover->clique)
        cover->score[*member] = 0;
    formula_add_group(cover->formula, &cover->clique, false);
}

static bool has_enough_rivals(const CliqueCover *cover, Literal literal)
{
    return graph_successors(&cover->implications, literal).count + 1 >= SMALLEST_CLIQUE;
}

static bool is_worth_taking(const CliqueCover *cover)
{
    uint32_t size = cover->clique.count;
    return size >= LARGE_CLIQUE || (size >= SMALLEST_CLIQUE && size == cover->candidates.count + 2);
}

static void seed_clique(CliqueCover *cover, Literal first, Literal second)
{
    if (cover->budget <= 0 || !has_enough_rivals(cover, first) || !has_enough_rivals(cover, second))
        return;
    grow_clique(cover, first, second);
    if (!is_worth_taking(cover))
        return;
    cover_clique(cover);
    cover->budget += (int64_t)cover->clique.count * cover->clique.count * WORK_PER_CLAUSE / 2;
}

void at_most_one_recover(Formula *formula)
{
    Arena *scratch = arena_child(formula->arena);
    uint32_t clause_count = lists_count(&formula->clauses);
    uint32_t literal_count = 2 * formula_variable_count(formula);
    uint32_t group_count = lists_count(&formula->groups);
    Graph implications = formula_implications(scratch, formula);
    CliqueCover cover = {
        .formula = formula,
        .scratch = scratch,
        .implications = implications,
        .is_covered = NEW_ARRAY(scratch, bool, implications.starts[literal_count]),
        .score = NEW_ARRAY(scratch, uint32_t, literal_count),
        .degree = NEW_ARRAY(scratch, uint32_t, literal_count),
        .budget = MIN((int64_t)clause_count * WORK_PER_CLAUSE, MOST_WORK_AT_START),
    };
    /* A literal's edges come in the order of the clauses. The second pass finds those covered. */
    bool *is_dropped = NEW_ARRAY(scratch, bool, clause_count);
    uint32_t *next_edge = NEW_ARRAY(scratch, uint32_t, literal_count);
    for (int pass = 0; pass < 1 + (lists_count(&formula->groups) > group_count); pass++) {
        memcpy(next_edge, implications.starts, literal_count * sizeof *next_edge);
        for (uint32_t index = 0; index < clause_count; index++) {
            Span clause = lists_at(&formula->clauses, index);
            if (clause.count != 2)
                continue;
            Literal first = literal_complement(clause.items[0]);
            Literal second = literal_complement(clause.items[1]);
            next_edge[second]++;
            is_dropped[index] = cover.is_covered[next_edge[first]++];
            if (pass == 0 && !is_dropped[index])
                seed_clique(&cover, first, second);
        }
    }
    if (lists_count(&formula->groups) > group_count)
        formula_rewrite_clauses(formula, is_dropped, NULL);
    arena_free(scratch);
}
