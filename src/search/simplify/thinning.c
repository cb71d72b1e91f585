#include "search/simplify/thinning.h"

enum { EFFORT_LITERAL = 10 };

static void freeze(Thinning *set, Literal literal)
{
    set->is_risky[literal] = set->is_risky[literal_complement(literal)] = true;
}

static void find_risks(Thinning *set, const Problem *problem)
{
    for (Literal literal = 0; literal < 2 * problem->variable_count; literal++)
        set->is_risky[literal] =
            graph_successors(&problem->groups_of, literal).count ||
            graph_successors(&problem->addends_of, literal_complement(literal)).count;
    freeze(set, LITERAL_TRUE);
    VECTOR_EACH (const Literal, literal, &problem->supports.node_literals)
        freeze(set, *literal);
    VECTOR_EACH (const Support, support, &problem->supports.all)
        freeze(set, support->literal);
    VECTOR_EACH (const Premise, premise, &problem->supports.premises)
        freeze(set, premise->literal);
}

Thinning *thinning_new(Arena *arena, Arena *lasting, const Problem *problem)
{
    size_t literal_count = 2 * (size_t)problem->variable_count;
    Thinning *set = NEW(arena, Thinning);
    *set = (Thinning){
        .arena = arena,
        .variable_count = problem->variable_count,
        .occurrences = NEW_ARRAY(arena, Indices, literal_count),
        .is_risky = NEW_ARRAY(arena, bool, literal_count),
        .is_touched = NEW_ARRAY(arena, bool, problem->variable_count),
        .is_marked = NEW_ARRAY(arena, bool, literal_count),
        .lasting = lasting,
    };
    find_risks(set, problem);
    for (Literal literal = 0; literal < literal_count; literal++) {
        Span implied = graph_successors(&problem->implications, literal_complement(literal));
        VECTOR_EACH (const Literal, other, &implied)
            if (literal < *other)
                thinning_add(set, (Span){(Literal[]){literal, *other}, 2});
    }
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++)
        thinning_add(set, graph_successors(&problem->clauses, index));
    return set;
}

void thinning_add(Thinning *set, Span literals)
{
    VECTOR_EACH (const Literal, literal, &literals) {
        vector_push(set->arena, &set->occurrences[*literal], lists_count(&set->clauses));
        set->is_touched[literal_atom(*literal)] = true;
    }
    lists_add(set->arena, &set->clauses, literals.items, literals.count);
    vector_push(set->arena, &set->is_removed, false);
    thinning_spend(set, EFFORT_LITERAL * literals.count);
}

void thinning_remove(Thinning *set, uint32_t clause, Literal witness)
{
    Span literals = lists_at(&set->clauses, clause);
    set->is_removed.items[clause] = true;
    vector_push(set->lasting, &set->removed.items, witness);
    VECTOR_EACH (const Literal, literal, &literals) {
        set->is_touched[literal_atom(*literal)] = true;
        if (*literal != witness)
            vector_push(set->lasting, &set->removed.items, *literal);
    }
    lists_close(set->lasting, &set->removed);
    thinning_spend(set, EFFORT_LITERAL * literals.count);
}

Span thinning_with(Thinning *set, Literal literal)
{
    Indices *clauses = &set->occurrences[literal];
    thinning_spend(set, clauses->count + EFFORT_LITERAL);
    uint32_t kept = 0;
    VECTOR_EACH (const uint32_t, clause, clauses)
        if (!set->is_removed.items[*clause])
            clauses->items[kept++] = *clause;
    clauses->count = kept;
    return (Span){clauses->items, kept};
}

void thinning_mark(Thinning *set, Span literals, bool is_marked)
{
    VECTOR_EACH (const Literal, literal, &literals)
        set->is_marked[*literal] = is_marked;
    thinning_spend(set, literals.count + 4);
}
