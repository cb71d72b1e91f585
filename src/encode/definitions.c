#include "encode/definitions.h"

#include <assert.h>

enum { MOST_VARIABLES = 64, MOST_STEPS = 200, EFFORT_STEP = 5 };

DefinitionFinder definition_finder(Arena *arena, uint32_t variable_count, const bool *is_counted)
{
    return (DefinitionFinder){is_counted, .bit_of = NEW_ARRAY(arena, uint8_t, variable_count)};
}

static void add_bit(LiteralBits *bits, uint64_t bit, bool is_negative)
{
    *(is_negative ? &bits->negative : &bits->positive) |= bit;
}

/* Returns the candidates that may be part of a definition. */
static uint64_t write_rests(DefinitionFinder *finder, const Lists *clauses, Span candidates,
                            Variable variable)
{
    Variable others[MOST_VARIABLES];
    uint8_t other_count = 0;
    uint64_t usable = finder->negatives = 0;
    for (uint32_t i = 0; i < candidates.count; i++) {
        Span literals = lists_at(clauses, candidates.items[i]);
        bool is_usable = literals.count + other_count <= MOST_VARIABLES;
        finder->rests[i] = (LiteralBits){0};
        for (uint32_t j = 0; is_usable && j < literals.count; j++) {
            Variable other = literal_atom(literals.items[j]);
            bool is_negative = literal_is_negative(literals.items[j]);
            is_usable = finder->is_counted[other] || !finder->is_counted[variable];
            if (other == variable) {
                finder->negatives |= (uint64_t)is_negative << i;
                continue;
            }
            if (!finder->bit_of[other]) {
                others[other_count++] = other;
                finder->bit_of[other] = other_count;
            }
            add_bit(&finder->rests[i], (uint64_t)1 << (finder->bit_of[other] - 1), is_negative);
            finder->effort += EFFORT_STEP;
        }
        usable |= (uint64_t)is_usable << i;
    }
    while (other_count)
        finder->bit_of[others[--other_count]] = 0;
    return usable;
}

/* DPLL. Returns some of the clauses that have no solution with these true literals, or 0. */
static uint64_t refute(DefinitionFinder *finder, uint64_t clauses, LiteralBits true_literals)
{
    if (!finder->steps_left)
        return 0;
    finder->steps_left--;
    uint64_t unset = ~(true_literals.positive | true_literals.negative);
    LiteralBits shortest = {0};
    int least = MOST_VARIABLES + 1;
    for (uint64_t left = clauses; left; left &= left - 1) {
        LiteralBits rest = finder->rests[__builtin_ctzll(left)];
        int length = __builtin_popcountll((rest.positive | rest.negative) & unset);
        finder->effort += EFFORT_STEP;
        if (rest.positive & true_literals.positive || rest.negative & true_literals.negative) {
            clauses &= ~(left & -left);
        } else if (length == 0) {
            return left & -left;
        } else if (length < least) {
            least = length;
            shortest = rest;
        }
    }
    if (!clauses)
        return 0;
    uint64_t open = (shortest.positive | shortest.negative) & unset, bit = open & -open;
    LiteralBits with = true_literals, without = true_literals;
    add_bit(&with, bit, shortest.negative & bit);
    add_bit(&without, bit, shortest.positive & bit);
    uint64_t first = refute(finder, clauses, with);
    uint64_t second = first ? refute(finder, clauses, without) : 0;
    return second ? first | second : 0;
}

/* Each clause that the definition can do without is dropped from it. */
uint64_t definition_among(DefinitionFinder *finder, const Lists *clauses, Span candidates,
                          Variable variable)
{
    assert(candidates.count <= MOST_CANDIDATES);
    finder->steps_left = MOST_STEPS;
    finder->effort = 0;
    uint64_t usable = write_rests(finder, clauses, candidates, variable);
    uint64_t definition = refute(finder, usable, (LiteralBits){0});
    for (uint64_t left = definition; left; left &= (left - 1) & definition) {
        uint64_t smaller = refute(finder, definition & ~(left & -left), (LiteralBits){0});
        definition = smaller ? smaller : definition;
    }
    return definition;
}

/* That is when all its resolvents are tautologies. */
bool definition_is_total(const DefinitionFinder *finder, uint64_t definition)
{
    for (uint64_t first = definition & ~finder->negatives; first; first &= first - 1)
        for (uint64_t second = definition & finder->negatives; second; second &= second - 1) {
            LiteralBits a = finder->rests[__builtin_ctzll(first)];
            LiteralBits b = finder->rests[__builtin_ctzll(second)];
            if (!(a.positive & b.negative) && !(a.negative & b.positive))
                return false;
        }
    return true;
}
