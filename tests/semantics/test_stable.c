/* The verifier and the reference engine judge everything else, so here they are held against the
 * definition at its most naive: every subset of every set, with sets as machine words. */
#include "semantics/least_model.h"
#include "semantics/reference.h"
#include "semantics/stable.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static bool has(uint32_t set, Atom atom)
{
    return set >> atom & 1;
}

static bool satisfies_reduced_rule(const Rule *rule, uint32_t subset, uint32_t candidate)
{
    Weight sum = 0;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Atom atom = literal_atom(rule->body[i]);
        if (literal_is_negative(rule->body[i]) ? !has(candidate, atom) : has(subset, atom))
            sum += rule_weight(rule, i);
    }
    uint32_t head = 0;
    for (uint32_t i = 0; i < rule->head_count; i++)
        head |= 1U << rule->head[i];
    if (sum < rule->bound)
        return true;
    return rule->kind == HEAD_CHOICE ? (head & candidate) == (head & subset) : head & subset;
}

static bool models_reduct(const Program *program, uint32_t subset, uint32_t candidate)
{
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom) && !has(subset, atom))
            return false;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        if (!satisfies_reduced_rule(&rule, subset, candidate))
            return false;
    }
    return true;
}

static VerdictKind naive_verdict(const Program *program, uint32_t candidate)
{
    if (!models_reduct(program, candidate, candidate))
        return VERDICT_VIOLATES;
    for (uint32_t subset = candidate; subset;) {
        subset = (subset - 1) & candidate;
        if (models_reduct(program, subset, candidate))
            return VERDICT_UNFOUNDED;
    }
    return VERDICT_STABLE;
}

/* Returns the number of answer sets. */
static uint32_t compare_every_verdict(Arena *arena, const Program *program)
{
    uint32_t count = 0;
    for (uint32_t word = 0; word < 1U << program_atom_count(program); word += 2) {
        Verdict verdict = verify_stable(arena, program, &(AtomSet){&word, 1});
        VerdictKind kind = verdict.kind == VERDICT_LACKS_FACT ? VERDICT_VIOLATES : verdict.kind;
        if (kind != naive_verdict(program, word)) {
            print_program(arena, program);
            fail_msg("the verdict on the set %x is %d", word, kind);
        }
        if (kind == VERDICT_UNFOUNDED)
            assert_true(models_reduct(program, word & ~verdict.unfounded.words[0], word));
        count += kind == VERDICT_STABLE;
    }
    return count;
}

static void verdicts_and_answer_sets_follow_the_naive_definition(void **state)
{
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 7);
        if (seed % 2) {
            shape.disjunction_percent = 50;
            shape.loop_percent = 100;
            shape.free_percent = shape.negation_percent = 10;
            shape.rules *= 2;
        }
        Query query = {.program = random_program(arena, &random, &shape)};
        AnswerSets answer_sets = {0};
        assert_true(reference_list(arena, &query, &answer_sets));
        assert_int_equal(answer_sets.count, compare_every_verdict(arena, query.program));
        arena_free(arena);
    }
}

static void add_rule(Program *program, HeadKind kind, Span head, Span body)
{
    program_add_rule(program,
                     &(Rule){kind, head.count, body.count, 0, head.items, body.items, NULL, 0});
}

static void add_implication(Program *program, Atom head, Atom premise)
{
    add_rule(program, HEAD_DISJUNCTION, (Span){&head, 1},
             (Span){&(Literal){literal_positive(premise)}, 1});
}

static Program *program_with_atoms(Arena *arena, uint32_t count)
{
    Program *program = program_new(arena);
    for (uint32_t i = 0; i < count; i++)
        program_add_atom(program, 2 * i + 1);
    return program;
}

static AtomSet every_atom(Arena *arena, const Program *program)
{
    AtomSet set = atom_set_new(arena, program);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        atom_set_add(&set, atom);
    return set;
}

static void a_loop_through_half_a_million_atoms_needs_support_from_outside(void **state)
{
    enum { LENGTH = 500000 };
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, LENGTH);
    for (Atom atom = 1; atom <= LENGTH; atom++)
        add_implication(program, atom, atom % LENGTH + 1);
    AtomSet candidate = every_atom(arena, program);
    assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_UNFOUNDED);

    program->flags.items[LENGTH] |= ATOM_FACT;
    assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_STABLE);
    Reduct reduct = reduct_of(arena, program, &candidate);
    assert_int_equal(least_model_of(arena, &reduct).derivations[1].round, LENGTH);
}

static void separate_head_cycles_are_searched_separately(void **state)
{
    enum { CYCLES = 5000 };
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, 2 * CYCLES);
    for (Atom a = 1, b = 2; b <= 2 * CYCLES; a += 2, b += 2) {
        add_rule(program, HEAD_DISJUNCTION, (Span){(Atom[]){a, b}, 2}, (Span){0});
        add_implication(program, a, b);
        add_implication(program, b, a);
    }
    AtomSet candidate = every_atom(arena, program);
    assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_STABLE);
}

static Program *free_atoms(Arena *arena, uint32_t count)
{
    Program *program = program_with_atoms(arena, count);
    for (Atom atom = 1; atom <= count; atom++)
        add_rule(program, HEAD_CHOICE, (Span){&atom, 1}, (Span){0});
    return program;
}

static void the_reference_engine_refuses_too_many_guesses(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = free_atoms(arena, REFERENCE_MOST_GUESSES + 1)};
    assert_false(reference_answer(arena, &query, &(Reply){0}));
}

static void the_reference_engine_tallies_the_cheapest_answer_sets_by_weight(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = free_atoms(arena, 3);
    vector_push(arena, &program->costs, (Cost){literal_positive(1), 9, 0});
    vector_push(arena, &program->costs, (Cost){literal_positive(1), -1, 5});
    vector_push(arena, &program->factors, (Factor){literal_positive(2), natural_of(3)});
    vector_push(arena, &program->factors, (Factor){literal_negative(2), natural_of(7)});
    Query query = {.program = program, .optimal = true, .weighted = true};
    vector_push(arena, &query.watched, literal_positive(2));

    Reply reply = {.total = {natural_of(4), natural_of(20)}};
    reply.watched = &(Tally){natural_of(2), natural_of(6)};
    vector_push(arena, &reply.optimum, -1);
    vector_push(arena, &reply.optimum, 9);
    assert_true(reply_matches_reference(arena, &query, &reply));
}

static void the_reference_engine_samples_by_weight(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = free_atoms(arena, 1);
    vector_push(arena, &program->factors, (Factor){literal_positive(1), natural_of(3)});
    Query query = {.program = program, .weighted = true, .sample_count = 4000};
    Reply reply = {0};
    assert_true(reference_answer(arena, &query, &reply));
    uint32_t heavy = 0;
    VECTOR_EACH (const Atoms, sample, &reply.samples)
        heavy += sample->count;
    assert_in_range(heavy, 2900, 3100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(verdicts_and_answer_sets_follow_the_naive_definition),
        FIXTURE_TEST(a_loop_through_half_a_million_atoms_needs_support_from_outside),
        FIXTURE_TEST(separate_head_cycles_are_searched_separately),
        FIXTURE_TEST(the_reference_engine_refuses_too_many_guesses),
        FIXTURE_TEST(the_reference_engine_tallies_the_cheapest_answer_sets_by_weight),
        FIXTURE_TEST(the_reference_engine_samples_by_weight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
