/* The iterator, the oracle and the shards, against the reference engine's list of answer sets. */
#include "search/oracle.h"

#include "search/enumerate/cubes.h"
#include "search/puzzles.h"
#include "semantics/reference.h"
#include "semantics/stable.h"
#include "support/fixture.h"
#include "support/random_program.h"

typedef struct {
    Arena *arena;
    Random random;
    Query query;
    AnswerSets expected;
} Case;

static void for_random_cases(void **state, unsigned features, void (*check)(Case *))
{
    for (uint64_t seed = 0; seed < rounds(250, 800); seed++) {
        Case test = {.arena = arena_child(fixture_arena(state)), .random = {seed}};
        ProgramShape shape = random_shape(&test.random, 11);
        const Program *program = random_program(test.arena, &test.random, &shape);
        test.query = random_query(test.arena, &test.random, program, features);
        assert_true(reference_list(test.arena, &test.query, &test.expected));
        check(&test);
        arena_free(test.arena);
    }
}

static AtomSet set_of(Arena *arena, const Program *program, const bool *holds)
{
    AtomSet set = atom_set_new(arena, program);
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        if (holds[atom])
            atom_set_add(&set, atom);
    return set;
}

static bool count_as_one(const Query *query, const AtomSet *a, const AtomSet *b)
{
    VECTOR_EACH (const Atom, atom, &query->projection)
        if (atom_set_has(a, *atom) != atom_set_has(b, *atom))
            return false;
    return query->project || atom_set_equal(a, b);
}

static bool satisfies_all(const AtomSet *set, const Literals *literals)
{
    VECTOR_EACH (const Literal, literal, literals)
        if (!atom_set_satisfies(set, *literal))
            return false;
    return true;
}

static bool is_possible(const Case *test, const Literals *literals)
{
    VECTOR_EACH (const AtomSet, set, &test->expected)
        if (satisfies_all(set, literals))
            return true;
    return false;
}

static void check_iterator(Case *test)
{
    const Program *program = test->query.program;
    AnswerSets *left = &test->expected;
    Oracle *oracle = oracle_new(test->arena, &test->query);
    for (const bool *holds; (holds = oracle_next(oracle));) {
        AtomSet set = set_of(test->arena, program, holds);
        assert_int_equal(verify_stable(test->arena, program, &set).kind, VERDICT_STABLE);
        uint32_t match = 0;
        while (match < left->count && !count_as_one(&test->query, &set, &left->items[match]))
            match++;
        assert_true(match < left->count);
        left->items[match] = vector_pop(left);
        assert_true(left->count == 0 || !oracle_is_exhausted(oracle));
    }
    assert_int_equal(left->count, 0);
    assert_true(oracle_is_exhausted(oracle));
}

static void the_iterator_gives_each_answer_set_once(void **state)
{
    for_random_cases(state, QUERY_ASSUMPTIONS | QUERY_PROJECT, check_iterator);
}

static void check_oracle(Case *test)
{
    const Program *program = test->query.program;
    Oracle *oracle = oracle_new(test->arena, &test->query);
    uint32_t literal_count = 2 * MAX(program_atom_count(program), 1);
    Literals assumed = {0};
    for (uint32_t call = 0; call < 12; call++) {
        assumed.count = assumed.count * random_below(&test->random, 5) / 4;
        for (uint32_t added = random_below(&test->random, 4); added > 0; added--)
            vector_push(test->arena, &assumed, random_below(&test->random, literal_count));
        const bool *holds = oracle_solve(oracle, assumed.items, assumed.count);
        assert_int_equal(holds != NULL, is_possible(test, &assumed));
        if (holds) {
            AtomSet set = set_of(test->arena, program, holds);
            assert_true(satisfies_all(&set, &assumed));
            assert_int_equal(verify_stable(test->arena, program, &set).kind, VERDICT_STABLE);
        } else {
            Literals core = oracle_core(oracle);
            assert_false(is_possible(test, &core));
        }
    }
}

static void the_oracle_finds_an_answer_set_or_a_core(void **state)
{
    for_random_cases(state, QUERY_ASSUMPTIONS, check_oracle);
}

static uint64_t count_of_shard(Arena *arena, const Query *query, uint32_t index, uint32_t count)
{
    uint64_t total = 0;
    Cubes cubes = shard_cubes(arena, query, index, count, &(uint64_t){0});
    VECTOR_EACH (Literals, cube, &cubes) {
        Query part = *query;
        vector_append(arena, cube, query->assumptions.items, query->assumptions.count);
        part.assumptions = *cube;
        total += count_by_search(arena, &part);
    }
    return total;
}

static void check_shards(Case *test)
{
    uint32_t count = 1 + random_below(&test->random, 3);
    uint64_t total = 0;
    for (uint32_t index = 0; index < count; index++)
        total += count_of_shard(test->arena, &test->query, index, count);
    assert_int_equal(total, test->expected.count);
}

static void the_counts_of_shards_add_up(void **state)
{
    for_random_cases(state, QUERY_ASSUMPTIONS | QUERY_PROJECT, check_shards);
}

static void shards_are_about_even(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = puzzle_queens(arena, 10)};
    for (uint32_t index = 0; index < 4; index++)
        assert_in_range(count_of_shard(arena, &query, index, 4), 724 / 4 * 3 / 4, 724 / 4 * 5 / 4);
}

static void shards_of_one_split_have_one_hash_and_other_splits_another(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = puzzle_queens(arena, 8)};
    uint64_t first = 0, second = 0, other = 0;
    shard_cubes(arena, &query, 0, 2, &first);
    shard_cubes(arena, &query, 1, 2, &second);
    vector_push(arena, &query.assumptions, literal_negative(1));
    shard_cubes(arena, &query, 0, 2, &other);
    assert_int_equal(first, second);
    assert_int_not_equal(first, other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_iterator_gives_each_answer_set_once),
        FIXTURE_TEST(the_oracle_finds_an_answer_set_or_a_core),
        FIXTURE_TEST(the_counts_of_shards_add_up),
        FIXTURE_TEST(shards_of_one_split_have_one_hash_and_other_splits_another),
        FIXTURE_TEST(shards_are_about_even),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
