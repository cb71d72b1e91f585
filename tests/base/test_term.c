#include "support/fixture.h"

#include "base/term.h"

static Term function(TermTable *table, const char *name, uint32_t arity, const Term *arguments)
{
    Name interned = name_intern(table, name, strlen(name));
    return term_function(table, signature_intern(table, interned, arity, false), arguments);
}

static Term string(TermTable *table, const char *content)
{
    return term_string(table, name_intern(table, content, strlen(content)));
}

static void integers_keep_their_value_on_both_sides_of_the_inline_range(void **state)
{
    TermTable *table = term_table_new(fixture_arena(state));
    const int64_t values[] = {INT64_MIN, -(1 << 30) - 1, -(1 << 30), -1,
                              0,         (1 << 30) - 1,  1 << 30,    INT64_MAX};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        Term term = term_integer(table, values[i]);
        assert_int_equal(term_kind(table, term), TERM_KIND_INTEGER);
        assert_int_equal(term_integer_value(table, term), values[i]);
        assert_int_equal(term_integer(table, values[i]), term);
        assert_true(!i || term_compare(table, term_integer(table, values[i - 1]), term) < 0);
    }
}

static void terms_are_ordered_and_printed_as_in_clingo(void **state)
{
    Arena *arena = fixture_arena(state);
    TermTable *table = term_table_new(arena);
    Term one = term_integer(table, 1), two = term_integer(table, 2);
    const struct {
        Term term;
        const char *text;
    } ascending[] = {
        {TERM_INFIMUM, "#inf"},
        {term_integer(table, INT64_MIN), "-9223372036854775808"},
        {one, "1"},
        {function(table, "", 0, NULL), "()"},
        {function(table, "b", 0, NULL), "b"},
        {term_opposite(table, function(table, "a", 0, NULL)), "-a"},
        {string(table, "a\"\\\n"), "\"a\\\"\\\\\\n\""},
        {string(table, "b"), "\"b\""},
        {function(table, "", 1, &two), "(2,)"},
        {function(table, "z", 1, &one), "z(1)"},
        {function(table, "f", 2, (Term[]){one, one}), "f(1,1)"},
        {function(table, "f", 2, (Term[]){one, two}), "f(1,2)"},
        {term_opposite(table, function(table, "a", 1, &one)), "-a(1)"},
        {TERM_SUPREMUM, "#sup"},
    };
    size_t count = sizeof ascending / sizeof *ascending;
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(term_text(arena, table, ascending[i].term), ascending[i].text);
        for (size_t j = 0; j < count; j++) {
            int order = term_compare(table, ascending[i].term, ascending[j].term);
            assert_int_equal(order < 0, i < j);
            assert_int_equal(order > 0, i > j);
        }
    }
}

static void a_batch_makes_the_same_terms_that_a_lookup_finds(void **state)
{
    TermTable *table = term_table_new(fixture_arena(state));
    Term large = term_integer(table, INT64_MAX), text = string(table, "text");
    Signature pair = signature_intern(table, NAME_EMPTY, 2, false);
    for (int64_t round = 0; round < 100; round++) {
        Term arguments[TERM_BATCH][2], pairs[TERM_BATCH];
        for (int64_t i = 0; i < TERM_BATCH; i++) {
            arguments[i][0] = term_integer(table, round);
            arguments[i][1] = term_integer(table, i / 2);
            assert_int_equal(term_find_function(table, pair, arguments[i]), TERM_NONE);
        }
        term_functions(table, pair, &arguments[0][0], TERM_BATCH, pairs);
        for (uint32_t i = 0; i < TERM_BATCH; i++) {
            assert_int_equal(term_find_function(table, pair, arguments[i]), pairs[i]);
            assert_int_equal(pairs[i], pairs[i ^ 1]);
            assert_int_not_equal(term_index(pairs[i]), term_index(pairs[i ^ 2]));
        }
    }
    assert_int_equal(term_integer(table, INT64_MAX), large);
    assert_int_equal(string(table, "text"), text);
}

static void deep_terms_are_compared_and_printed_without_recursion(void **state)
{
    enum { DEPTH = 200000 };
    Arena *arena = fixture_arena(state);
    TermTable *table = term_table_new(arena);
    Term low = term_integer(table, 1), high = term_integer(table, 2);
    for (int i = 0; i < DEPTH; i++) {
        low = function(table, "f", 1, &low);
        high = function(table, "f", 1, &high);
    }
    assert_int_equal(term_depth(table, low), DEPTH);
    assert_true(term_compare(table, low, high) < 0);
    assert_int_equal(strlen(term_text(arena, table, low)), DEPTH * strlen("f()") + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(integers_keep_their_value_on_both_sides_of_the_inline_range),
        FIXTURE_TEST(terms_are_ordered_and_printed_as_in_clingo),
        FIXTURE_TEST(a_batch_makes_the_same_terms_that_a_lookup_finds),
        FIXTURE_TEST(deep_terms_are_compared_and_printed_without_recursion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
