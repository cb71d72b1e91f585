#include "count/networks.h"
#include "count/tables/reduce.h"
#include "count/tables/rotations.h"
#include "count/tabulation/tabulate.h"
#include "portfolio/portfolio.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

enum { TALLIES = QUERY_ASSUMPTIONS | QUERY_WEIGHTED | QUERY_WATCHED };

/* In turns of random length. Returns false if the method declines. */
static bool reply_by_tables(Arena *arena, Random *random, const Query *query, Reply *reply)
{
    void *shared = TABLES_METHOD.prepare(arena, query);
    if (!shared)
        return false;
    void *entrant = TABLES_METHOD.start(arena, shared, 0);
    TurnEnd end = TURN_GOES_ON;
    while (end == TURN_GOES_ON)
        end = TABLES_METHOD.run(entrant, (Turn){1 + random_below(random, 300), 1});
    assert_int_equal(end, TURN_FINISHED);
    TABLES_METHOD.reply(arena, entrant, reply);
    return true;
}

static void random_programs_are_counted_as_by_the_reference_engine(void **state)
{
    uint32_t answered = 0;
    for (uint32_t seed = 0; seed < rounds(1500, 30000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 11);
        shape.loop_percent *= seed % 8 == 0;
        Program *program = random_program(arena, &random, &shape);
        VECTOR_EACH (Factor, factor, &program->factors)
            if (seed % 8 != 1 && natural_is_zero(&factor->factor))
                factor->factor = natural_of(10);
        Query query = random_query(arena, &random, program, TALLIES);
        Simplified simplified = simplify_program(arena, program, NULL);
        Query smaller = simplified_query(arena, &simplified, &query);
        Reply reply = {0};
        if (reply_by_tables(arena, &random, &smaller, &reply)) {
            answered++;
            if (!reply_matches_reference(arena, &query, &reply))
                fail_msg("seed %u", seed);
        }
        arena_free(arena);
    }
    assert_true(answered > rounds(1500, 30000) * 3 / 4);
}

static void assert_same_tally(const Tally *a, const Tally *b, uint32_t seed)
{
    if (natural_compare(&a->count, &b->count) || natural_compare(&a->weight, &b->weight))
        fail_msg("seed %u", seed);
}

static void networks_in_any_encoding_are_counted_as_by_search(void **state)
{
    uint32_t satisfiable = 0;
    for (uint32_t seed = 0; seed < rounds(150, 3000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        Program *program = random_network_program(arena, &random, 2 + seed % 6);
        Query query = random_query(arena, &random, program, seed % 4 ? QUERY_WATCHED : TALLIES);
        query.weighted = true;
        query.watched.count = MIN(query.watched.count, seed % 3 ? 3 : UINT32_MAX);
        Simplified simplified = simplify_program(arena, program, NULL);
        Query smaller = simplified_query(arena, &simplified, &query);
        Reply reply = {0}, expected = {0};
        if (reply_by_tables(arena, &random, &smaller, &reply)) {
            reply_by_search(arena, &query, &expected);
            assert_same_tally(&reply.total, &expected.total, seed);
            for (uint32_t i = 0; i < query.watched.count; i++)
                assert_same_tally(&reply.watched[i], &expected.watched[i], seed);
            satisfiable += !natural_is_zero(&reply.total.count);
        }
        arena_free(arena);
    }
    assert_true(satisfiable > rounds(150, 3000) / 2);
}

static const Tabulation *tabulation_of_text(Arena *arena, const char *text)
{
    const Program *program = ground_text(arena, text);
    Query query = {.program = simplify_program(arena, program, NULL).program, .weighted = true};
    return tabulate(arena, weighted_rules_of(arena, &query), 1000000);
}

#define SUM_AND_CHILD                                                                              \
    "0.2::a(0); 0.3::a(1); 0.5::a(2).  0.6::b(0); 0.4::b(1)."                                      \
    "sum(X + Y) :- a(X), b(Y)."                                                                    \
    "0.25::c(0); 0.75::c(1) :- sum(S), S < 2.  0.1::c(0); 0.9::c(1) :- sum(S), S >= 2."

static void heads_that_exclude_each_other_are_one_variable(void **state)
{
    const Tabulation *tabulation =
        tabulation_of_text(fixture_arena(state), SUM_AND_CHILD ":- c(0), c(1).");
    assert_int_equal(tabulation->counts.sizes.count, 4);
    assert_true(scope_rows(&tabulation->counts.sizes, &(Indices){(uint32_t[]){0, 1, 2, 3}, 4, 4}) ==
                3 * 2 * 4 * 2);
}

/* Each value of x is also disjoint from two of y's, and the rules come in no helpful order. */
static void two_functions_of_one_parent_are_told_apart_by_their_children(void **state)
{
    const Tabulation *tabulation = tabulation_of_text(
        fixture_arena(state),
        "1 { p(0..5) } 1. x(0) :- p(0;1). y(1) :- p(2;3). y(0) :- p(0;1). x(2) :- p(4;5)."
        "x(1) :- p(2;3). y(2) :- p(4;5). :- a, b."
        "0.1::a :- x(0). 0.2::a :- x(1). 0.3::a :- x(2). 0.4::b :- y(0). 0.6::b :- y(1). 0.7::b :- "
        "y(2).");
    assert_int_equal(tabulation->counts.sizes.count, 5);
    VECTOR_EACH (const Table, table, &tabulation->counts.tables)
        assert_true(table->scope.count <= 2);
}

static void a_network_without_evidence_is_all_barren(void **state)
{
    Arena *arena = fixture_arena(state);
    const Tabulation *tabulation = tabulation_of_text(arena, SUM_AND_CHILD);
    assert_true(tabulation->weights.tables.count >= 4);
    assert_int_equal(
        network_reduce(arena, &tabulation->weights, &(Indices){0})->network.tables.count, 0);
}

static void many_causes_and_long_bodies_take_linear_space(void **state)
{
    const Tabulation *tabulation =
        tabulation_of_text(fixture_arena(state), "d(1..60). 0.1::cause(X) :- d(X). :- not effect."
                                                 "0.3::effect :- cause(X). :- cause(X) : d(X).");
    assert_non_null(tabulation);
    VECTOR_EACH (const Table, table, &tabulation->weights.tables)
        assert_true(table->keys.count <= 8);
}

/* Tables */

static const Natural *entry_at(const Network *network, const Table *table, const uint32_t *values)
{
    RowKey key = 0;
    VECTOR_EACH (const uint32_t, variable, &table->scope)
        key |= (RowKey)values[*variable]
               << scope_field(&network->sizes, &table->scope, *variable).shift;
    for (uint32_t row = 0; row < table->keys.count; row++)
        if (table->keys.items[row] == key)
            return &table->entries.items[row];
    return NULL;
}

/* By the value of variable 0. */
static Natural *shares_by_definition(Arena *arena, const Network *network)
{
    Natural *shares = NEW_ARRAY(arena, Natural, network->sizes.items[0]);
    uint32_t *values = NEW_ARRAY(arena, uint32_t, network->sizes.count), carry = 0;
    while (carry < network->sizes.count) {
        Natural product = natural_of(1);
        VECTOR_EACH (const Table, table, &network->tables) {
            const Natural *entry = entry_at(network, table, values);
            product = entry ? natural_multiply(arena, &product, entry) : natural_of(0);
        }
        natural_add(arena, &shares[values[0]], &product);
        for (carry = 0;
             carry < network->sizes.count && ++values[carry] == network->sizes.items[carry];
             carry++)
            values[carry] = 0;
    }
    return shares;
}

static Elimination *elimination_in_random_order(Arena *arena, Random *random,
                                                const Network *network)
{
    Indices order = {0};
    for (uint32_t variable = 0; variable < network->sizes.count; variable++) {
        uint32_t place = random_below(random, variable + 1);
        vector_push(arena, &order, variable);
        vector_last(&order) = order.items[place];
        order.items[place] = variable;
    }
    Elimination *elimination = elimination_new(arena, network);
    elimination_impose_order(elimination, &order);
    return elimination;
}

static void run_to_the_end(void *argument)
{
    for (Elimination *elimination = argument; elimination->stage < ELIMINATION_DONE;)
        elimination_run(elimination, 5000, 1);
}

static void any_plan_and_any_held_variables_give_the_sum_of_all_products(void **state)
{
    for (uint32_t seed = 0; seed < rounds(200, 4000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        uint32_t variable_count = 1 + seed % 6;
        Network network = random_tables(arena, &random, variable_count, random_below(&random, 9),
                                        seed % 10 ? 1 + seed % 2 : 40);
        const ReducedNetwork *reduced =
            network_reduce(arena, &network, &(Indices){&(uint32_t){0}, 1, 1});
        Elimination *elimination = elimination_in_random_order(arena, &random, &reduced->network);
        elimination->plan = plan_annealed(arena, &reduced->network, &elimination->plan,
                                          seed % 3 * 5, &random, &elimination->spent);
        for (uint32_t variable = 0; variable < variable_count; variable++)
            if (!random_below(&random, 3) &&
                scope_has(&vector_last(&reduced->network.tables).scope, variable))
                vector_push(arena, &elimination->held, (HeldValue){variable, 0});
        run_to_the_end(elimination);

        const Entries *constants = &reduced->network.constants;
        Natural constant = natural_product(arena, constants->items, constants->count), total = {0};
        const Natural *expected = shares_by_definition(arena, &network);
        Span values = lists_at(&reduced->values, 0);
        for (uint32_t value = 0; value < values.count; value++) {
            Natural share = natural_multiply(arena, &constant, &elimination->shares[0][value]);
            assert_int_equal(natural_compare(&share, &expected[values.items[value]]), 0);
        }
        for (uint32_t value = 0; value < network.sizes.items[0]; value++)
            natural_add(arena, &total, &expected[value]);
        Natural sum = natural_multiply(arena, &constant, &elimination->sum);
        assert_int_equal(natural_compare(&sum, &total), 0);
        arena_free(arena);
    }
}

/* With that much memory to spare, or any if it is 0. Says how much it took at its peak. */
static Failure run_within(Elimination *elimination, size_t *bytes)
{
    Task *task = arena_task(elimination->arena);
    size_t before = task->limits->memory_used;
    task->limits->memory_peak = before;
    task->limits->memory_limit = *bytes ? before + *bytes : 0;
    Failure failure = task_guard(task, run_to_the_end, elimination);
    task->limits->memory_limit = 0;
    *bytes = task->limits->memory_peak - before;
    return failure;
}

static void tables_that_do_not_fit_in_memory_are_summed_in_passes(void **state)
{
    uint32_t conditioned = 0;
    for (uint32_t seed = 0; seed < rounds(12, 100); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed}, same = {seed};
        Network network = random_tables(arena, &(Random){seed}, 18, 32, 1);
        network = network_reduce(arena, &network, &(Indices){(uint32_t[]){2, 7}, 2, 2})->network;
        Elimination *roomy = elimination_in_random_order(arena, &random, &network);
        Elimination *cramped = elimination_in_random_order(arena, &same, &network);
        size_t bytes = 0;
        assert_int_equal(run_within(roomy, &bytes), FAILURE_NONE);
        bytes = MAX(bytes / 3, 90000);
        assert_int_equal(run_within(cramped, &bytes), FAILURE_NONE);
        assert_same_sums(roomy, cramped);
        conditioned += cramped->passes > 1;

        bytes = 2000;
        assert_int_equal(run_within(elimination_in_random_order(arena, &random, &network), &bytes),
                         FAILURE_MEMORY);
        arena_free(arena);
    }
    assert_true(conditioned >= rounds(12, 100) / 4);
}

static void a_weighted_network_goes_to_the_tables_unasked(void **state)
{
    Arena *arena = fixture_arena(state);
    const Program *program = ground_text(
        arena, "0.2::s(0,0); 0.3::s(0,1); 0.5::s(0,2). :- not s(40,0)."
               "0.6::s(T+1,V); 0.3::s(T+1,(V+1)\\3); 0.1::s(T+1,(V+2)\\3) :- s(T,V), T < 40.");
    Query query = {.program = simplify_program(arena, program, NULL).program, .weighted = true};
    Reply reply = {0};
    portfolio_answer(arena, &query, &LINEUP_AUTO, &reply);
    assert_int_equal(parts_won(&reply, &TABLES_METHOD), 1);
    Natural three = natural_of(3), paths = natural_power(arena, &three, 40);
    assert_int_equal(natural_compare(&reply.total.count, &paths), 0);
}

static void annealing_mends_a_poor_plan(void **state)
{
    Arena *arena = fixture_arena(state);
    Random random = {1};
    Network network = random_tables(arena, &random, 30, 60, 1);
    Elimination *poor = elimination_in_random_order(arena, &random, &network);
    EliminationPlan annealed =
        plan_annealed(arena, &network, &poor->plan, 200, &random, &poor->spent);
    assert_true(annealed.effort < poor->plan.effort / 4);
}

static void planning_a_wide_network_stops_midway_and_goes_on(void **state)
{
    Arena *arena = fixture_arena(state);
    enum { VARIABLES = 1200, BAND = 20 };
    Network network = {0};
    for (uint32_t first = 0; first < VARIABLES; first++) {
        Table table = {0};
        for (uint32_t variable = first; variable < MIN(first + BAND, VARIABLES); variable++)
            vector_push(arena, &table.scope, variable);
        vector_push(arena, &table.keys, 0);
        vector_push(arena, &table.entries, natural_of(1));
        vector_push(arena, &network.tables, table);
        vector_push(arena, &network.sizes, 2);
    }
    Elimination *sum = elimination_new(arena, &network);
    elimination_run(sum, 1, 1);
    double first_turn = sum->spent;
    assert_int_equal(sum->attempts, 0);
    assert_true(elimination_effort_left(sum) > first_turn && elimination_effort_left(sum) < 1e12);
    while (sum->attempts == 0)
        elimination_run(sum, 1, 1);
    assert_true(sum->spent > 2 * first_turn);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(random_programs_are_counted_as_by_the_reference_engine),
        FIXTURE_TEST(networks_in_any_encoding_are_counted_as_by_search),
        FIXTURE_TEST(heads_that_exclude_each_other_are_one_variable),
        FIXTURE_TEST(two_functions_of_one_parent_are_told_apart_by_their_children),
        FIXTURE_TEST(a_network_without_evidence_is_all_barren),
        FIXTURE_TEST(many_causes_and_long_bodies_take_linear_space),
        FIXTURE_TEST(any_plan_and_any_held_variables_give_the_sum_of_all_products),
        FIXTURE_TEST(annealing_mends_a_poor_plan),
        FIXTURE_TEST(planning_a_wide_network_stops_midway_and_goes_on),
        FIXTURE_TEST(tables_that_do_not_fit_in_memory_are_summed_in_passes),
        FIXTURE_TEST(a_weighted_network_goes_to_the_tables_unasked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
