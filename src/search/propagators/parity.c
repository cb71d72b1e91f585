#include "search/propagators/parity.h"

#define NO_COLUMN UINT32_MAX

enum { COLUMNS_PER_WORD = 64, EFFORT_COLUMN = 2, EFFORT_ROW = 4 };

/* Each row says that an even number of its columns hold. The last column always does. */
struct Parities {
    Indices variables; /* by column, but for the last */
    uint32_t row_count, words;
    uint64_t *rows;
    uint32_t *pivots;       /* by row, or NO_COLUMN */
    uint64_t *unset, *held; /* the columns with no value, and the true ones */
    Literals reason;
};

static uint64_t *row_at(const Parities *parities, uint32_t index)
{
    return parities->rows + (size_t)index * parities->words;
}

static bool has_column(const uint64_t *row, uint32_t column)
{
    return row[column / COLUMNS_PER_WORD] >> column % COLUMNS_PER_WORD & 1;
}

static void add_column(uint64_t *row, uint32_t column, bool is_in)
{
    row[column / COLUMNS_PER_WORD] |= (uint64_t)is_in << column % COLUMNS_PER_WORD;
}

Parities *parities_random(Arena *arena, const Indices *variables, uint32_t count, Random *random)
{
    uint32_t words = variables->count / COLUMNS_PER_WORD + 1;
    Parities *parities = NEW(arena, Parities);
    *parities = (Parities){.variables = *variables,
                           .row_count = count,
                           .words = words,
                           .rows = NEW_ARRAY(arena, uint64_t, size_product(count, words)),
                           .pivots = NEW_ARRAY(arena, uint32_t, count),
                           .unset = NEW_ARRAY(arena, uint64_t, words),
                           .held = NEW_ARRAY(arena, uint64_t, words)};
    for (uint32_t index = 0; index < count; index++) {
        uint64_t *row = row_at(parities, index);
        for (uint32_t word = 0; word < words; word++)
            row[word] = random_word(random);
        row[words - 1] >>= COLUMNS_PER_WORD - 1 - variables->count % COLUMNS_PER_WORD;
        parities->pivots[index] = NO_COLUMN;
    }
    return parities;
}

static void read_values(Solver *solver, Parities *parities)
{
    memset(parities->unset, 0, parities->words * sizeof *parities->unset);
    memset(parities->held, 0, parities->words * sizeof *parities->held);
    for (uint32_t column = 0; column < parities->variables.count; column++) {
        Literal literal = literal_positive(parities->variables.items[column]);
        add_column(parities->unset, column, solver_is_unset(solver, literal));
        add_column(parities->held, column, solver_is_true(solver, literal));
    }
    add_column(parities->held, parities->variables.count, true);
    solver_spend(solver, EFFORT_COLUMN * (uint64_t)parities->variables.count +
                             EFFORT_ROW * (uint64_t)parities->row_count * (parities->words + 1));
}

/* Makes a column of the row that has no value its pivot, if there is one. */
static void move_pivot(Solver *solver, Parities *parities, uint32_t index)
{
    const uint64_t *row = row_at(parities, index);
    uint32_t word = 0, words = parities->words;
    while (word < words && !(row[word] & parities->unset[word]))
        word++;
    if (word == words)
        return;
    uint32_t pivot = parities->pivots[index] =
        word * COLUMNS_PER_WORD + (uint32_t)__builtin_ctzll(row[word] & parities->unset[word]);
    for (uint32_t other = 0; other < parities->row_count; other++) {
        uint64_t *target = row_at(parities, other);
        uint64_t mask = -(uint64_t)(other != index && has_column(target, pivot));
        for (word = 0; word < words; word++)
            target[word] ^= row[word] & mask;
    }
    solver_spend(solver, (uint64_t)parities->row_count * (words + 2));
}

static Reason explain_row(Solver *solver, Parities *parities, const uint64_t *row)
{
    Literals *reason = &parities->reason;
    reason->count = 0;
    for (uint32_t word = 0; word < parities->words; word++)
        for (uint64_t rest = row[word] & ~parities->unset[word]; rest; rest &= rest - 1) {
            uint32_t column = word * COLUMNS_PER_WORD + (uint32_t)__builtin_ctzll(rest);
            if (column < parities->variables.count)
                vector_push(solver->arena, reason,
                            literal_complement(
                                solver_true_literal(solver, parities->variables.items[column])));
        }
    solver_spend(solver, EFFORT_ROW * (uint64_t)reason->count);
    return solver_record(solver, reason);
}

static bool propagate_row(Solver *solver, Parities *parities, uint32_t index)
{
    const uint64_t *row = row_at(parities, index);
    uint64_t held = 0, seen = 0;
    for (uint32_t word = 0; word < parities->words; word++) {
        uint64_t unset = row[word] & parities->unset[word];
        if (unset && (seen || unset & (unset - 1)))
            return true;
        seen |= unset;
        held ^= row[word] & parities->held[word];
    }
    bool is_odd = __builtin_parityll(held);
    if (!seen)
        return !is_odd || solver_imply(solver, LITERAL_FALSE, explain_row(solver, parities, row));
    Literal pivot = literal_positive(parities->variables.items[parities->pivots[index]]);
    return solver_imply(solver, is_odd ? pivot : literal_complement(pivot),
                        explain_row(solver, parities, row));
}

bool parities_propagate(Solver *solver)
{
    Parities *parities = solver->parities;
    read_values(solver, parities);
    for (uint32_t index = 0; index < parities->row_count; index++) {
        uint32_t pivot = parities->pivots[index];
        if (pivot == NO_COLUMN || !has_column(parities->unset, pivot))
            move_pivot(solver, parities, index);
    }
    for (uint32_t index = 0; index < parities->row_count; index++)
        if (!propagate_row(solver, parities, index))
            return false;
    return true;
}
