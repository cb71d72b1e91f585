/* Propagation, where the search spends most of its time.
 *
 * The cheap kinds run first and to their end: implications and groups, which need no upkeep. Then
 * one more literal goes through the clauses and the inequalities, and only when all of that is
 * quiet are the loops searched for an unfounded set. */
#include "search/cdcl/clauses.h"
#include "search/propagators/inequality.h"
#include "search/propagators/parity.h"
#include "search/propagators/unfounded.h"

/* The effort of each step, in about nanoseconds. */
enum { EFFORT_LITERAL = 8, EFFORT_IMPLICATION = 1, EFFORT_WATCH = 2, EFFORT_CLAUSE = 10 };

/* Whether a literal is true already is hard to predict, so those that are not are first sifted out
 * with no branch. For a group, `negate` is 1. */
static inline Literal *sift(const Value *values, Span literals, Literal negate, Literal *into)
{
    for (uint32_t position = 0; position < literals.count; position++) {
        *into = literals.items[position] ^ negate;
        into += values[*into] <= 0;
    }
    return into;
}

static inline bool propagate_implications(Solver *solver, Literal literal)
{
    const Problem *problem = solver->problem;
    Span implied = graph_successors(&problem->implications, literal);
    Span groups = graph_successors(&problem->groups_of, literal);
    solver->effort += EFFORT_LITERAL + EFFORT_IMPLICATION * implied.count;
    if (!(implied.count | groups.count))
        return true;
    Literal *end = sift(solver->values, implied, 0, solver->sifted);
    /* The literal does not exclude itself, so its complement must slip through the sieve. */
    solver->values[literal_complement(literal)] = VALUE_TRUE;
    for (uint32_t position = 0; position < groups.count; position++) {
        Span members = graph_successors(&problem->groups, groups.items[position]);
        solver->effort += EFFORT_LITERAL + EFFORT_IMPLICATION * members.count;
        end = sift(solver->values, members, 1, end);
    }
    solver->values[literal_complement(literal)] = VALUE_FALSE;
    Reason reason = reason_of(REASON_LITERAL, literal_complement(literal));
    for (const Literal *next = solver->sifted; next != end; next++)
        if (!solver_imply(solver, *next, reason))
            return false;
    return true;
}

/* The sum of two values is negative just when one is false and the other is not true. */
static inline bool propagate_ternaries(Solver *solver, Literal falsified)
{
    const Value *values = solver->values;
    Span others = graph_successors(&solver->problem->ternaries, falsified);
    solver->effort += others.count;
    for (const Literal *pair = others.items; pair != others.items + others.count; pair += 2) {
        if (values[pair[0]] + values[pair[1]] >= 0)
            continue;
        bool is_first_false = values[pair[0]] < 0;
        Literal antecedents[] = {falsified, pair[!is_first_false]};
        if (!solver_imply(solver, pair[is_first_false],
                          solver_record(solver, &(Literals){antecedents, 2, 2})))
            return false;
    }
    return true;
}

/* The position of an unwatched literal that is not false, or 0. Going on from where the last search
 * ended keeps a long clause from costing its length again and again. */
static inline uint32_t find_replacement(const Value *values, Clause *clause)
{
    for (uint32_t position = clause->searched; position < clause->size; position++)
        if (values[clause->literals[position]] >= 0)
            return clause->searched = position;
    for (uint32_t position = 2; position < clause->searched; position++)
        if (values[clause->literals[position]] >= 0)
            return clause->searched = position;
    return 0;
}

static inline bool propagate_clauses(Solver *solver, Literal falsified)
{
    Clauses *clauses = solver->clauses;
    Watches *watches = &clauses->watches[falsified];
    if (!watches->count)
        return true;
    const Value *values = solver->values;
    uint32_t *words = clauses->words.items;
    Watch *next = watches->items, *kept = next, *end = next + watches->count;
    uint64_t effort = EFFORT_WATCH * watches->count;
    bool is_consistent = true;
    while (next != end) {
        Watch watch = *kept++ = *next++;
        if (values[watch.blocker] > 0)
            continue;
        if (watch.place & WATCH_OF_PAIR) {
            is_consistent =
                solver_imply(solver, watch.blocker, reason_of(REASON_LITERAL, falsified));
            if (!is_consistent)
                break;
            continue;
        }
        effort += EFFORT_CLAUSE;
        Clause *clause = (Clause *)(words + watch.place);
        Literal *literals = clause->literals;
        Literal other = literals[0] ^ literals[1] ^ falsified;
        kept[-1].blocker = other;
        if (values[other] > 0)
            continue;
        uint32_t position = find_replacement(values, clause);
        Literal replacement = literals[position];
        if (!position) {
            is_consistent = solver_imply(solver, other, reason_of(REASON_CLAUSE, watch.place));
            if (!is_consistent)
                break;
        } else if (values[replacement] > 0) {
            kept[-1].blocker = replacement;
        } else {
            literals[position] = falsified;
            literals[0] = other;
            literals[1] = replacement;
            vector_push(solver->arena, &clauses->watches[replacement], (Watch){other, watch.place});
            kept--;
        }
    }
    while (next != end)
        *kept++ = *next++;
    watches->count = (uint32_t)(kept - watches->items);
    solver->effort += effort;
    return is_consistent;
}

static bool propagate_constraints(Solver *solver)
{
    bool has_inequalities = solver->problem->inequalities.count > 0;
    while (solver->watched_count < solver->trail_count) {
        while (solver->implied_count < solver->trail_count) {
            Literal literal = solver->trail[solver->implied_count++];
            __builtin_prefetch(&solver->clauses->watches[literal_complement(literal)]);
            __builtin_prefetch(&solver->problem->ternaries.starts[literal_complement(literal)]);
            if (!propagate_implications(solver, literal))
                return false;
        }
        Literal falsified = literal_complement(solver->trail[solver->watched_count++]);
        if (has_inequalities && !inequality_propagate(solver, falsified))
            return false;
        if (!propagate_ternaries(solver, falsified) || !propagate_clauses(solver, falsified))
            return false;
    }
    return true;
}

bool solver_propagate(Solver *solver)
{
    bool is_consistent;
    do {
        uint64_t before = solver->effort;
        is_consistent = propagate_constraints(solver);
        task_spend(solver->task, (solver->effort - before) / 4 + 1);
        if (is_consistent && solver->unfounded)
            is_consistent = unfounded_propagate(solver);
        if (solver->parities && is_consistent && solver->watched_count == solver->trail_count)
            is_consistent = parities_propagate(solver);
    } while (is_consistent && solver->watched_count < solver->trail_count);
    return is_consistent;
}
