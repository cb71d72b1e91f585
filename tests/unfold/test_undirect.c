#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"
#include "unfold/undirect.h"

enum { VERTICES = 3 };

static Literal new_switch(Program *program, Random *random)
{
    Atom atom = program_add_atom(program, TERM_NONE);
    Literal condition = literal_positive(1 + random_below(random, VERTICES));
    program_add_rule(program, &(Rule){HEAD_CHOICE, 1, !random_below(random, 12), .head = &atom,
                                      .body = &condition});
    Literal on = literal_positive(atom) ^ !random_below(random, 4);
    for (Literal flip = 0; flip <= 1; flip++)
        vector_push(program->arena, &program->factors,
                    (Factor){on ^ flip, natural_of(2 + flip + !random_below(random, 8))});
    return on;
}

static void add_arc(Program *program, Random *random, Atom tail, Atom head)
{
    Literal body[] = {literal_positive(tail), new_switch(program, random),
                      2 + random_below(random, 2 * VERTICES)};
    uint32_t count = 2 + !random_below(random, 5);
    if (random_below(random, 4)) {
        program_add_normal_rule(program, head, body, count, 0);
        return;
    }
    Atom helper = program_add_atom(program, TERM_NONE);
    Literal late[] = {literal_positive(helper), body[0], body[2]};
    bool is_tail_late = random_below(random, 2);
    program_add_normal_rule(program, helper, body + is_tail_late, count - is_tail_late, 0);
    program_add_normal_rule(program, head, late, 1 + is_tail_late, 0);
}

/* Choices, disjunctions and constraints, which now and then have a switch or a helper. */
static void add_other_rule(Program *program, Random *random)
{
    Atom atoms[3];
    for (int i = 0; i < 3; i++)
        atoms[i] =
            1 + random_below(random,
                             random_below(random, 4) ? VERTICES : program_atom_count(program) - 1);
    Literal body = literal_positive(atoms[2]) ^ random_below(random, 2);
    uint32_t head_count = random_below(random, 3);
    program_add_rule(program,
                     &(Rule){random_below(random, 2) ? HEAD_CHOICE : HEAD_DISJUNCTION, head_count,
                             !head_count || random_below(random, 2), .head = atoms, .body = &body});
}

static const Program *random_graph(Arena *arena, Random *random)
{
    Program *program = program_new(arena);
    while (program_atom_count(program) <= VERTICES)
        program_add_atom(program, TERM_NONE);
    for (uint32_t left = 2 + random_below(random, 2); left > 0; left--) {
        Atom one = 1 + left % VERTICES, other = 1 + random_below(random, VERTICES);
        add_arc(program, random, one, other);
        add_arc(program, random, other, one);
    }
    for (uint32_t left = 2 + random_below(random, 3); left > 0; left--)
        add_other_rule(program, random);
    vector_push(arena, &program->denominators, natural_of(1));
    vector_push(arena, &program->costs,
                (Cost){2 + random_below(random, 2 * program_atom_count(program) - 2), 1, 0});
    return simplify_program(arena, program, NULL).program;
}

static void sharing_switches_changes_no_reply(void **state)
{
    uint32_t changed = 0, count = rounds(1500, 3000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        const Program *program = random_graph(arena, &random);
        Query query = random_query(arena, &random, program,
                                   seed % 8 ? QUERY_ANYTHING & ~QUERY_SAMPLES : QUERY_ANYTHING);
        for (Atom atom = 1; !query.project && atom < MIN(program_atom_count(program), 3); atom++)
            vector_push(arena, &query.watched, literal_positive(atom));
        Query undirected = undirect_query(arena, &query);
        if (undirected.program != program) {
            changed++;
            assert_true(simplify_guarantees_hold(arena, undirected.program));
            Reply reply = {0};
            reply_by_search(arena, &undirected, &reply);
            if (!reply_matches_reference(arena, &query, &reply))
                fail_msg("seed %d", (int)seed);
        }
        arena_free(arena);
    }
    assert_true(changed > count / 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {FIXTURE_TEST(sharing_switches_changes_no_reply)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
