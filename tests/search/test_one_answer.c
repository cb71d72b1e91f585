/* In a test build the first attempt gives up at once, so all these programs are relaxed. */
#include "search/branching/phases.h"
#include "search/one_answer.h"
#include "search/oracle.h"
#include "search/puzzles.h"
#include "search/simplify/relax.h"
#include "semantics/stable.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static bool is_answer_set(Arena *arena, const Query *query, const bool *holds)
{
    AtomSet set = atom_set_new(arena, query->program);
    for (Atom atom = 1; atom < program_atom_count(query->program); atom++)
        if (holds[atom])
            atom_set_add(&set, atom);
    VECTOR_EACH (const Literal, assumption, &query->assumptions)
        if (!atom_set_satisfies(&set, *assumption))
            return false;
    return verify_stable(arena, query->program, &set).kind == VERDICT_STABLE;
}

/* Three seekers take short turns. Returns whether there is an answer set. */
static bool check_seekers(Arena *arena, Query query, uint64_t seed)
{
    query.threads = 3;
    const OneAnswer *shared = one_answer_new(arena, &query);
    Seeker *seekers[3];
    for (uint32_t number = 0; number < 3; number++)
        seekers[number] = seeker_new(arena, shared, number);
    uint64_t turn = seed;
    while (!seeker_run(seekers[turn % 3], 2000))
        turn++;
    const bool *found = seekers[turn % 3]->answer_set;
    if (found ? !is_answer_set(arena, &query, found)
              : oracle_next(oracle_new(arena, &query)) != NULL)
        fail_msg("seed %d", (int)seed);
    return found;
}

static void a_relaxed_program_gives_a_stable_model_just_when_it_has_one(void **state)
{
    uint64_t found = 0, count = rounds(1500, 20000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 40);
        const Program *program = random_program(round, &random, &shape);
        found +=
            check_seekers(round, random_query(round, &random, program, QUERY_ASSUMPTIONS), seed);
        arena_free(round);
    }
    assert_in_range(found, count / 10, count - count / 10);
}

static void seekers_settle_hard_clauses(void **state)
{
    uint64_t found = 0, count = rounds(30, 300);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        found += check_seekers(
            round, (Query){.program = puzzle_random_clauses(round, seed, 60, 265)}, seed);
        arena_free(round);
    }
    assert_in_range(found, 1, count - 1);
}

/* Atom 1 follows from any two neighbours among the others, and excludes atoms 2 and 3. */
static void an_atom_that_only_does_harm_needs_no_variables_for_its_bodies(void **state)
{
    enum { ATOMS = 30 };
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, ATOMS);
    Literals all = {0};
    for (Atom atom = 1; atom <= ATOMS; atom++)
        vector_push(arena, &all, literal_positive(atom));
    for (Atom atom = 2; atom <= ATOMS; atom++)
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head_count = 1, .head = &atom});
    for (Atom atom = 2; atom < ATOMS; atom++)
        add_normal_rule(program, 1, all.items + atom - 1, 2);
    forbid_at_least(program, ATOMS / 2, &all);
    Problem *problem = problem_of_query(arena, &(Query){.program = program});
    assert_true(problem->variable_count > ATOMS + 20);
    relax_problem(arena, problem);
    assert_true(problem->variable_count - solver_new(arena, problem)->trail_count <= ATOMS);
}

static void require_exactly_one(Program *program, Literal a, Literal b, Literal c)
{
    forbid_at_least(program, 2, &(Literals){(Literal[]){a, b, c}, 3, 3});
    add_normal_rule(program, 0, (Literal[]){a ^ 1, b ^ 1, c ^ 1}, 3);
}

/* Atom 1 is like "the number is above 5": it excludes some values, and its complement others. */
static void a_value_is_tried_true_but_a_bound_between_values_is_not(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, 8);
    require_exactly_one(program, literal_negative(1), literal_positive(2), literal_positive(3));
    require_exactly_one(program, literal_positive(1), literal_positive(4), literal_positive(5));
    require_exactly_one(program, literal_positive(6), literal_positive(7), literal_positive(8));
    const Problem *problem = problem_of_query(arena, &(Query){.program = program});
    const Solver *solver = solver_new(arena, problem);
    Literal bound = problem->image[1], value = problem->image[6];
    assert_int_equal(phases_choose(solver, literal_atom(bound)), literal_complement(bound));
    assert_int_equal(phases_choose(solver, literal_atom(value)), value);
}

enum { SUMMANDS = 8, THRESHOLDS = 5 };

/* Some atoms say that one sum of choices reaches their bounds, and random constraints tie all. */
static Program *program_with_thresholds(Arena *arena, Random *random)
{
    Program *program = program_of_choices(arena, SUMMANDS);
    Literal body[SUMMANDS];
    Weight weights[SUMMANDS], bound = 0;
    for (uint32_t index = 0; index < SUMMANDS; index++) {
        body[index] = literal_positive(index + 1) ^ (random_below(random, 4) == 0);
        weights[index] = 1 + random_below(random, 6);
    }
    for (uint32_t index = 0; index < THRESHOLDS; index++) {
        Atom head = program_add_atom(program, TERM_NONE);
        bound += 1 + random_below(random, 8);
        program_add_rule(program, &(Rule){.head_count = 1,
                                          .head = &head,
                                          .body_count = SUMMANDS,
                                          .body = body,
                                          .weights = weights,
                                          .bound = bound});
    }
    for (uint32_t left = random_below(random, 24); left > 0; left--) {
        Literal some[] = {2 + random_below(random, 2 * SUMMANDS),
                          2 + random_below(random, 2 * SUMMANDS),
                          2 + 2 * SUMMANDS + random_below(random, 2 * THRESHOLDS)};
        add_normal_rule(program, 0, some, 3);
    }
    return program;
}

static void a_sum_with_many_thresholds_gets_the_reference_reply(void **state)
{
    uint64_t with_ladders = 0, count = rounds(150, 2000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = random_query(round, &random, program_with_thresholds(round, &random),
                                   QUERY_ASSUMPTIONS | QUERY_WATCHED | QUERY_PROJECT);
        Reply reply = {0};
        reply_by_search(round, &query, &reply);
        if (!reply_matches_reference(round, &query, &reply))
            fail_msg("seed %d", (int)seed);
        check_seekers(round, (Query){.program = query.program}, seed);
        const Problem *problem = problem_of_query(round, &query);
        with_ladders +=
            problem->inequalities.count && vector_last(&problem->inequalities).rung_count;
        arena_free(round);
    }
    assert_true(with_ladders > count / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_relaxed_program_gives_a_stable_model_just_when_it_has_one),
        FIXTURE_TEST(seekers_settle_hard_clauses),
        FIXTURE_TEST(an_atom_that_only_does_harm_needs_no_variables_for_its_bodies),
        FIXTURE_TEST(a_value_is_tried_true_but_a_bound_between_values_is_not),
        FIXTURE_TEST(a_sum_with_many_thresholds_gets_the_reference_reply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
