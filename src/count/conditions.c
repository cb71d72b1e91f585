#include "count/conditions.h"

/* How many literals are followed from one, and how many clauses are read for each. */
enum { LOOKAHEAD = 16, MOST_CLAUSES = 16 };

typedef struct {
    Literal literals[LOOKAHEAD];
    uint32_t count;
} Known;

static bool knows(const Known *known, Literal literal)
{
    for (uint32_t i = 0; i < known->count; i++)
        if (known->literals[i] == literal)
            return true;
    return false;
}

/* Unit propagation from the literals at `first` and after, as far as there is room. Returns false
 * at a contradiction. */
static bool propagate(const Formula *formula, const Graph *clauses_with, Known *known,
                      uint32_t first)
{
    for (uint32_t next = first; next < known->count; next++) {
        Span clauses = graph_successors(clauses_with, literal_complement(known->literals[next]));
        task_spend(arena_task(formula->arena), MOST_CLAUSES);
        for (uint32_t i = 0; i < MIN(clauses.count, MOST_CLAUSES); i++) {
            Span clause = lists_at(&formula->clauses, clauses.items[i]);
            uint32_t open = 0;
            Literal last = 0;
            for (uint32_t j = 0; j < clause.count && open < 2; j++)
                if (!knows(known, literal_complement(clause.items[j]))) {
                    last = clause.items[j];
                    open++;
                }
            if (open == 0)
                return false;
            if (open == 1 && known->count < LOOKAHEAD && !knows(known, last))
                known->literals[known->count++] = last;
        }
    }
    return true;
}

/* What holds if any summand does. */
static Known common_consequences(const Formula *formula, const Graph *clauses_with, const Sum *sum)
{
    Known common = {0};
    for (uint32_t index = 0; index < sum->summands.count && (index == 0 || common.count); index++) {
        Known own = {{sum->summands.items[index].literal}, 1};
        propagate(formula, clauses_with, &own, 0);
        if (index == 0)
            common = own;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < common.count; i++)
            if (knows(&own, common.literals[i]))
                common.literals[kept++] = common.literals[i];
        common.count = kept;
    }
    common.count = MIN(common.count, LOOKAHEAD / 2);
    return common;
}

void conditions_lift(Formula *formula)
{
    if (formula->sums.count == 0)
        return;
    Arena *scratch = arena_child(formula->arena);
    Graph clauses_with =
        lists_index(scratch, &formula->clauses, 2 * formula_variable_count(formula));
    VECTOR_EACH (const Sum, sum, &formula->sums) {
        Known common = common_consequences(formula, &clauses_with, sum);
        for (uint32_t i = 0; common.count && i < sum->thresholds.count; i++) {
            Literal missed = literal_negative(sum->thresholds.items[i].reached);
            Known supposed = common;
            supposed.literals[supposed.count++] = literal_complement(missed);
            if (!propagate(formula, &clauses_with, &supposed, common.count))
                lists_add(formula->arena, &formula->clauses, &missed, 1);
        }
    }
    arena_free(scratch);
}
