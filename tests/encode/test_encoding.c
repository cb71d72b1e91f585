/* The formula is read here by the words of its headers, with no engine in between. */
#include "encode/completion.h"
#include "encode/exactly_one.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

typedef struct {
    Arena *arena;
    const Query *query;
    const Formula *formula;
    bool unfolds_loops;
    bool *values; /* by variable */
    Reply reply;
} Reading;

static bool holds(const Reading *reading, Literal literal)
{
    return reading->values[literal_atom(literal)] != literal_is_negative(literal);
}

static uint32_t true_count(const Reading *reading, Span literals)
{
    uint32_t count = 0;
    VECTOR_EACH (const Literal, literal, &literals)
        count += holds(reading, *literal);
    return count;
}

static bool ends_at(Span literals, Variable last)
{
    return literal_atom(vector_last(&literals)) == last;
}

/* Whether the constraints that the variable completes all hold. */
static bool is_consistent(const Reading *reading, Variable last)
{
    const Formula *formula = reading->formula;
    bool is_met = true;
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        is_met &= !ends_at(clause, last) || true_count(reading, clause) > 0;
    }
    for (uint32_t index = 0; index < lists_count(&formula->groups); index++) {
        Span group = lists_at(&formula->groups, index);
        uint32_t count = true_count(reading, group);
        is_met &=
            !ends_at(group, last) || count == 1 || (!count && !formula->is_exact.items[index]);
    }
    VECTOR_EACH (const Sum, sum, &formula->sums) {
        Weight value = 0;
        VECTOR_EACH (const Summand, summand, &sum->summands)
            value += holds(reading, summand->literal) ? summand->weight : 0;
        if (literal_atom(vector_last(&sum->summands).literal) > last)
            continue;
        is_met &= sum->least <= value && value <= sum->most;
        VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
            is_met &= literal_atom(threshold->reached) > last ||
                      holds(reading, threshold->reached) == (value >= threshold->bound);
    }
    return is_met;
}

/* Sets of nodes are bits. These are the heads of the support, if it applies given those nodes. */
static uint32_t heads_given(const Reading *reading, const Support *support, uint32_t nodes)
{
    Premises premises = supports_premises(&reading->formula->supports, support);
    Span heads = supports_heads(&reading->formula->supports, support);
    Weight weight = 0;
    uint32_t derived = 0;
    VECTOR_EACH (const Premise, premise, &premises)
        if (premise->node == NO_NODE ? holds(reading, premise->literal)
                                     : (nodes >> premise->node & 1) != 0)
            weight += premise->weight;
    VECTOR_EACH (const LoopNode, head, &heads)
        derived |= 1U << *head;
    return holds(reading, support->literal) && weight >= support->bound ? derived : 0;
}

static bool is_unfounded(const Reading *reading, uint32_t set, uint32_t true_nodes)
{
    uint32_t rest = true_nodes & ~set;
    VECTOR_EACH (const Support, support, &reading->formula->supports.all) {
        uint32_t heads = heads_given(reading, support, rest);
        if (heads & set && !(support->is_disjunctive && heads & rest))
            return false;
    }
    return true;
}

static bool is_founded(const Reading *reading, const Loop *loop)
{
    const Supports *supports = &reading->formula->supports;
    uint32_t guessed = 0, true_nodes = 0, derived = 0;
    for (LoopNode node = loop->first_node; node < loop->end_node; node++) {
        Literal literal = supports->node_literals.items[node];
        guessed |= (uint32_t)(literal != NO_LITERAL) << node;
        true_nodes |= (uint32_t)(literal != NO_LITERAL && holds(reading, literal)) << node;
    }
    if (reading->unfolds_loops && !loop->has_head_cycle) {
        for (LoopNode round = loop->first_node; round < loop->end_node; round++)
            VECTOR_EACH (const Support, support, &supports->all)
                derived |= heads_given(reading, support, derived);
        return (derived & guessed) == true_nodes;
    }
    for (uint32_t set = true_nodes; set; set = (set - 1) & true_nodes)
        if (is_unfounded(reading, set, true_nodes))
            return false;
    return true;
}

static void count_solutions(Reading *reading, Variable next)
{
    const Formula *formula = reading->formula;
    if (next < formula_variable_count(formula)) {
        for (int value = 0; value <= 1; value++) {
            reading->values[next] = value;
            if (is_consistent(reading, next))
                count_solutions(reading, next + 1);
        }
        return;
    }
    VECTOR_EACH (const Loop, loop, &formula->supports.loops)
        if (!is_founded(reading, loop))
            return;
    Natural one = natural_of(1);
    natural_add(reading->arena, &reading->reply.total.count, &one);
    for (uint32_t i = 0; i < reading->query->watched.count; i++)
        if (holds(reading, formula_literal(formula, reading->query->watched.items[i])))
            natural_add(reading->arena, &reading->reply.watched[i].count, &one);
}

static Formula *encode(Arena *arena, const Query *query, EncodingOptions options)
{
    Formula *formula = completion_of(arena, query, options);
    exactly_one_infer(formula, &(Lists){0});
    formula_finish(formula);
    return formula;
}

static bool matches_reference(Arena *arena, const Query *query, EncodingOptions options)
{
    Reading reading = {arena, query, encode(arena, query, options),
                       .unfolds_loops = options.unfolds_loops};
    reading.values = NEW_ARRAY(arena, bool, formula_variable_count(reading.formula));
    reading.reply.watched = NEW_ARRAY(arena, Tally, query->watched.count);
    if (!reading.formula->is_contradictory)
        count_solutions(&reading, 1);
    return reply_matches_reference(arena, query, &reading.reply);
}

static void solutions_match_answer_sets_under_every_option(void **state)
{
    for (uint64_t seed = 0; seed < rounds(6000, 100000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 9);
        Query query = random_query(arena, &random, random_program(arena, &random, &shape),
                                   QUERY_ASSUMPTIONS | QUERY_WATCHED);
        if (!matches_reference(arena, &query, (EncodingOptions){seed & 1, seed & 2, seed & 4}))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
}

/* Free choices of the atoms from 1 to `count`. */
static Program *choices(Arena *arena, uint32_t count)
{
    Program *program = program_new(arena);
    while (count--) {
        Atom atom = program_add_atom(program, TERM_NONE);
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head = &atom, .head_count = 1});
    }
    return program;
}

static void forbid(Program *program, Literal a, Literal b)
{
    program_add_rule(program, &(Rule){.body = (Literal[]){a, b}, .body_count = 2});
}

static const Formula *encode_program(const Program *program)
{
    return encode(program->arena, &(Query){.program = program}, (EncodingOptions){0});
}

/* A few pigeons with one demand each, and many random conflicts among their literals. */
static void recovered_groups_keep_the_count(void **state)
{
    uint32_t group_count = 0;
    for (uint64_t seed = 0; seed < rounds(400, 10000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        Program *program = choices(arena, 9);
        for (Atom a = 0; a < 9; a++)
            for (Atom b = 0; b < a; b++)
                if (random_below(&random, 100) < (a / 3 == b / 3 || a % 3 == b % 3 ? 90 : 3))
                    forbid(program, literal_positive(a + 1), literal_positive(b + 1));
        for (Atom a = 1; a <= 9; a += 3) {
            Literal none[] = {literal_negative(a), literal_negative(a + 1),
                              literal_negative(a + 2)};
            program_add_rule(
                program, &(Rule){.body = none, .body_count = 2 + (random_below(&random, 4) > 0)});
        }
        group_count += lists_count(&encode_program(program)->groups);
        if (!matches_reference(arena, &(Query){.program = program}, (EncodingOptions){0}))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
    assert_true(group_count > 400);
}

static void pairwise_conflicts_become_one_group(void **state)
{
    Program *program = choices(fixture_arena(state), 6);
    for (Atom a = 1; a <= 6; a++)
        for (Atom b = 1; b < a; b++)
            forbid(program, literal_positive(a), literal_positive(b));
    const Formula *formula = encode_program(program);
    assert_int_equal(lists_count(&formula->clauses), 0);
    assert_int_equal(lists_count(&formula->groups), 1);
}

static void equivalent_atoms_share_a_variable(void **state)
{
    Program *program = choices(fixture_arena(state), 2);
    forbid(program, literal_positive(1), literal_positive(2));
    forbid(program, literal_negative(1), literal_negative(2));
    const Formula *formula = encode_program(program);
    assert_int_equal(formula_variable_count(formula), 2);
    assert_int_equal(formula->image[1], literal_complement(formula->image[2]));
}

/* Adds `head :- bound { 1 ; 2 ; 3 ; 4 ; 5 }.` with a new head. */
static Literal at_least(Program *program, Weight bound)
{
    Atom head = program_add_atom(program, TERM_NONE);
    program_add_rule(program, &(Rule){.head = &head,
                                      .head_count = 1,
                                      .body = (Literal[]){2, 4, 6, 8, 10},
                                      .weights = (Weight[]){1, 1, 1, 1, 1},
                                      .body_count = 5,
                                      .bound = bound});
    return literal_positive(head);
}

static void bounds_on_the_same_literals_share_a_sum(void **state)
{
    Program *program = choices(fixture_arena(state), 5);
    at_least(program, 2);
    at_least(program, 4);
    const Formula *formula = encode_program(program);
    assert_int_equal(formula->sums.count, 1);
    assert_int_equal(formula->sums.items[0].thresholds.count, 2);
}

static void a_condition_that_every_summand_implies_is_lifted(void **state)
{
    Program *program = choices(fixture_arena(state), 6);
    for (Atom atom = 1; atom <= 5; atom++)
        forbid(program, literal_positive(atom), literal_negative(6));
    forbid(program, at_least(program, 2), literal_positive(6));
    const Formula *formula = encode_program(program);
    assert_int_equal(formula->sums.count, 0);
    assert_int_equal(lists_at(&formula->groups, 0).count, 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(solutions_match_answer_sets_under_every_option),
        FIXTURE_TEST(recovered_groups_keep_the_count),
        FIXTURE_TEST(pairwise_conflicts_become_one_group),
        FIXTURE_TEST(equivalent_atoms_share_a_variable),
        FIXTURE_TEST(bounds_on_the_same_literals_share_a_sum),
        FIXTURE_TEST(a_condition_that_every_summand_implies_is_lifted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
