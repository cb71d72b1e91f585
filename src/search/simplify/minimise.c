/* The literals of one level are a block. Blocks are taken from the highest level down, so what a
 * block relies on is still in the clause, and later gives way only to literals that imply it. */
#include "search/simplify/minimise.h"

#include "base/sort.h"
#include "search/cdcl/implication_graph.h"

/* Minimisation recurses, and gives up on a literal at this depth. */
enum { DEEPEST_MINIMISATION = 100 };

enum { EFFORT_LITERAL = 4, EFFORT_SORTED = 12 };

static void note_levels(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    if (analysis->earliest.count <= solver->level)
        vector_resize(solver->arena, &analysis->earliest, (size_t)solver->level + 1);
    VECTOR_EACH (const Literal, literal, &analysis->learned) {
        const Assignment *assignment = solver_assignment(solver, *literal);
        uint32_t *earliest = &analysis->earliest.items[assignment->level];
        if (!*earliest)
            vector_push(solver->arena, &analysis->levels, assignment->level);
        if (!*earliest || assignment->position < *earliest)
            *earliest = assignment->position + 1;
    }
}

static bool is_redundant(Solver *solver, Literal literal, uint32_t depth);

/* Whether this false literal is in the clause or redundant. The marks remember the answer. */
static inline bool is_covered(Solver *solver, Literal literal, uint32_t depth)
{
    Variable variable = literal_atom(literal);
    const uint8_t *marks = solver->analysis->marks;
    if (!(marks[variable] & (MARK_SEEN | MARK_ESSENTIAL)) && solver->assignments[variable].level)
        analysis_mark(solver, variable,
                      is_redundant(solver, literal, depth) ? MARK_SEEN : MARK_ESSENTIAL);
    return !(marks[variable] & MARK_ESSENTIAL);
}

/* Whether the clause's other literals imply this false one. That takes one of them that is earlier
 * on the same level, which rules out most literals at once. */
static bool is_redundant(Solver *solver, Literal literal, uint32_t depth)
{
    Analysis *analysis = solver->analysis;
    const Assignment *assignment = solver_assignment(solver, literal);
    uint32_t earliest = analysis->earliest.items[assignment->level];
    if (!earliest || assignment->position < earliest || depth > DEEPEST_MINIMISATION)
        return false;

    uint32_t base = analysis->antecedents.count;
    analysis_explain(solver, assignment->reason, literal_complement(literal));
    uint32_t position = base, end = analysis->antecedents.count;
    for (; position < end; position++) {
        Literal antecedent = analysis->antecedents.items[position];
        if (antecedent != literal_complement(literal) && !is_covered(solver, antecedent, depth + 1))
            break;
    }
    solver_spend(solver, EFFORT_LITERAL * (position - base + 4));
    analysis->antecedents.count = base;
    return position == end;
}

/* Replaces a true literal of the block by its antecedents of that level, unless one of a lower
 * level would have to join the clause. */
static bool resolve_in_block(Solver *solver, Literal literal, uint32_t *unresolved)
{
    Analysis *analysis = solver->analysis;
    const Assignment *assignment = solver_assignment(solver, literal);
    analysis->antecedents.count = 0;
    analysis_explain(solver, assignment->reason, literal);
    solver_spend(solver, EFFORT_LITERAL * (analysis->antecedents.count + 4));
    for (uint32_t position = 0; position < analysis->antecedents.count; position++) {
        Literal antecedent = analysis->antecedents.items[position];
        Variable variable = literal_atom(antecedent);
        if (solver->assignments[variable].level == assignment->level) {
            *unresolved += !(analysis->marks[variable] & MARK_IN_BLOCK);
            analysis_mark(solver, variable, MARK_IN_BLOCK);
        } else if (!is_covered(solver, antecedent, 1)) {
            return false;
        }
    }
    return true;
}

/* The one false literal that can stand for the block, or NO_LITERAL. */
static Literal shrink(Solver *solver, Span block)
{
    VECTOR_EACH (const Literal, literal, &block)
        analysis_mark(solver, literal_atom(*literal), MARK_IN_BLOCK);
    uint32_t unresolved = block.count;
    for (uint32_t position = solver_assignment(solver, block.items[0])->position;; position--) {
        Literal literal = solver->trail[position];
        solver->effort++;
        if (!(solver->analysis->marks[literal_atom(literal)] & MARK_IN_BLOCK))
            continue;
        if (--unresolved == 0)
            return literal_complement(literal);
        if (!resolve_in_block(solver, literal, &unresolved))
            return NO_LITERAL;
    }
}

/* Writes what is left of the block, at its own place or before, and returns the end of that. */
static Literal *shorten(Solver *solver, Span block, Literal *into)
{
    Literal point = block.count == 1 ? block.items[0] : shrink(solver, block);
    if (point != NO_LITERAL) {
        *into = point;
        return into + 1;
    }
    VECTOR_EACH (const Literal, literal, &block)
        if (!is_redundant(solver, *literal, 0))
            *into++ = *literal;
    return into;
}

/* Sorts their positions, counted from the end of the trail. */
static void sort_latest_first(Solver *solver, Literal *literals, uint32_t count)
{
    uint32_t last = solver->trail_count - 1;
    for (uint32_t index = 0; index < count; index++)
        literals[index] = last - solver_assignment(solver, literals[index])->position;
    sort_unique(solver->arena, literals, count);
    for (uint32_t index = 0; index < count; index++)
        literals[index] = literal_complement(solver->trail[last - literals[index]]);
    solver->effort += EFFORT_SORTED * (uint64_t)count;
}

uint32_t minimise_learned(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    Literals *learned = &analysis->learned;
    note_levels(solver);
    Literal *kept = learned->items + 1, *end = learned->items + learned->count;
    sort_latest_first(solver, kept, learned->count - 1);
    for (const Literal *first = kept, *next = kept; first != end; first = next) {
        uint32_t level = solver_assignment(solver, *first)->level;
        while (next != end && solver_assignment(solver, *next)->level == level)
            next++;
        kept = shorten(solver, (Span){first, (uint32_t)(next - first)}, kept);
    }
    learned->count = (uint32_t)(kept - learned->items);

    uint32_t glue = analysis->levels.count;
    while (analysis->levels.count)
        analysis->earliest.items[vector_pop(&analysis->levels)] = 0;
    return glue;
}
