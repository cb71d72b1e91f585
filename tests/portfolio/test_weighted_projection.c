#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static Query random_weighted_projection(Arena *arena, Random *random)
{
    ProgramShape shape = random_shape(random, 10);
    shape.factors = 1 + random_below(random, 5);
    const Program *program =
        simplify_program(arena, random_program(arena, random, &shape), NULL).program;
    Query query = {program, .weighted = true, .project = true};
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        bool is_projected = random_below(random, 4) == 0;
        VECTOR_EACH (const Factor, factor, &program->factors)
            is_projected |= literal_atom(factor->literal) == atom;
        if (is_projected)
            vector_push(arena, &query.projection, atom);
        if (is_projected && random_below(random, 3) == 0)
            vector_push(arena, &query.watched, literal_positive(atom) ^ random_below(random, 2));
    }
    return query;
}

static void every_method_weighs_a_class_once_if_the_factors_are_projected(void **state)
{
    const Method *methods[] = {&FRONTIER_METHOD, &COMPONENTS_METHOD, &ENUMERATION_METHOD};
    for (uint64_t seed = 0; seed < rounds(600, 20000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = random_weighted_projection(arena, &(Random){seed});
        Reply reply = {0};
        reply_favouring(arena, methods[seed % 3], &query, &reply);
        if (!reply_matches_reference(arena, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(every_method_weighs_a_class_once_if_the_factors_are_projected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
