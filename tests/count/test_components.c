#include "count/components/descent.h"
#include "count/descending.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static Query some_query(Arena *arena, Random *random, unsigned allowed)
{
    ProgramShape shape = random_shape(random, 11);
    Program *program = random_program(arena, random, &shape);
    return random_query(arena, random, simplify_program(arena, program, NULL).program, allowed);
}

static void any_branching_and_any_cache_give_the_reference_reply(void **state)
{
    uint32_t round_count = rounds(2000, 40000), answered = 0;
    for (uint32_t seed = 0; seed < round_count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = some_query(round, &random, QUERY_ANYTHING);
        query.optimal &= !query.project;
        Reply reply = {0};
        bool is_answered = reply_by_random_descent(round, &random, &query, &reply);
        if (is_answered && !reply_matches_reference(round, &query, &reply))
            fail_msg("seed %u", seed);
        answered += is_answered;
        arena_free(round);
    }
    assert_true(answered > round_count / 2);
}

static Admission admit_at_once(const Query *query, const void *shared, uint32_t variant)
{
    return (Admission){COMPONENTS_METHOD.admission(query, shared, variant).stake, 0};
}

static void the_method_gives_the_reference_reply_in_a_portfolio(void **state)
{
    uint64_t round_count = rounds(600, 10000), wins = 0;
    Method eager = COMPONENTS_METHOD;
    eager.admission = admit_at_once;
    for (uint32_t seed = 0; seed < round_count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = some_query(round, &random, QUERY_ANYTHING);
        Reply reply = {0};
        reply_favouring(round, &eager, &query, &reply);
        if (!reply_matches_reference(round, &query, &reply))
            fail_msg("seed %u", seed);
        wins += parts_won(&reply, &COMPONENTS_METHOD);
        arena_free(round);
    }
    assert_true(wins > round_count / 4);
}

static void larger_programs_get_the_reply_of_the_frontier(void **state)
{
    compare_descents_with_frontier(fixture_arena(state), 1, rounds(200, 5000));
}

static Span numbers_from(Arena *arena, uint32_t first, uint32_t end)
{
    Indices numbers = {0};
    vector_reserve(arena, &numbers, end);
    while (first < end)
        vector_push(arena, &numbers, first++);
    return (Span){numbers.items, numbers.count};
}

/* Descents step in a random order and offer all that they can, as threads seldom would. */
static Natural count_with_handovers(Arena *arena, Random *random, const ComponentInput *input)
{
    enum { DESCENT_COUNT = 3 };
    uint32_t variable_count = input->problem->variable_count;
    float *priorities = NEW_ARRAY(arena, float, variable_count);
    for (Variable variable = 0; variable < variable_count; variable++)
        priorities[variable] = (float)random_below(random, 1000);
    Common common = {input, priorities, cache_new(arena, DESCENT_COUNT, SIZE_MAX), 0};
    Errand whole = {.component = {numbers_from(arena, 1, variable_count),
                                  numbers_from(arena, 0, lists_count(&input->scopes))}};
    Descent *descents[DESCENT_COUNT];
    for (uint32_t number = 0; number < DESCENT_COUNT; number++)
        descents[number] = descent_new(arena, &common, number);
    VECTOR(Errand *) offers = {0};
    vector_push(arena, &offers, &whole);
    while (!whole.is_done) {
        Descent *descent = descents[random_below(random, DESCENT_COUNT)];
        if (descent_is_ready(descent)) {
            descent_step(descent, UINT64_MAX);
            Errand *offer = descent_offer(descent);
            if (offer)
                vector_push(arena, &offers, offer);
        } else if (offers.count) {
            Errand **offer = &offers.items[random_below(random, offers.count)];
            if (errand_is_within(*offer, descent_awaited(descent))) {
                descent_take(descent, *offer);
                *offer = vector_pop(&offers);
            }
        }
    }
    return whole.result.count;
}

static void a_branch_has_the_same_count_whoever_takes_it_over(void **state)
{
    for (uint32_t seed = 0; seed < rounds(60, 3000); seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = circuit_query(round, &random);
        Reply expected = {0};
        reply_by_search(round, &query, &expected);
        Natural count = count_with_handovers(round, &random, component_input_of(round, &query));
        if (natural_compare(&count, &expected.total.count))
            fail_msg("seed %u", seed);
        arena_free(round);
    }
}

/* Splits with a new splitter that has seen other clauses open. Returns how many variables drop out.
 */
static uint32_t split_afresh(Arena *arena, Splitter *old, Component whole)
{
    Splitter *new = splitter_new(arena, old->input, old->solver);
    memset(new->states, CLAUSE_WHOLE, old->input->first_group);
    splitter_split(new, whole);
    splitter_split(old, whole);
    assert_int_equal(new->free.count, old->free.count);
    assert_int_equal(new->words.count, old->words.count);
    uint32_t dropped = whole.variables.count - old->assigned.count - old->free.count;
    VECTOR_EACH (const Component, component, &old->components)
        VECTOR_EACH (const Variable, variable, &component->variables) {
            assert_int_equal(new->occurrences[*variable], old->occurrences[*variable]);
            dropped--;
        }
    return dropped;
}

static Span copy_of(Arena *arena, Span span)
{
    return (Span){arena_copy(arena, span.items, span.count * sizeof *span.items), span.count};
}

static void a_split_does_not_depend_on_earlier_ones(void **state)
{
    uint32_t round_count = rounds(300, 3000), dropped = 0;
    for (uint32_t seed = 0; seed < round_count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = circuit_query(round, &random);
        const ComponentInput *input = component_input_of(round, &query);
        Witness *witness = witness_new(round, input->problem);
        Splitter *splitter = splitter_new(round, input, witness->solver);
        Component rest = {numbers_from(round, 1, input->problem->variable_count),
                          numbers_from(round, 0, lists_count(&input->scopes))};
        while (witness_propagate(witness)) {
            dropped += split_afresh(round, splitter, rest);
            if (!splitter->components.count)
                break;
            rest = splitter->components.items[0];
            rest = (Component){copy_of(round, rest.variables), copy_of(round, rest.constraints)};
            Variable next = rest.variables.items[random_below(&random, rest.variables.count)];
            vector_push(round, &witness->assumptions, literal_positive(next) + seed % 2);
        }
        arena_free(round);
    }
    assert_true(dropped > round_count / 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(any_branching_and_any_cache_give_the_reference_reply),
        FIXTURE_TEST(the_method_gives_the_reference_reply_in_a_portfolio),
        FIXTURE_TEST(larger_programs_get_the_reply_of_the_frontier),
        FIXTURE_TEST(a_branch_has_the_same_count_whoever_takes_it_over),
        FIXTURE_TEST(a_split_does_not_depend_on_earlier_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
