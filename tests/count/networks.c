#include "count/networks.h"

#include "syntax/parsed.h"

#include "ground/ground.h"

#include <assert.h>

enum { MOST_VARIABLES = 64, MOST_PARENTS = 3 };

typedef struct {
    Arena *arena;
    Random *random;
    Text text;
    uint32_t sizes[MOST_VARIABLES];
    uint32_t variable, parents[MOST_PARENTS], parent_count, facts;
} Author;

static uint32_t below(Author *author, uint32_t bound)
{
    assert(bound > 0);
    return random_below(author->random, bound);
}

#define WRITE(author, ...) text_printf((author)->arena, &(author)->text, __VA_ARGS__)

static void write_body(Author *author, uint32_t row)
{
    WRITE(author, " :- 1 = 1");
    for (uint32_t i = 0; i < author->parent_count; i++) {
        uint32_t parent = author->parents[i], size = author->sizes[parent];
        if (size == 2 && row % 2 && parent % 2)
            WRITE(author, ", not v(%u,0)", parent);
        else
            WRITE(author, ", v(%u,%u)", parent, row % size);
        row /= size;
    }
}

/* Some probabilities are 0, and some rows leave a remainder. */
static void write_distribution(Author *author)
{
    uint32_t size = author->sizes[author->variable], whole = 2 + below(author, 19), left = whole;
    for (uint32_t value = 0; value < size; value++) {
        uint32_t part = value + 1 == size && below(author, 6) ? left : below(author, left + 1);
        WRITE(author, "%s%u/%u::v(%u,%u)", value ? "; " : "", part, whole, author->variable, value);
        left -= part;
    }
}

static void write_row(Author *author, uint32_t style, uint32_t row)
{
    uint32_t variable = author->variable, size = author->sizes[variable];
    if (style == 0) {
        WRITE(author, "%sv(%u,%u)", below(author, 2) ? "1::" : "", variable, below(author, size));
    } else if (style == 1) {
        WRITE(author, "1 { v(%u,0..%u) } 1", variable, below(author, size));
    } else if (style == 2) {
        WRITE(author, "v(%u,0); v(%u,1)", variable, variable);
    } else if (style == 3 && author->parent_count < 2) {
        WRITE(author, "0.3::f(%u).\nv(%u,0)", ++author->facts, variable);
        write_body(author, row);
        WRITE(author, ", f(%u).\nv(%u,1)", author->facts, variable);
        write_body(author, row);
        WRITE(author, ", not f(%u).\n", author->facts);
        return;
    } else {
        write_distribution(author);
    }
    write_body(author, row);
    WRITE(author, ".\n");
}

static void write_variable(Author *author)
{
    uint32_t variable = author->variable, style = below(author, 10), rows = 1;
    author->sizes[variable] = 2 + below(author, 2);
    author->parent_count = below(author, MIN(variable, MOST_PARENTS - 1) + 1);
    for (uint32_t i = 0; i < author->parent_count; i++) {
        author->parents[i] = variable - 1 - below(author, MIN(variable, 4));
        rows *= author->sizes[author->parents[i]];
    }
    bool is_noisy_or = style == 4 && variable;
    for (uint32_t cause = 0; is_noisy_or && cause < 3; cause++) {
        write_distribution(author);
        WRITE(author, " :- v(%u,%u).\n", variable - 1 - below(author, MIN(variable, 4)),
              below(author, 2));
    }
    for (uint32_t row = 0; !is_noisy_or && row < rows; row++)
        write_row(author, below(author, 8) ? style : 0, row);
    if (!below(author, 5))
        WRITE(author, ":- %sv(%u,%u).\n", below(author, 2) ? "not " : "", variable,
              below(author, 2));
    if (!below(author, 8))
        WRITE(author, ":- v(%u,0), v(%u,1).\n", variable, below(author, variable + 1));
}

Program *ground_text(Arena *arena, const char *text)
{
    Parsed parsed = parsed_text(arena, text);
    assert_int_equal(parsed.failure, FAILURE_NONE);
    GroundContext context = {
        .terms = parsed.context.terms, parsed.context.sources, parsed.context.diagnostics, true};
    return ground_program(arena, &context, &parsed.tree);
}

Program *random_network_program(Arena *arena, Random *random, uint32_t variable_count)
{
    Author author = {.arena = arena, .random = random};
    for (; author.variable < variable_count; author.variable++)
        write_variable(&author);
    return ground_text(arena, text_string(arena, &author.text));
}

static Table random_table(Arena *arena, Random *random, const Indices *sizes, uint32_t first,
                          uint32_t limbs)
{
    Table table = {0};
    for (uint32_t variable = first, left = 1 + random_below(random, 3); left--;
         variable = random_below(random, MAX(sizes->count, 1)))
        if (!scope_has(&table.scope, variable))
            vector_push(arena, &table.scope, variable);
    Limb *digits = NEW_ARRAY(arena, Limb, limbs);
    for (RowKey key = 0; key < (RowKey)1 << scope_bits(sizes, &table.scope); key++) {
        bool is_row = key == 0 || random_below(random, 6);
        VECTOR_EACH (const uint32_t, variable, &table.scope)
            is_row &= field_value(scope_field(sizes, &table.scope, *variable), key) <
                      sizes->items[*variable];
        if (!is_row)
            continue;
        for (uint32_t i = 0; i < limbs; i++)
            digits[i] = random_below(random, 3) ? UINT64_MAX >> random_below(random, 64)
                                                : random_word(random) | 1;
        vector_push(arena, &table.keys, key);
        vector_push(arena, &table.entries,
                    natural_from_limbs(arena, digits, random_below(random, 2) ? limbs : 1));
    }
    return table;
}

Network random_tables(Arena *arena, Random *random, uint32_t variable_count, uint32_t table_count,
                      uint32_t limbs)
{
    Network network = {0};
    assert(variable_count > 0);
    for (uint32_t variable = 0; variable < variable_count; variable++)
        vector_push(arena, &network.sizes, 1 + random_below(random, 4));
    for (uint32_t index = 0; index < MAX(table_count, variable_count); index++)
        vector_push(arena, &network.tables,
                    random_table(arena, random, &network.sizes, index % variable_count, limbs));
    return network;
}

void assert_same_sums(const Elimination *a, const Elimination *b)
{
    assert_int_equal(a->stage, ELIMINATION_DONE);
    assert_int_equal(b->stage, ELIMINATION_DONE);
    assert_int_equal(natural_compare(&a->sum, &b->sum), 0);
    for (uint32_t probe = 0; probe < a->network->probe_count; probe++)
        for (uint32_t value = 0; value < a->network->tables.items[probe].keys.count; value++)
            assert_int_equal(natural_compare(&a->shares[probe][value], &b->shares[probe][value]),
                             0);
}
