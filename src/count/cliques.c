/* Two literals are rivals if a binary clause forbids them together. Each clause that no clique has
 * covered yet seeds one, which grows greedily among the common rivals, the best connected first.
 * Finding the best cover is hard and any cover is right, so the search has a budget. */
#include "count/cliques.h"

#include "base/sort.h"

/* Binary clauses make fewer states than small cliques that overlap, as on a king's graph. So a
 * small clique is taken only if it is the one clique through its first clause. */
enum { SMALLEST_CLIQUE = 3, LARGE_CLIQUE = 5, WORK_PER_CLAUSE = 64 };

typedef struct {
    Formula *formula;
    Arena *scratch;
    Graph pairs;      /* by literal: the binary clauses with its complement, if it has enough */
    bool *is_covered; /* by clause */
    uint32_t *score;  /* by literal; 0 between uses */
    uint32_t *degree; /* by candidate literal: its rivals among the candidates */
    Literals candidates, clique;
    int64_t budget;
} Cover;

static Literal rival_in(const Cover *cover, uint32_t clause, Literal literal)
{
    const Literal *pair = lists_at(&cover->formula->clauses, clause).items;
    return pair[0] ^ pair[1] ^ literal;
}

static Span pairs_of(Cover *cover, Literal literal)
{
    Span pairs = graph_successors(&cover->pairs, literal);
    cover->budget -= pairs.count;
    task_spend(arena_task(cover->scratch), pairs.count);
    return pairs;
}

/* Raises to `score` + 1 the literal's rivals that stand at `score`. Clauses may repeat, and this
 * way each rival is raised once. */
static void raise_rivals(Cover *cover, Literal literal, uint32_t score)
{
    Span pairs = pairs_of(cover, literal);
    VECTOR_EACH (const uint32_t, clause, &pairs) {
        Literal rival = rival_in(cover, *clause, literal);
        if (cover->score[rival] == score)
            cover->score[rival]++;
    }
}

static void find_candidates(Cover *cover, Literal first)
{
    Span pairs = pairs_of(cover, first);
    cover->candidates.count = 0;
    VECTOR_EACH (const uint32_t, clause, &pairs)
        if (cover->score[rival_in(cover, *clause, first)] == 2)
            vector_push(cover->scratch, &cover->candidates, rival_in(cover, *clause, first));
    Literals *candidates = &cover->candidates;
    candidates->count = sort_unique(cover->scratch, candidates->items, candidates->count);
}

static int by_falling_degree(const void *degree, uint32_t a, uint32_t b)
{
    return COMPARE(((const uint32_t *)degree)[b], ((const uint32_t *)degree)[a]);
}

static void rank_candidates(Cover *cover)
{
    VECTOR_EACH (const Literal, candidate, &cover->candidates) {
        Span pairs = pairs_of(cover, *candidate);
        cover->degree[*candidate] = 0;
        VECTOR_EACH (const uint32_t, clause, &pairs)
            cover->degree[*candidate] += cover->score[rival_in(cover, *clause, *candidate)] == 2;
    }
    sort_by(cover->scratch, cover->candidates.items, cover->candidates.count, by_falling_degree,
            cover->degree);
}

static void join_clique(Cover *cover, Literal literal)
{
    raise_rivals(cover, literal, cover->clique.count);
    vector_push(cover->scratch, &cover->clique, literal);
}

/* A literal's score is the number of the clique's first members that are all its rivals. */
static void grow_clique(Cover *cover, Literal first, Literal second)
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
    Span pairs = pairs_of(cover, first);
    VECTOR_EACH (const uint32_t, clause, &pairs)
        cover->score[rival_in(cover, *clause, first)] = 0;
}

static void cover_clique(Cover *cover)
{
    VECTOR_EACH (const Literal, member, &cover->clique)
        cover->score[*member] = 1;
    VECTOR_EACH (const Literal, member, &cover->clique) {
        Span pairs = pairs_of(cover, *member);
        VECTOR_EACH (const uint32_t, clause, &pairs)
            cover->is_covered[*clause] |= cover->score[rival_in(cover, *clause, *member)];
    }
    VECTOR_EACH (const Literal, member, &cover->clique)
        cover->score[*member] = 0;
    formula_add_exclusion(cover->formula, &cover->clique, false);
}

static Graph index_pairs(Arena *arena, const Formula *formula)
{
    GraphBuilder builder = graph_builder(arena, 2 * formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
            Span clause = lists_at(&formula->clauses, index);
            for (uint32_t i = 0; clause.count == 2 && i < 2; i++)
                graph_add_edge(&builder, literal_complement(clause.items[i]), index);
        }
    return builder.graph;
}

static bool has_enough_rivals(const Cover *cover, Literal literal)
{
    return graph_successors(&cover->pairs, literal).count + 1 >= SMALLEST_CLIQUE;
}

static bool is_worth_taking(const Cover *cover)
{
    uint32_t size = cover->clique.count;
    return size >= LARGE_CLIQUE || (size >= SMALLEST_CLIQUE && size == cover->candidates.count + 2);
}

void cliques_to_exclusions(Formula *formula)
{
    Arena *scratch = arena_child(formula->arena);
    uint32_t clause_count = lists_count(&formula->clauses);
    uint32_t exclusion_count = lists_count(&formula->exclusions);
    Cover cover = {
        .formula = formula,
        .scratch = scratch,
        .pairs = index_pairs(scratch, formula),
        .is_covered = NEW_ARRAY(scratch, bool, clause_count),
        .score = NEW_ARRAY(scratch, uint32_t, 2 * formula_variable_count(formula)),
        .degree = NEW_ARRAY(scratch, uint32_t, 2 * formula_variable_count(formula)),
        .budget = (int64_t)clause_count * WORK_PER_CLAUSE,
    };
    for (uint32_t index = 0; index < clause_count && cover.budget > 0; index++) {
        Span clause = lists_at(&formula->clauses, index);
        if (clause.count != 2 || cover.is_covered[index])
            continue;
        Literal first = literal_complement(clause.items[0]);
        Literal second = literal_complement(clause.items[1]);
        if (!has_enough_rivals(&cover, first) || !has_enough_rivals(&cover, second))
            continue;
        grow_clique(&cover, first, second);
        if (is_worth_taking(&cover))
            cover_clique(&cover);
    }
    if (lists_count(&formula->exclusions) > exclusion_count)
        formula_drop_clauses(formula, cover.is_covered);
    arena_free(scratch);
}
