#include "portfolio/estimation/sampling.h"
#include "support/fixture.h"

enum { ATOMS = 12, THREADS = 3, EFFORT = 100000 };

/* The sets in which no two neighbours on a path hold, of which there are 377. */
static Query path_query(Arena *arena)
{
    Program *program = program_new(arena);
    for (Atom atom = 1; atom <= ATOMS; atom++) {
        program_add_atom(program, TERM_NONE);
        program_add_rule(program, &(Rule){HEAD_CHOICE, 1, .head = &atom});
        const Literal both[] = {literal_positive(atom - 1), literal_positive(atom)};
        if (atom > 1)
            program_add_normal_rule(program, 0, both, 2, 0);
    }
    return (Query){.program = program, .threads = THREADS};
}

static void the_draws_of_all_threads_add_up(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = path_query(arena);
    const Estimator *const estimators[] = {&REJECTION, &HASHING, &IMPORTANCE};
    for (uint32_t index = 0; index < 3; index++) {
        Sampling *sampling = sampling_new(arena, estimators[index], 0, &query);
        Judgement judgement = {.need = 2};
        for (uint32_t turn = 0; judgement.need > 1; turn++)
            if (sampling_run(sampling, (Turn){EFFORT, turn % 4 ? THREADS : 1}))
                judgement = estimators[index]->judge(sampling->plan, &sampling->sums,
                                                     (Accuracy){0.2, 1, 0.01}, NULL);
        assert_true(judgement.total.low < real_log(377) && real_log(377) < judgement.total.high);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {FIXTURE_TEST(the_draws_of_all_threads_add_up)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
