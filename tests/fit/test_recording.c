/* With the number of each input taken for its value, a recording must come to the weight that the
 * reference engine finds, both as it was recorded and after the circuit has simplified it. */
#include "count/sweeping.h"
#include "fit/circuit/arithmetic.h"
#include "portfolio/parts.h"
#include "program/simplify/simplify.h"
#include "semantics/reference.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/random_program.h"

enum { INPUT_COUNT = 6 };

/* Odd inputs are variables, and even ones constants. */
static double value_of(Arena *arena, const Recording *recording)
{
    ArithmeticBuilder builder = arithmetic_builder(arena);
    uint32_t inputs[INPUT_COUNT];
    for (uint32_t number = 0; number < INPUT_COUNT; number++)
        inputs[number] = number % 2 ? arithmetic_variable(&builder, number)
                                    : arithmetic_constant(&builder, wide_of(number));
    uint32_t root = recording ? arithmetic_import(&builder, recording, inputs) : NODE_ZERO;
    ArithmeticCircuit circuit =
        arithmetic_finish(arena, &builder, INPUT_COUNT, &(Indices){&root, 1, 1});
    Wide *values = NEW_ARRAY(arena, Wide, arithmetic_node_count(&circuit));
    for (uint32_t number = 0; number < INPUT_COUNT; number++)
        values[number] = wide_of(number);
    arithmetic_evaluate(arena_task(arena), &circuit, values);
    return wide_digits_at(values[root], 0);
}

static Parts random_parts(Arena *arena, Random *random)
{
    ProgramShape shape = random_shape(random, 11);
    shape.factors = 1 + random_below(random, 10);
    shape.disjunction_percent = 0;
    Program *program = random_program(arena, random, &shape);
    VECTOR_EACH (Factor, factor, &program->factors)
        factor->factor = natural_of(1 + random_below(random, INPUT_COUNT - 1));
    Query *query = NEW(arena, Query);
    *query = (Query){simplify_program(arena, program, NULL).program, .weighted = true};
    return parts_of(arena, query);
}

typedef bool (*Recorder)(Arena *arena, Random *random, const Query *query, Reply *reply);

/* The weights are small enough for a double to be exact. */
static void judge(void **state, Recorder record, uint32_t seeds)
{
    uint32_t recorded = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        Parts parts = random_parts(arena, &random);
        for (uint32_t part = 1; part < parts.count; part++) {
            Query query = parts_query(program_new(arena), &parts, part);
            Reply expected = {0}, reply = {0};
            assert_true(reference_answer(arena, &query, &expected));
            query.is_symbolic = true;
            if (!record(arena, &random, &query, &reply))
                continue;
            if (value_of(arena, reply.recording) !=
                (double)natural_limbs(&expected.total.weight)[0])
                fail_msg("seed %d, part %u", (int)seed, part);
            recorded += reply.recording != NULL;
        }
        arena_free(arena);
    }
    assert_true(recorded > seeds / 2);
}

static bool by_sweep(Arena *arena, Random *random, const Query *query, Reply *reply)
{
    SweepPlan plan = {.is_shuffled = random_below(random, 4)};
    plan.is_tree = random_below(random, 2);
    plan.most_states = random_below(random, 3) ? 0 : 1 + random_below(random, 4);
    return reply_by_sweep(arena, random, query, plan, reply);
}

static bool by_components(Arena *arena, Random *random, const Query *query, Reply *reply)
{
    void *entrant = entrant_alone(arena, &COMPONENTS_METHOD, query, random_below(random, 2));
    while (COMPONENTS_METHOD.run(entrant, (Turn){1000000, 1}) == TURN_GOES_ON)
        continue;
    COMPONENTS_METHOD.reply(arena, entrant, reply);
    return true;
}

static void a_sweep_records_the_weight_with_branches_joins_and_passes(void **state)
{
    judge(state, by_sweep, rounds(400, 1200));
}

static void a_count_by_components_records_the_weight(void **state)
{
    judge(state, by_components, rounds(300, 800));
}

static void a_choice_that_matters_to_nothing_vanishes(void **state)
{
    ArithmeticBuilder builder = arithmetic_builder(fixture_arena(state));
    uint32_t yes = arithmetic_variable(&builder, 0), no = arithmetic_variable(&builder, 1);
    uint32_t rest = arithmetic_variable(&builder, 2);
    arithmetic_complement(&builder, yes, no);
    assert_int_equal(arithmetic_sum(&builder, arithmetic_product(&builder, no, rest),
                                    arithmetic_product(&builder, yes, rest)),
                     rest);
}

static void wide_numbers_neither_overflow_nor_underflow(void **state)
{
    Wide tiny = wide_of(1e-200), huge = wide_of(1e200);
    for (int squaring = 0; squaring < 20; squaring++) {
        tiny = wide_product(tiny, tiny);
        huge = wide_product(huge, huge);
    }
    assert_true(fabs(wide_log(tiny) / (1 << 20) - log(1e-200)) < 1e-10);
    assert_true(fabs(wide_to_double(wide_product(tiny, huge)) - 1) < 1e-8);
    assert_true(wide_to_double(wide_quotient(tiny, wide_sum(tiny, tiny))) == 0.5);
    assert_true(wide_log(wide_sum(tiny, WIDE_ZERO)) == wide_log(tiny));
    assert_true(wide_log(wide_sum(tiny, huge)) == wide_log(huge));
    assert_true(wide_to_double(wide_of(1e-100)) == 1e-100);

    Natural three = natural_of(3), power = natural_power(fixture_arena(state), &three, 5000);
    assert_true(fabs(wide_log(wide_of_natural(&power, -7001)) - 5000 * log(3) + 7001 * log(2)) <
                1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_sweep_records_the_weight_with_branches_joins_and_passes),
        FIXTURE_TEST(a_count_by_components_records_the_weight),
        FIXTURE_TEST(a_choice_that_matters_to_nothing_vanishes),
        FIXTURE_TEST(wide_numbers_neither_overflow_nor_underflow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
